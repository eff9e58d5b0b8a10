#pragma once

#include "widgets/tables/list_model.h"

#include <QCoreApplication>

#include <set>

namespace nos::ui {

/// The distance between each two states of the source's type. They can be typed if its metric is a table.
class DistanceGridModel : public SheetModel {
    Q_OBJECT

public:
    explicit DistanceGridModel(TableSource& source, QObject* parent = nullptr) : SheetModel(parent), source_(source) {}

    Cell cell(int row, int column) const override;
    QString columnTitle(int column) const override { return rowTitle(column); }
    QString rowTitle(int row) const override;
    bool isMatrix() const override { return true; }
    bool isEditable(int row, int column) const override { return isTable() && row != column; }
    void enter(QPoint topLeft, const CellTexts& texts) override;
    void clear(const QRect& range) override;

protected:
    QSize reload() override;

private:
    using Pair = std::pair<StateId, StateId>;

    bool isTable() const;
    void requireTable() const;
    std::optional<Pair> pairOf(const Distance& distance) const;

    TableSource& source_;
    std::shared_ptr<const SystemType> type_;
    std::set<Pair> listed_; ///< the lower state first
};

/// The distances that the source's type lists.
class DistanceListModel : public ListModelOf<Type, Distance> {
    Q_DECLARE_TR_FUNCTIONS(DistanceListModel)

public:
    explicit DistanceListModel(TableSource& source, QObject* parent = nullptr)
        : ListModelOf(source, "metric", parent) {}

    QString columnTitle(int column) const override;

protected:
    QSize reload() override { return sizeWith(3); }
    const std::vector<Distance>& rowsOf(const Type& type) const override { return type.metric.distances; }
    Distance freshRow(const Type& type, std::size_t place) const override;
    Cell cellOf(const Distance& row, int column) const override;
    void setCell(const Type& type, Distance& row, int column, const std::string& text) const override;
};

} // namespace nos::ui
