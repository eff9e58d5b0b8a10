#include "widgets/tables/pivot/pivot_model.h"

#include "widgets/common/text.h"
#include "widgets/fields/value_text.h"
#include "widgets/tables/flow/cell_motion.h"

#include <algorithm>

namespace nos::ui {

PivotModel::PivotModel(KeyedTable* table, QObject* parent) : SheetModel(parent), table_(table) {
    table->setParent(this);
    connect(table, &KeyedTable::arrived, this, &SheetModel::cellsChanged);
}

std::optional<std::size_t> PivotModel::keyNamed(const std::string& name) const {
    const auto& keys = table_->keys();
    const auto found = std::ranges::find(keys, name, &NamedDomain::name);
    return found == keys.end() ? std::nullopt : std::optional<std::size_t>(found - keys.begin());
}

QSize PivotModel::reload() {
    table_->reload();
    const auto& keys = table_->keys();
    if (keys.empty())
        return {0, 0};
    rowKey_ = keyNamed(rowName_).value_or(0);
    columnKey_ = keyNamed(columnName_);
    if (!columnKey_ || columnKey_ == rowKey_)
        columnKey_ = keys.size() > 1 ? std::optional<std::size_t>(rowKey_ == 0 ? 1 : 0) : std::nullopt;
    measure_ = std::min<std::size_t>(measure_, table_->measures().size() - 1);

    fixed_.clear();
    for (const NamedDomain& key : keys) {
        const auto chosen = fixedByName_.find(key.name);
        const auto index = chosen == fixedByName_.end() ? std::nullopt : key.values.find(chosen->second);
        fixed_.push_back(index.value_or(key.values.isNumeric() ? (key.values.size() - 1) / 2 : 0));
    }
    const std::uint32_t columns = columnKey_ ? keys[*columnKey_].values.size() : 1;
    return {static_cast<int>(std::min<std::uint32_t>(columns, mostColumns)),
            static_cast<int>(keys[rowKey_].values.size())};
}

void PivotModel::setKey(Qt::Orientation side, std::size_t key) {
    const auto& keys = table_->keys();
    rowName_ = keys[rowKey_].name;
    columnName_ = columnKey_ ? keys[*columnKey_].name : std::string();
    if (keys[key].name == (side == Qt::Vertical ? columnName_ : rowName_))
        std::swap(rowName_, columnName_);
    else
        (side == Qt::Vertical ? rowName_ : columnName_) = keys[key].name;
    refresh();
}

void PivotModel::setMeasure(std::size_t measure) {
    measure_ = measure;
    refresh();
}

void PivotModel::setFixedValue(std::size_t key, const Value& value) {
    fixedByName_[table_->keys()[key].name] = value;
    refresh();
}

Combination PivotModel::combinationAt(QPoint cell) const {
    Combination combination = fixed_;
    combination[rowKey_] = cell.y();
    if (columnKey_)
        combination[*columnKey_] = cell.x();
    return combination;
}

Cell PivotModel::cell(int row, int column) const {
    return table_->cellAt(combinationAt({column, row}), measure_);
}

QString PivotModel::columnTitle(int column) const {
    return columnKey_ ? keyText(table_->keys()[*columnKey_].values, column) : table_->measures().value(0);
}

QString PivotModel::rowTitle(int row) const {
    return keyText(table_->keys()[rowKey_].values, row);
}

QString PivotModel::cornerTitle() const {
    const auto& keys = table_->keys();
    return keys.empty() ? QString() : toQt(keys[rowKey_].name + (columnKey_ ? " \\ " + keys[*columnKey_].name : ""));
}

void PivotModel::enter(QPoint topLeft, const CellTexts& texts) {
    requireFit(topLeft, texts, columnCount(), rowCount());
    std::vector<KeyedTable::Assignment> assignments;
    forEachText(topLeft, texts, [&](QPoint at, const std::string& text) {
        if (!text.empty())
            assignments.push_back({combinationAt(at), table_->parse(text)});
    });
    table_->assign(assignments);
}

void PivotModel::clear(const QRect& range) {
    const auto covers = [&](const Combination& combination) {
        const QPoint at(columnKey_ ? static_cast<int>(combination[*columnKey_]) : 0,
                        static_cast<int>(combination[rowKey_]));
        return range.contains(at) && combinationAt(at) == combination;
    };
    table_->reset(covers, combinationAt(range.topLeft()));
}

} // namespace nos::ui
