#include "widgets/common/text.h"
#include "widgets/sheet/sheet_accessibility.h"
#include "widgets/sheet/sheet_clipboard.h"
#include "widgets/sheet/sheet_view.h"

#include <QAction>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScrollBar>

namespace nos::ui {

namespace {

bool isTypedText(const QKeyEvent& event) {
    return !event.text().isEmpty() && event.text().front().isPrint() &&
           !event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
}

} // namespace

bool SheetView::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        if (isTypedText(key) || key.matches(QKeySequence::SelectAll) || key.matches(QKeySequence::Delete) ||
            key.matches(QKeySequence::Copy) || key.matches(QKeySequence::Paste) || key.key() == Qt::Key_F2 ||
            (key.key() == Qt::Key_Escape && draftAt(cursor_.current))) {
            event->accept();
            return true;
        }
    }
    if (event->type() == QEvent::KeyPress && !isEditing_ && !selection().isEmpty()) {
        // Tab goes through the cells, as in a spreadsheet. With Ctrl it leaves the table.
        const auto& key = *static_cast<QKeyEvent*>(event);
        if (key.key() == Qt::Key_Tab || key.key() == Qt::Key_Backtab) {
            if (key.modifiers().testFlag(Qt::ControlModifier))
                focusNextPrevChild(key.key() == Qt::Key_Tab);
            else
                stepSideways(key.key() == Qt::Key_Tab ? 1 : -1);
            return true;
        }
    }
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut)
        viewport()->update();
    if (event->type() == QEvent::FocusIn)
        QMetaObject::invokeMethod(
            this, [this] { announceCurrentCell(*this); }, Qt::QueuedConnection);
    return QAbstractScrollArea::event(event);
}

std::optional<QPoint> SheetView::destination(const QKeyEvent& event) const {
    const bool isFar = event.modifiers().testFlag(Qt::ControlModifier);
    const QPoint at = cursor_.current;
    switch (event.key()) {
    case Qt::Key_Left:
        return QPoint(isFar ? 0 : at.x() - 1, at.y());
    case Qt::Key_Right:
        return QPoint(isFar ? lastCell().x() : at.x() + 1, at.y());
    case Qt::Key_Up:
        return QPoint(at.x(), isFar ? 0 : at.y() - 1);
    case Qt::Key_Down:
        return QPoint(at.x(), isFar ? lastCell().y() : at.y() + 1);
    case Qt::Key_PageUp:
        return at - QPoint(0, geometry_.visibleRows());
    case Qt::Key_PageDown:
        return at + QPoint(0, geometry_.visibleRows());
    case Qt::Key_Home:
        return QPoint(0, isFar ? 0 : at.y());
    case Qt::Key_End:
        return QPoint(lastCell().x(), isFar ? lastCell().y() : at.y());
    default:
        return std::nullopt;
    }
}

void SheetView::keyPressEvent(QKeyEvent* event) {
    if (isEditing_) {
        // The editor's keys come here if it has no use for them, or if they were sent to the view.
        if (!handleEditorKey(*event) && isTypedText(*event))
            editor_->insert(event->text());
    } else if (event->key() == Qt::Key_Down && event->modifiers() == Qt::AltModifier) {
        if (!selection().isEmpty() && model_.filterState(cursor_.current.x()))
            emit filterRequested(cursor_.current.x());
    } else if (const auto to = destination(*event)) {
        select(*to, event->modifiers().testFlag(Qt::ShiftModifier) ? cursor_.anchor : *to);
    } else if (event->matches(QKeySequence::SelectAll)) {
        setCursorAt({0, 0}, lastCell());
    } else if (event->matches(QKeySequence::Copy)) {
        copy_->trigger();
    } else if (event->matches(QKeySequence::Paste)) {
        paste_->trigger();
    } else if (event->key() == Qt::Key_Escape && draftAt(cursor_.current)) {
        dropDraft();
    } else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace) {
        clearSelected();
    } else if (event->key() == Qt::Key_F2 || event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        edit();
    } else if (isTypedText(*event)) {
        edit(event->text());
    } else {
        event->ignore();
    }
}

void SheetView::stepSideways(int direction) {
    const QPoint at = cursor_.current;
    QPoint to = at + QPoint(direction, 0);
    if (to != clamped(to) || !model_.isEditable(to.y(), to.x())) {
        to = clamped({direction > 0 ? 0 : lastCell().x(), at.y() + direction});
        while (clamped(to + QPoint(direction, 0)) != to && !model_.isEditable(to.y(), to.x()))
            to.rx() += direction;
    }
    select(to);
}

