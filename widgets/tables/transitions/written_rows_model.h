#pragma once

#include "widgets/tables/list_model.h"

#include <QCoreApplication>

namespace nos::ui {

/// The rows of the source's type as they are written: a value, a list or * for each key, then the next states.
class WrittenRowsModel : public ListModelOf<Type, TableRow> {
    Q_DECLARE_TR_FUNCTIONS(WrittenRowsModel)

public:
    explicit WrittenRowsModel(TableSource& source, QObject* parent = nullptr) : ListModelOf(source, "table", parent) {}

    QString columnTitle(int column) const override { return titles_[column]; }
    int firstPinnedColumn() const override { return static_cast<int>(columns_.size()); }
    QString footnote() const override;
    /// Keys become *. A row goes with its next states.
    void clear(const QRect& range) override;

protected:
    QSize reload() override;
    const std::vector<TableRow>& rowsOf(const Type& type) const override { return type.table; }
    TableRow freshRow(const Type& type, std::size_t place) const override;
    Cell cellOf(const TableRow& row, int column) const override;
    void setCell(const Type& type, TableRow& row, int column, const std::string& text) const override;

private:
    std::vector<std::string> columns_; ///< the type's keys, then any others that rows name
    QStringList titles_;
};

} // namespace nos::ui
