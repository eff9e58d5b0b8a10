#include "widgets/sheet/sheet_painter.h"

#include "widgets/sheet/sheet_geometry.h"
#include "widgets/sheet/sheet_model.h"
#include "widgets/theme/theme.h"

#include <QPainter>

namespace nos::ui {

namespace {

using theme::Role;
using Mark = Cell::Mark;

QColor groundOf(const Cell& cell) {
    if (cell.heat)
        return theme::heatColour(*cell.heat);
    switch (cell.mark) {
    case Mark::Key:
        return theme::tint(Role::Window, 0.5);
    case Mark::Typed:
        return theme::tint(Role::Accent, 0.1);
    case Mark::Gap:
        return theme::tint(Role::Warning);
    case Mark::Fault:
    case Mark::Draft:
        return theme::tint(Role::Error);
    default:
        return theme::colour(Role::Surface);
    }
}

Role inkOf(Mark mark) {
    switch (mark) {
    case Mark::Typed:
        return Role::Accent;
    case Mark::Gap:
        return Role::Warning;
    case Mark::Fault:
    case Mark::Draft:
        return Role::Error;
    case Mark::Remark:
    case Mark::Hint:
    case Mark::Pending:
        return Role::MutedText;
    default:
        return Role::Text;
    }
}

void paintCursor(QPainter& painter, const QRect& cell, bool hasFocus) {
    const int width = hasFocus ? 2 : 1;
    const QRectF inside = QRectF(cell).adjusted(0, 0, -1, -1);
    const auto outline = [&](Role role, double inset, double thickness) {
        painter.setPen(QPen(theme::colour(role), thickness, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
        painter.drawRect(inside.adjusted(inset, inset, -inset, -inset));
    };
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBrush(Qt::NoBrush);
    outline(hasFocus ? Role::Accent : Role::MutedText, width / 2.0, width);
    // The inner line sets it off from any colour of a heat map.
    outline(Role::Surface, width + 0.5, 1);
    painter.restore();
}

class SheetPainter {
public:
    SheetPainter(QPainter& painter, const SheetModel& model, const SheetGeometry& geometry, const QRect& selection)
        : painter_(painter), model_(model), geometry_(geometry), selection_(selection), font_(painter.font()) {}

    void paintColumn(const CellSource& cells, int column, int lastRow) {
        for (int row = geometry_.topRow(); row <= lastRow; ++row)
            paintCell(cells(row, column), row, column);
        QRect title = geometry_.cellRect(-1, column);
        paintHeaderGround(title, column >= selection_.left() && column <= selection_.right());
        const std::optional<bool> isFiltered = model_.filterState(column);
        if (isFiltered) {
            (*isFiltered ? activeFilter_ : idleFilter_)
                .paint(&painter_, {title.right() - 17, title.center().y() - 6, 13, 13});
            title.adjust(0, 0, -12, 0);
        }
        paintText(title, model_.columnTitle(column), theme::colour(isFiltered == true ? Role::Accent : Role::Text),
                  QFont::DemiBold, false, cellAlignment());
    }

    void paintRowHeaders(int lastRow) {
        const bool isMatrix = model_.isMatrix();
        for (int row = geometry_.topRow(); row <= lastRow; ++row) {
            const QRect rect = geometry_.cellRect(row, -1);
            paintHeaderGround(rect, row >= selection_.top() && row <= selection_.bottom());
            paintText(rect, model_.rowTitle(row), theme::colour(isMatrix ? Role::Text : Role::MutedText),
                      isMatrix ? QFont::DemiBold : QFont::Normal, false, Qt::AlignRight);
        }
        const QRect corner = geometry_.cellRect(-1, -1);
        paintHeaderGround(corner, false);
        paintText(corner, model_.cornerTitle(), theme::colour(Role::MutedText), QFont::Normal, false, Qt::AlignRight);
    }

private:
    Qt::Alignment cellAlignment() const { return model_.isMatrix() ? Qt::AlignHCenter : Qt::AlignLeft; }

    void paintGround(const QRect& rect, const QColor& ground, const QColor& line) {
        painter_.fillRect(rect, line);
        painter_.fillRect(rect.adjusted(0, 0, -1, -1), ground);
    }

    void paintHeaderGround(const QRect& rect, bool isSelected) {
        const QColor ground =
            theme::mix(theme::colour(Role::Window), theme::colour(Role::Accent), isSelected ? 0.1 : 0);
        paintGround(rect, ground, theme::mix(theme::colour(Role::Grid), theme::colour(Role::Border), 0.5));
    }

    void paintText(const QRect& rect, const QString& text, const QColor& ink, QFont::Weight weight, bool isItalic,
                   Qt::Alignment alignment) {
        font_.setWeight(weight);
        font_.setItalic(isItalic);
        painter_.setFont(font_);
        painter_.setPen(ink);
        const QRect room = rect.adjusted(7, 0, -7, -1);
        painter_.drawText(room, static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextSingleLine | Qt::TextDontClip,
                          painter_.fontMetrics().elidedText(text.left(300), Qt::ElideRight, room.width()));
    }

    void paintCell(const Cell& cell, int row, int column) {
        const QRect rect = geometry_.cellRect(row, column);
        QColor ground = groundOf(cell);
        if (selection_.size() != QSize(1, 1) && selection_.contains(column, row))
            ground = theme::mix(ground, theme::colour(Role::Accent), cell.heat ? 0.4 : 0.16);
        paintGround(rect, ground, theme::colour(cell.heat ? Role::Surface : Role::Grid));

        const QColor ink = cell.heat ? theme::textOn(ground) : theme::colour(inkOf(cell.mark));
        if (cell.mark == Mark::Gap)
            painter_.fillRect(rect.adjusted(0, 0, -1, -1), QBrush(theme::tint(Role::Warning, 0.35), Qt::BDiagPattern));
        if (cell.mark == Mark::Draft) {
            painter_.setPen(QPen(ink, 1, Qt::DashLine));
            painter_.setBrush(Qt::NoBrush);
            painter_.drawRect(rect.adjusted(1, 1, -3, -3));
        }
        // A corner flag tells these apart without colour.
        if (cell.mark == Mark::Typed || cell.mark == Mark::Fault) {
            const QPoint corner = cell.mark == Mark::Typed ? rect.topLeft() : rect.topRight();
            painter_.setPen(Qt::NoPen);
            painter_.setBrush(ink);
            painter_.drawPolygon(
                QPolygon{corner, corner + QPoint(cell.mark == Mark::Typed ? 7 : -7, 0), corner + QPoint(0, 7)});
        }
        const bool isItalic = cell.mark == Mark::Computed || cell.mark == Mark::Gap || cell.mark == Mark::Hint;
        paintText(rect, cell.paintedText(), ink, cell.mark == Mark::Typed ? QFont::Bold : QFont::Normal, isItalic,
                  cellAlignment());
    }

    QPainter& painter_;
    const SheetModel& model_;
    const SheetGeometry& geometry_;
    QRect selection_;
    QFont font_;
    QIcon idleFilter_ = theme::icon(QStringLiteral("filter"), Role::MutedText);
    QIcon activeFilter_ = theme::icon(QStringLiteral("filter"), Role::Accent);
};

} // namespace

void paintSheet(QPainter& painter, const QRect& area, const SheetModel& model, const CellSource& cells,
                const SheetGeometry& geometry, const SheetCursor& cursor, bool hasFocus) {
    painter.fillRect(area, theme::colour(Role::Surface));
    if (model.columnCount() == 0)
        return;
    SheetPainter sheet(painter, model, geometry, cursor.range());
    const int lastRow = geometry.lastRowInSight(model.rowCount());
    for (int column = 0; column < model.columnCount(); ++column) {
        const QRect title = geometry.cellRect(-1, column);
        if (title.right() < geometry.headerWidth() || title.left() > area.right())
            continue;
        sheet.paintColumn(cells, column, lastRow);
        if (column == geometry.firstPinned())
            painter.fillRect(QRect(title.topLeft(), geometry.cellRect(lastRow, column).bottomLeft()).translated(-1, 0),
                             theme::colour(Role::Border));
        if (column == cursor.current.x() && cursor.current.y() >= geometry.topRow() && cursor.current.y() <= lastRow)
            paintCursor(painter, geometry.cellRect(cursor.current.y(), column), hasFocus);
    }
    sheet.paintRowHeaders(lastRow);
    if (lastRow == model.rowCount() - 1) {
        painter.setFont(theme::scaledFont(0.92));
        painter.setPen(theme::colour(Role::MutedText));
        painter.drawText(area.adjusted(10, geometry.cellRect(lastRow, -1).bottom() + 9, -10, 0), Qt::TextWordWrap,
                         model.footnote());
    }
}

} // namespace nos::ui
