#pragma once

#include <QRect>

#include <functional>

class QPainter;

namespace nos::ui {

class SheetGeometry;
class SheetModel;
struct Cell;

struct SheetCursor {
    QPoint current{0, 0};
    QPoint anchor{0, 0};

    QRect range() const { return QRect::span(current, anchor); }
};

using CellSource = std::function<Cell(int row, int column)>;

/// Paints the model's headers and the `cells` that lie in `area`.
void paintSheet(QPainter& painter, const QRect& area, const SheetModel& model, const CellSource& cells,
                const SheetGeometry& geometry, const SheetCursor& cursor, bool hasFocus);

} // namespace nos::ui
