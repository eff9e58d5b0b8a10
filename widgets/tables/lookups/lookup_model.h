#pragma once

#include "widgets/tables/list_model.h"

#include <QCoreApplication>

namespace nos::ui {

/// The rows of the source's lookup: its keys, then the value.
class LookupModel : public ListModelOf<Lookup, std::vector<Value>> {
    Q_DECLARE_TR_FUNCTIONS(LookupModel)

public:
    explicit LookupModel(TableSource& source, QObject* parent = nullptr) : ListModelOf(source, "rows", parent) {}

    QString columnTitle(int column) const override;
    int firstPinnedColumn() const override { return std::max(columnCount() - 1, 0); }

protected:
    QSize reload() override;
    const std::vector<std::vector<Value>>& rowsOf(const Lookup& lookup) const override { return lookup.rows; }
    std::vector<Value> freshRow(const Lookup& lookup, std::size_t place) const override;
    Cell cellOf(const std::vector<Value>& row, int column) const override;
    void setCell(const Lookup& lookup, std::vector<Value>& row, int column, const std::string& text) const override;

private:
    std::vector<std::string> columns_;
};

} // namespace nos::ui
