#include "widgets/sheet/sheet_geometry.h"

#include "widgets/sheet/sheet_model.h"

#include <QFontMetrics>

#include <algorithm>

namespace nos::ui {

namespace {

constexpr int widestColumn = 260;
constexpr int leastPinnedWidth = 120;

int paddedWidth(const QFontMetrics& metrics, const QString& text) {
    // Bold text is up to a fifth wider.
    return std::min(metrics.horizontalAdvance(text.left(80)) * 6 / 5 + 16, widestColumn);
}

int naturalWidth(const SheetModel& model, const QFontMetrics& metrics, int column) {
    constexpr int filterRoom = 16;
    const int sampledRows = std::min(model.rowCount(), model.isMatrix() ? 4 : 16);
    int width = paddedWidth(metrics, model.columnTitle(column)) + (model.filterState(column) ? filterRoom : 0);
    width = std::max(width, paddedWidth(metrics, model.typicalText(column)));
    for (int row = 0; row < sampledRows; ++row)
        width = std::max(width, paddedWidth(metrics, model.cell(row, column).paintedText()));
    if (column >= model.firstPinnedColumn())
        return std::max(width, leastPinnedWidth);
    return std::max(width, model.isMatrix() ? 44 : 72);
}

} // namespace

void SheetGeometry::measure(const SheetModel& model, const QFontMetrics& metrics) {
    constexpr int sampledMatrixColumns = 16;
    QStringList titles;
    for (int column = 0; column < model.columnCount(); ++column)
        titles += model.columnTitle(column).section(u' ', 0, 0);
    int matrixWidth = 0;
    for (int column = 0; model.isMatrix() && column < std::min(model.columnCount(), sampledMatrixColumns); ++column)
        matrixWidth = std::max(matrixWidth, naturalWidth(model, metrics, column));

    std::vector<int> edges{0};
    for (int column = 0; column < model.columnCount(); ++column) {
        const int natural = model.isMatrix() ? matrixWidth : naturalWidth(model, metrics, column);
        edges.push_back(edges.back() + std::max(natural, titles == titles_ ? widthOf(column) : 0));
    }
    edges_ = std::move(edges);
    titles_ = std::move(titles);
    firstPinned_ = std::min(model.firstPinnedColumn(), columnCount());
    isLastElastic_ = model.endsInRemarks() && columnCount() > 0;
    rowHeight_ = metrics.height() + 6;

    headerWidth_ = std::max(40, paddedWidth(metrics, model.cornerTitle()));
    for (int row = 0; row < std::min(model.rowCount(), 16); ++row)
        for (const int sampled : {row, model.rowCount() - 1 - row})
            headerWidth_ = std::max(headerWidth_, paddedWidth(metrics, model.rowTitle(sampled)));
}

void SheetGeometry::setView(QSize size, int scrolledX, int topRow) {
    size_ = size;
    scrolledX_ = scrolledX;
    topRow_ = topRow;
    if (isLastElastic_)
        edges_.back() = std::max(edges_[columnCount() - 1] + leastPinnedWidth, size.width() - headerWidth_);
}

void SheetGeometry::resizeColumn(int column, int width) {
    const int growth = std::max(width, 30) - widthOf(column);
    for (auto edge = edges_.begin() + column + 1; edge != edges_.end(); ++edge)
        *edge += growth;
}

int SheetGeometry::visibleRows() const {
    return std::max(1, (size_.height() - headerHeight()) / rowHeight_);
}

int SheetGeometry::firstPinned() const {
    const bool leavesRoom = pinnedEnd() - edges_[firstPinned_] < (size_.width() - headerWidth_) * 3 / 4;
    return leavesRoom ? firstPinned_ : columnCount();
}

int SheetGeometry::leftOf(int column) const {
    const int natural = headerWidth_ + edges_[column] - scrolledX_;
    return column < firstPinned() ? natural : std::min(natural, size_.width() - (pinnedEnd() - edges_[column]));
}

QRect SheetGeometry::cellRect(int row, int column) const {
    // Far rows are drawn in, so that no coordinate overflows.
    const int offset = std::clamp(row - topRow_, -2, visibleRows() + 2);
    QRect rect(0, headerHeight() + offset * rowHeight_, headerWidth_, rowHeight_);
    if (row < 0)
        rect.setRect(0, 0, headerWidth_, headerHeight());
    if (column >= 0)
        rect.setRect(leftOf(column), rect.top(), widthOf(column), rect.height());
    return rect;
}

int SheetGeometry::rowAt(int y) const {
    return y < headerHeight() ? -1 : topRow_ + (y - headerHeight()) / rowHeight_;
}

int SheetGeometry::columnAt(int x) const {
    if (x < headerWidth_)
        return -1;
    const int pinned = firstPinned();
    const int origin =
        pinned < columnCount() && x >= leftOf(pinned) ? leftOf(pinned) - edges_[pinned] : headerWidth_ - scrolledX_;
    return static_cast<int>(std::ranges::upper_bound(edges_, x - origin) - edges_.begin()) - 1;
}

int SheetGeometry::scrollToShow(int column) const {
    const int pinned = firstPinned();
    if (column >= pinned)
        return edges_[column] < pinnedEnd() ? scrolledX_ : std::max(0, totalWidth() - size_.width());
    const int room = size_.width() - headerWidth_ - std::max(0, pinnedEnd() - edges_[pinned]);
    return std::min(edges_[column], std::max(scrolledX_, edges_[column + 1] - room));
}

} // namespace nos::ui
