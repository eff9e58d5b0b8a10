#pragma once

#include <QRect>
#include <QStringList>

#include <algorithm>
#include <vector>

class QFontMetrics;

namespace nos::ui {

class SheetModel;

/// Where the cells of a sheet are on the screen. It stores nothing for each row, so their number costs nothing.
class SheetGeometry {
public:
    /// Fits the columns to their titles and first cells. While the titles stay the same, no column shrinks.
    void measure(const SheetModel& model, const QFontMetrics& metrics);
    void setView(QSize size, int scrolledX, int topRow);
    void resizeColumn(int column, int width);

    int rowHeight() const { return rowHeight_; }
    int headerHeight() const { return rowHeight_ + 3; }
    int headerWidth() const { return headerWidth_; }
    int totalWidth() const { return headerWidth_ + edges_.back(); }
    /// How many fit whole.
    int visibleRows() const;
    int topRow() const { return topRow_; }
    /// It may be cut off.
    int lastRowInSight(int rowCount) const { return std::min(rowCount - 1, topRow_ + visibleRows()); }

    /// Row -1 is the header.
    QRect cellRect(int row, int column) const;
    /// -1 over a header; past the last one if the point is.
    int rowAt(int y) const;
    int columnAt(int x) const;
    /// How far to scroll so that the column is in sight.
    int scrollToShow(int column) const;
    int firstPinned() const;

private:
    int columnCount() const { return static_cast<int>(edges_.size()) - 1; }
    int widthOf(int column) const { return edges_[column + 1] - edges_[column]; }
    int leftOf(int column) const;
    /// Remarks follow the pinned columns, but slide out of sight rather than cover a key.
    int pinnedEnd() const { return edges_[std::max(firstPinned_, columnCount() - (isLastElastic_ ? 1 : 0))]; }

    QStringList titles_;
    std::vector<int> edges_{0};
    int firstPinned_ = 0;
    bool isLastElastic_ = false;
    int headerWidth_ = 0;
    int rowHeight_ = 22;
    QSize size_;
    int scrolledX_ = 0;
    int topRow_ = 0;
};

} // namespace nos::ui
