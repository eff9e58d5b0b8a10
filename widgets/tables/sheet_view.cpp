#include "widgets/tables/sheet_view.h"

#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/tables/sheet_clipboard.h"

#include <QAction>
#include <QHelpEvent>
#include <QLineEdit>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

namespace nos::ui {

SheetView::SheetView(SheetModel& model, QWidget* parent)
    : QAbstractScrollArea(parent), model_(model), editor_(new QLineEdit(viewport())) {
    setFrameShape(QFrame::NoFrame);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    viewport()->setMouseTracking(true);
    horizontalScrollBar()->setSingleStep(20);
    editor_->setObjectName(QStringLiteral("cellEditor"));
    editor_->setAccessibleName(tr("Cell"));
    editor_->hide();
    editor_->installEventFilter(this);
    connect(&model, &SheetModel::modelReset, this, &SheetView::followModel);
    connect(&model, &SheetModel::dataChanged, viewport(), qOverload<>(&QWidget::update));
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
    };
    add("copy", tr("Copy"), QKeySequence::Copy, [this] { copyRange(model_, selection(), false); });
    add("", tr("Copy with Titles"), Qt::CTRL | Qt::SHIFT | Qt::Key_C, [this] { copyRange(model_, selection(), true); });
    add("paste", tr("Paste"), QKeySequence::Paste, [this] { pasteRange(model_, selection()); });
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
    cursor_ = {clamped(current), clamped(anchor)};
    if (const QPoint at = cursor_.current; !selection().isEmpty())
        setAccessibleDescription(
            tr("Row %1, %2: %3")
                .arg(model_.rowTitle(at.y()), model_.columnTitle(at.x()), model_.cell(at.y(), at.x()).text));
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
    if (clamped(cursor_.current) != cursor_.current || model_.rowCount() == 0)
        cancelEditing();
    geometry_.measure(model_, fontMetrics());
    const int home = model_.firstPinnedColumn() < model_.columnCount() ? model_.firstPinnedColumn() : 0;
    if (model_.columnCount() > 0 && !isEditing_ && std::exchange(homeColumn_, home) != home)
        cursor_.current = cursor_.anchor = {home, 0};
    setCursorAt(cursor_.current, cursor_.anchor);
    updateScrollBars();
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
    if (isEditing_)
        editor_->setGeometry(cellRect(cursor_.current.y(), cursor_.current.x()).adjusted(-1, -1, 0, 0));
    viewport()->update();
}

void SheetView::resizeEvent(QResizeEvent*) {
    updateScrollBars();
}

void SheetView::paintEvent(QPaintEvent*) {
    QPainter painter(viewport());
    paintSheet(painter, viewport()->rect(), model_, geometry_, cursor_, hasFocus());
}

bool SheetView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto& help = *static_cast<QHelpEvent*>(event);
    const QPoint at = cellAt(help.pos());
    const QModelIndex index = model_.index(at.y(), at.x());
    QToolTip::showText(help.globalPos(), index.data(Qt::ToolTipRole).toString(), viewport());
    return true;
}

bool SheetView::attempt(const std::function<void()>& edit) {
    try {
        edit();
    } catch (const std::runtime_error& error) {
        emit refused(toQt(error.what()));
        return false;
    }
    emit refused({});
    return true;
}

void SheetView::clearSelected() {
    if (!selection().isEmpty())
        attempt([this] { model_.clear(selection()); });
}

bool SheetView::isEditing() const {
    return isEditing_;
}

void SheetView::edit(const std::optional<QString>& typed) {
    if (selection().isEmpty())
        return;
    // Typing anywhere in a row goes to the cell of it that can be changed.
    QPoint at = cursor_.current;
    if (!model_.isEditable(at.y(), at.x()))
        at.setX(model_.firstPinnedColumn());
    if (at != clamped(at) || !model_.isEditable(at.y(), at.x()))
        return;
    select(at, at == cursor_.current ? cursor_.anchor : at);
    textBeforeEditing_ = model_.cell(at.y(), at.x()).content();
    editor_->setMaxLength(std::numeric_limits<int>::max());
    editor_->setText(typed.value_or(textBeforeEditing_));
    isEditing_ = true;
    scrollContentsBy(0, 0);
    editor_->show();
    editor_->setFocus();
    if (!typed)
        editor_->selectAll();
}

bool SheetView::commit() {
    if (!isEditing_)
        return true;
    const QString text = editor_->text().trimmed();
    const QPoint at = cursor_.current;
    // The edit refreshes the model, and may move the focus: neither must find this still to do.
    isEditing_ = false;
    const bool isAccepted = text == textBeforeEditing_ || attempt([&] {
                                if (text.isEmpty())
                                    model_.clear({at, at});
                                else
                                    model_.enter(at, {{toStd(text)}});
                            });
    isEditing_ = true;
    if (isAccepted)
        cancelEditing();
    return isAccepted;
}

void SheetView::cancelEditing() {
    if (!std::exchange(isEditing_, false))
        return;
    if (editor_->hasFocus())
        setFocus();
    editor_->hide();
    emit refused({});
}

} // namespace nos::ui
