#include "widgets/tables/sheet_model.h"

#include "core/base/text.h"
#include "widgets/common/text.h"

namespace nos::ui {

void SheetModel::refresh() {
    beginResetModel();
    size_ = reload();
    endResetModel();
}

void SheetModel::announceCells() {
    if (!size_.isEmpty())
        emit dataChanged(index(0, 0), index(size_.height() - 1, size_.width() - 1));
}

QString SheetModel::rowTitle(int row) const {
    return countText(row + 1);
}

int SheetModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : size_.height();
}

int SheetModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : size_.width();
}

QVariant SheetModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    switch (role) {
    case Qt::DisplayRole:
        return cell(index.row(), index.column()).text;
    case Qt::EditRole:
        return cell(index.row(), index.column()).content();
    case Qt::ToolTipRole:
        return plainToolTip(cell(index.row(), index.column()).toolTip);
    case markRole:
        return static_cast<int>(cell(index.row(), index.column()).mark);
    default:
        return {};
    }
}

QVariant SheetModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool isColumn = orientation == Qt::Horizontal;
    if (role != Qt::DisplayRole || section < 0 || section >= (isColumn ? columnCount() : rowCount()))
        return {};
    return isColumn ? columnTitle(section) : rowTitle(section);
}

Qt::ItemFlags SheetModel::flags(const QModelIndex& index) const {
    Qt::ItemFlags flags = QAbstractTableModel::flags(index);
    return flags.setFlag(Qt::ItemIsEditable, index.isValid() && isEditable(index.row(), index.column()));
}

bool SheetModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    try {
        enter({index.column(), index.row()}, {{toStd(value.toString())}});
        return true;
    } catch (const std::runtime_error&) {
        return false;
    }
}

void refuseEntry(const QString& message) {
    throw std::runtime_error(toStd(message));
}

void requireFit(QPoint topLeft, const CellTexts& texts, int columns, int rows) {
    if (std::ssize(texts) > rows - topLeft.y())
        refuseEntry(SheetModel::tr("The pasted range has %1 rows, and there is room for %2 from here down.")
                        .arg(countText(texts.size()), countText(rows - topLeft.y())));
    for (const auto& row : texts)
        if (std::ssize(row) > columns - topLeft.x())
            refuseEntry(SheetModel::tr("The pasted range has %1 columns, and there is room for %2 from here on.")
                            .arg(countText(row.size()), countText(columns - topLeft.x())));
}

void refuseCell(const CellTexts& texts, std::size_t row, std::size_t column, const std::exception& cause) {
    if (texts.size() == 1 && texts[0].size() == 1)
        refuseEntry(toQt(cause.what()));
    refuseEntry(
        SheetModel::tr("Nothing was pasted. Row %1, column %2 of the range is %3: %4")
            .arg(countText(row + 1), countText(column + 1), toQt(inQuotes(texts[row][column])), toQt(cause.what())));
}

} // namespace nos::ui
