#include "widgets/sheet/sheet_view.h"

#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/sheet/sheet_accessibility.h"
#include "widgets/sheet/sheet_clipboard.h"

#include <QAction>
#include <QHelpEvent>
#include <QLineEdit>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include <algorithm>
#include <limits>
#include <utility>

namespace nos::ui {

SheetView::SheetView(SheetModel& model, Drafts& drafts, QWidget* parent)
    : QAbstractScrollArea(parent), model_(model), drafts_(drafts), editor_(new QLineEdit(viewport())) {
    makeSheetsAccessible();
    setAccessibleDescription(tr("Tab goes through the cells, and Ctrl+Tab leaves the table."));
    setFrameShape(QFrame::NoFrame);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    viewport()->setMouseTracking(true);
    horizontalScrollBar()->setSingleStep(20);
    editor_->setObjectName(QStringLiteral("cellEditor"));
    editor_->setAccessibleName(tr("Cell"));
    editor_->setMaxLength(std::numeric_limits<int>::max());
    editor_->hide();
    editor_->installEventFilter(this);
    connect(editor_, &QLineEdit::textChanged, this, &SheetView::placeEditor);
    connect(&model, &SheetModel::refreshed, this, &SheetView::followModel);
    connect(&model, &SheetModel::cellsChanged, viewport(), qOverload<>(&QWidget::update));
    addEditActions();
    followModel();
}

SheetView::~SheetView() {
    editor_->removeEventFilter(this);
}

void SheetView::addEditActions() {
    const auto add = [this](const char* icon, const QString& text, const QKeySequence& keys,
                            const std::function<void()>& edit) {
        QAction* action = makeAction(this, QLatin1String(icon), text, keys, [this, edit] {
            if (!selection().isEmpty())
                attempt(edit);
        });
        action->setShortcutContext(Qt::WidgetShortcut);
        addAction(action);
        return action;
    };
    copy_ = add("copy", tr("Copy"), QKeySequence::Copy, [this] { copyRange(model_, selection(), false); });
    add("", tr("Copy with Titles"), Qt::CTRL | Qt::SHIFT | Qt::Key_C, [this] { copyRange(model_, selection(), true); });
    paste_ = add("paste", tr("Paste"), QKeySequence::Paste, [this] { pasteRange(model_, selection()); });
}

QRect SheetView::selection() const {
    return cursor_.range().intersected({0, 0, model_.columnCount(), model_.rowCount()});
}

QPoint SheetView::lastCell() const {
    return {std::max(model_.columnCount() - 1, 0), std::max(model_.rowCount() - 1, 0)};
}

QPoint SheetView::clamped(QPoint cell) const {
    return {std::clamp(cell.x(), 0, lastCell().x()), std::clamp(cell.y(), 0, lastCell().y())};
}

QPoint SheetView::cellAt(QPoint point) const {
    return {geometry_.columnAt(point.x()), geometry_.rowAt(point.y())};
}

void SheetView::setCursorAt(QPoint current, QPoint anchor) {
    const QPoint before = std::exchange(cursor_, {clamped(current), clamped(anchor)}).current;
    if (before != cursor_.current)
        announceCurrentCell(*this);
    explainCell();
    viewport()->update();
    emit selectionChanged();
}

void SheetView::select(QPoint current, std::optional<QPoint> anchor) {
    setCursorAt(current, anchor.value_or(current));
    if (selection().isEmpty())
        return;
    const int row = cursor_.current.y();
    verticalScrollBar()->setValue(std::clamp(geometry_.topRow(), row - geometry_.visibleRows() + 1, row));
    horizontalScrollBar()->setValue(geometry_.scrollToShow(cursor_.current.x()));
}

void SheetView::followModel() {
    if (const QPoint at = cursor_.current;
        isEditing_ && (!model_.contains(at) || model_.cellName(at.y(), at.x()) != edited_.name))
        setAside(tr("The table changed while this was being typed."));
    geometry_.measure(model_, fontMetrics());
    const int home = model_.firstPinnedColumn() < model_.columnCount() ? model_.firstPinnedColumn() : 0;
    if (model_.columnCount() > 0 && !isEditing_ && std::exchange(homeColumn_, home) != home)
        cursor_.current = cursor_.anchor = {home, 0};
    setCursorAt(cursor_.current, cursor_.anchor);
    updateScrollBars();
    announceNewCells(*this);
}

void SheetView::resetCursor() {
    homeColumn_.reset();
    verticalScrollBar()->setValue(0);
    horizontalScrollBar()->setValue(0);
}

void SheetView::updateScrollBars() {
    geometry_.setView(viewport()->size(), 0, 0);
    const int rows = geometry_.visibleRows();
    verticalScrollBar()->setPageStep(rows);
    verticalScrollBar()->setRange(0, std::max(0, model_.rowCount() - rows));
    horizontalScrollBar()->setPageStep(viewport()->width());
    horizontalScrollBar()->setRange(0, std::max(0, geometry_.totalWidth() - viewport()->width()));
    scrollContentsBy(0, 0);
}

void SheetView::scrollContentsBy(int, int) {
    geometry_.setView(viewport()->size(), horizontalScrollBar()->value(), verticalScrollBar()->value());
    placeEditor();
    viewport()->update();
}

void SheetView::placeEditor() {
    if (!isEditing_)
        return;
    constexpr int padding = 28;
    QRect place = cellRect(cursor_.current.y(), cursor_.current.x()).adjusted(-1, -1, 0, 0);
    const int needed = editor_->fontMetrics().horizontalAdvance(editor_->text().left(200)) + padding;
    place.setWidth(std::max(place.width(), std::min(needed, viewport()->width() - place.left())));
    editor_->setGeometry(place);
}

void SheetView::resizeEvent(QResizeEvent*) {
    // A complaint about the current cell takes room from the sheet, and must not cover that cell.
    const int row = cursor_.current.y();
    const bool wasInSight = row >= geometry_.topRow() && row < geometry_.topRow() + geometry_.visibleRows();
    updateScrollBars();
    if (wasInSight)
        verticalScrollBar()->setValue(std::max(geometry_.topRow(), row - geometry_.visibleRows() + 1));
}

void SheetView::paintEvent(QPaintEvent*) {
    QPainter painter(viewport());
    paintSheet(
        painter, viewport()->rect(), model_, [this](int row, int column) { return shownCell(row, column); }, geometry_,
        cursor_, hasFocus());
}

QString SheetView::toolTipAt(QPoint cell) const {
    if (model_.contains(cell))
        return shownCell(cell.y(), cell.x()).toolTip;
    if (cell.y() >= 0 || cell.x() < 0 || cell.x() >= model_.columnCount())
        return {};
    const QString title = model_.columnTitle(cell.x());
    return model_.filterState(cell.x()) ? tr("%1\nClick to filter (Alt+Down)").arg(title) : title;
}

bool SheetView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto& help = *static_cast<QHelpEvent*>(event);
    const QPoint at = cellAt(help.pos());
    QToolTip::showText(help.globalPos(), plainToolTip(toolTipAt(at)), viewport());
    return true;
}

} // namespace nos::ui
