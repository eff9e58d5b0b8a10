#pragma once

#include <QRect>

class QPainter;

namespace nos::ui {

class SheetGeometry;
class SheetModel;

struct SheetCursor {
    QPoint current{0, 0};
    QPoint anchor{0, 0};

    QRect range() const { return QRect::span(current, anchor); }
};

/// Paints the headers and cells that lie in `area`.
void paintSheet(QPainter& painter, const QRect& area, const SheetModel& model, const SheetGeometry& geometry,
                const SheetCursor& cursor, bool hasFocus);

} // namespace nos::ui