bool SheetView::handleEditorKey(const QKeyEvent& event) {
    const int key = event.key();
    const bool isEnter = key == Qt::Key_Return || key == Qt::Key_Enter;
    if (key == Qt::Key_Escape) {
        cancelEditing();
    } else if (isEnter && event.modifiers().testFlag(Qt::ControlModifier)) {
        if (attempt([this] { fillRange(model_, selection(), toStd(editor_->text())); }))
            cancelEditing();
    } else if (isEnter || key == Qt::Key_Down || key == Qt::Key_Up) {
        const bool goesUp = key == Qt::Key_Up || event.modifiers().testFlag(Qt::ShiftModifier);
        if (commit())
            select(cursor_.current + QPoint(0, goesUp ? -1 : 1));
    } else if (key == Qt::Key_Tab || key == Qt::Key_Backtab) {
        if (commit())
            stepSideways(key == Qt::Key_Tab ? 1 : -1);
    } else {
        return false;
    }
    return true;
}

bool SheetView::eventFilter(QObject* watched, QEvent* event) {
    if (watched == editor_ && isEditing_) {
        if (event->type() == QEvent::KeyPress && handleEditorKey(*static_cast<QKeyEvent*>(event)))
            return true;
        if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape)
            event->accept();
        if (event->type() == QEvent::FocusOut) {
            // Whoever looks something up in another window comes back to go on typing.
            const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
            if (reason == Qt::ActiveWindowFocusReason)
                commit();
            else if (reason != Qt::PopupFocusReason)
                finishEditing();
        }
    }
    return QAbstractScrollArea::eventFilter(watched, event);
}

std::optional<int> SheetView::columnEdgeAt(QPoint point) const {
    constexpr int reach = 4;
    const int column = geometry_.columnAt(point.x() - reach);
    if (geometry_.rowAt(point.y()) >= 0 || column < 0 || column >= model_.columnCount() ||
        std::abs(cellRect(-1, column).right() - point.x()) > reach)
        return std::nullopt;
    return column;
}

void SheetView::mousePressEvent(QMouseEvent* event) {
    finishEditing();
    const QPoint at = cellAt(event->pos());
    const bool extends = event->modifiers().testFlag(Qt::ShiftModifier);
    if (event->button() != Qt::LeftButton) {
        if (!selection().contains(clamped(at)))
            setCursorAt(at, at);
    } else if (const auto column = columnEdgeAt(event->pos())) {
        drag_ = Drag::ColumnEdge;
        draggedColumn_ = *column;
    } else if (at.x() < 0 && at.y() < 0) {
        setCursorAt({0, 0}, lastCell());
    } else if (at.x() < 0) {
        drag_ = Drag::Rows;
        setCursorAt({0, at.y()}, {lastCell().x(), extends ? cursor_.anchor.y() : at.y()});
    } else if (at.y() < 0 && at.x() < model_.columnCount() && model_.filterState(at.x())) {
        emit filterRequested(at.x());
    } else if (at.y() < 0) {
        setCursorAt({at.x(), 0}, {extends ? cursor_.anchor.x() : at.x(), lastCell().y()});
    } else {
        drag_ = Drag::Cells;
        setCursorAt(at, extends ? cursor_.anchor : at);
    }
}

void SheetView::mouseMoveEvent(QMouseEvent* event) {
    QPoint at = cellAt(event->pos());
    if (at.y() < 0)
        at.setY(geometry_.topRow() - 1);
    if (drag_ == Drag::None) {
        viewport()->setCursor(columnEdgeAt(event->pos()) ? Qt::SplitHCursor : Qt::ArrowCursor);
    } else if (drag_ == Drag::ColumnEdge) {
        geometry_.resizeColumn(draggedColumn_, event->pos().x() - cellRect(-1, draggedColumn_).left());
        updateScrollBars();
    } else {
        select({drag_ == Drag::Rows ? 0 : at.x(), at.y()}, cursor_.anchor);
    }
}

void SheetView::mouseReleaseEvent(QMouseEvent*) {
    drag_ = Drag::None;
}

void SheetView::mouseDoubleClickEvent(QMouseEvent* event) {
    const QPoint at = cellAt(event->pos());
    if (event->button() != Qt::LeftButton || isEditing_ || !model_.contains(at))
        return;
    setCursorAt(at, at);
    edit();
}

} // namespace nos::ui
