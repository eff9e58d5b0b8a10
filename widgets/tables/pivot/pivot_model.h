#pragma once

#include "widgets/tables/pivot/keyed_table.h"

#include <map>

namespace nos::ui {

/// Lays one key of a table down the side and another along the top, holds the rest fixed, and colours the values.
/// Its choices last while the keys keep their names.
class PivotModel : public SheetModel {
    Q_OBJECT

public:
    /// Takes the table over.
    explicit PivotModel(KeyedTable* table, QObject* parent = nullptr);

    const KeyedTable& table() const { return *table_; }
    std::size_t rowKey() const { return rowKey_; }
    /// None if the table has just one key.
    std::optional<std::size_t> columnKey() const { return columnKey_; }
    std::size_t measure() const { return measure_; }
    ValueIndex fixedValue(std::size_t key) const { return fixed_[key]; }

    /// Choosing the key of the other side swaps the two.
    void setKey(Qt::Orientation side, std::size_t key);
    void setMeasure(std::size_t measure);
    void setFixedValue(std::size_t key, const Value& value);

    Cell cell(int row, int column) const override;
    QString columnTitle(int column) const override;
    QString rowTitle(int row) const override;
    QString cellName(int row, int column) const override { return table_->nameOf(combinationAt({column, row})); }
    QString cornerTitle() const override;
    bool isMatrix() const override { return true; }
    void enter(QPoint topLeft, const CellTexts& texts) override;
    void clear(const QRect& range) override;

protected:
    QSize reload() override;

private:
    std::optional<std::size_t> keyNamed(const std::string& name) const;
    Combination combinationAt(QPoint cell) const;

    KeyedTable* table_;
    std::string rowName_;
    std::string columnName_;
    std::map<std::string, Value> fixedByName_;
    std::size_t rowKey_ = 0;
    std::optional<std::size_t> columnKey_;
    std::size_t measure_ = 0;
    Combination fixed_;
};

} // namespace nos::ui
