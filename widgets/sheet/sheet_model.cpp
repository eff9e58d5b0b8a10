#include "widgets/sheet/sheet_model.h"

#include "core/base/text.h"
#include "widgets/common/text.h"

#include <stdexcept>

namespace nos::ui {

void SheetModel::refresh() {
    size_ = reload();
    emit refreshed();
}

QString SheetModel::rowTitle(int row) const {
    return countText(row + 1);
}

QString SheetModel::cellName(int row, int column) const {
    return tr("Row %1, %2").arg(rowTitle(row), columnTitle(column));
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
