#include "widgets/sheet/sheet_accessibility.h"

#include "widgets/sheet/sheet_model.h"
#include "widgets/sheet/sheet_view.h"

#include <QAccessibleWidget>
#include <QHash>
#include <QPointer>

#include <algorithm>

namespace nos::ui {

namespace {

constexpr int mostListed = 1000;

QString meaningOf(Cell::Mark mark) {
    switch (mark) {
    case Cell::Mark::Computed:
        return SheetView::tr("computed");
    case Cell::Mark::Typed:
        return SheetView::tr("typed");
    case Cell::Mark::Pending:
        return SheetView::tr("being worked out");
    default:
        return {};
    }
}

/// A cell, or with -1 for its row or column, a title.
class AccessibleCell : public QAccessibleInterface, public QAccessibleTableCellInterface {
public:
    AccessibleCell(SheetView& view, QPoint place) : view_(&view), place_(place) {}

    QPoint place() const { return place_; }
    bool isValid() const override {
        return view_ && place_.x() < view_->model().columnCount() && place_.y() < view_->model().rowCount();
    }
    QObject* object() const override { return nullptr; }
    QAccessibleInterface* parent() const override { return QAccessible::queryAccessibleInterface(view_); }
    QAccessibleInterface* child(int) const override { return nullptr; }
    QAccessibleInterface* childAt(int, int) const override { return nullptr; }
    int childCount() const override { return 0; }
    int indexOfChild(const QAccessibleInterface*) const override { return -1; }
    void setText(QAccessible::Text, const QString&) override {}

    QAccessible::Role role() const override {
        return place_.y() < 0 ? QAccessible::ColumnHeader : place_.x() < 0 ? QAccessible::RowHeader : QAccessible::Cell;
    }

    QString text(QAccessible::Text kind) const override {
        if (!isValid())
            return {};
        if (isTitle())
            return kind == QAccessible::Name ? title() : QString();
        const Cell cell = view_->shownCell(place_.y(), place_.x());
        if (kind != QAccessible::Description)
            return kind == QAccessible::Name ? cell.text : QString();
        const QString name = view_->model().cellName(place_.y(), place_.x());
        const QString meaning = meaningOf(cell.mark);
        return (name + u'\n' + (meaning.isEmpty() ? cell.toolTip : meaning)).trimmed();
    }

    QRect rect() const override {
        return isInSight() ? localRect().translated(view_->viewport()->mapToGlobal(QPoint())) : QRect();
    }

    QAccessible::State state() const override {
        QAccessible::State state;
        state.offscreen = !isInSight();
        if (!isValid() || isTitle())
            return state;
        state.focusable = true;
        state.selectable = true;
        state.focused = view_->hasFocus() && view_->current() == place_;
        state.selected = isSelected();
        state.editable = view_->model().isEditable(place_.y(), place_.x());
        state.readOnly = !state.editable;
        return state;
    }

    void* interface_cast(QAccessible::InterfaceType type) override {
        return type == QAccessible::TableCellInterface && !isTitle() ? static_cast<QAccessibleTableCellInterface*>(this)
                                                                     : nullptr;
    }

    bool isSelected() const override { return view_ && view_->selection().contains(place_); }
    QList<QAccessibleInterface*> columnHeaderCells() const override { return titleAt({place_.x(), -1}); }
    QList<QAccessibleInterface*> rowHeaderCells() const override { return titleAt({-1, place_.y()}); }
    int columnIndex() const override { return place_.x(); }
    int rowIndex() const override { return place_.y(); }
    int columnExtent() const override { return 1; }
    int rowExtent() const override { return 1; }
    QAccessibleInterface* table() const override { return parent(); }

private:
    bool isTitle() const { return place_.x() < 0 || place_.y() < 0; }
    QRect localRect() const { return view_->cellRect(place_.y(), place_.x()); }
    bool isInSight() const {
        return isValid() && (place_.y() < 0 || place_.y() >= view_->cellGeometry().topRow()) &&
               view_->viewport()->rect().intersects(localRect());
    }

    QString title() const {
        const SheetModel& model = view_->model();
        if (place_.y() >= 0)
            return model.rowTitle(place_.y());
        return place_.x() >= 0 ? model.columnTitle(place_.x()) : model.cornerTitle();
    }

    QList<QAccessibleInterface*> titleAt(QPoint place) const;

    QPointer<SheetView> view_;
    QPoint place_;
};

class AccessibleSheet : public QAccessibleWidget, public QAccessibleTableInterface {
public:
    explicit AccessibleSheet(SheetView* view) : QAccessibleWidget(view, QAccessible::Table) {}
    ~AccessibleSheet() override { forgetCells(); }
    AccessibleSheet(const AccessibleSheet&) = delete;
    AccessibleSheet& operator=(const AccessibleSheet&) = delete;

    static AccessibleSheet* of(SheetView* view) {
        return dynamic_cast<AccessibleSheet*>(QAccessible::queryAccessibleInterface(view));
    }

    /// Also for titles. Null outside the table.
    QAccessibleInterface* at(QPoint place) const {
        if (place.x() < -1 || place.y() < -1 || place.x() >= columnCount() || place.y() >= rowCount())
            return nullptr;
        QAccessible::Id& id = cells_[place];
        if (id == 0)
            id = QAccessible::registerAccessibleInterface(new AccessibleCell(view(), place));
        return QAccessible::accessibleInterface(id);
    }

    /// Each cell that has been asked for stays registered, so a long reading would fill the memory.
    void forgetCellsIfMany() {
        constexpr qsizetype mostKept = 20'000;
        if (cells_.size() > mostKept)
            forgetCells();
    }

    void* interface_cast(QAccessible::InterfaceType type) override {
        return type == QAccessible::TableInterface ? static_cast<QAccessibleTableInterface*>(this)
                                                   : QAccessibleWidget::interface_cast(type);
    }

    int childCount() const override {
        return (view().cellGeometry().lastRowInSight(rowCount()) - topRow() + 2) * lineLength();
    }

    QAccessibleInterface* child(int index) const override {
        if (index < 0 || index >= childCount())
            return nullptr;
        const int line = index / lineLength();
        return at({index % lineLength() - 1, line == 0 ? -1 : topRow() + line - 1});
    }

    int indexOfChild(const QAccessibleInterface* child) const override {
        const auto* cell = dynamic_cast<const AccessibleCell*>(child);
        if (!cell || !cell->isValid() || cell->parent() != this)
            return -1;
        const int row = cell->place().y();
        if (row >= 0 && (row < topRow() || row > view().cellGeometry().lastRowInSight(rowCount())))
            return -1;
        return (row < 0 ? 0 : row - topRow() + 1) * lineLength() + cell->place().x() + 1;
    }

    QAccessibleInterface* childAt(int x, int y) const override {
        const QPoint point = view().viewport()->mapFromGlobal(QPoint(x, y));
        return view().viewport()->rect().contains(point) ? at(view().cellAt(point)) : nullptr;
    }

    QAccessibleInterface* focusChild() const override { return view().hasFocus() ? at(view().current()) : nullptr; }

    QAccessibleInterface* caption() const override { return nullptr; }
    QAccessibleInterface* summary() const override { return nullptr; }
    int columnCount() const override { return view().model().columnCount(); }
    int rowCount() const override { return view().model().rowCount(); }
    QAccessibleInterface* cellAt(int row, int column) const override {
        return view().model().contains({column, row}) ? at({column, row}) : nullptr;
    }
    QString columnDescription(int column) const override {
        return column >= 0 && column < columnCount() ? view().model().columnTitle(column) : QString();
    }
    QString rowDescription(int row) const override {
        return row >= 0 && row < rowCount() ? view().model().rowTitle(row) : QString();
    }

    /// The first of them, if there are very many.
    QList<QAccessibleInterface*> selectedCells() const override {
        const QRect range = view().selection();
        QList<QAccessibleInterface*> cells;
        for (int index = 0; index < selectedCellCount(); ++index)
            cells += at(range.topLeft() + QPoint(index % range.width(), index / range.width()));
        return cells;
    }
    int selectedCellCount() const override {
        const QRect range = view().selection();
        return static_cast<int>(std::min<qint64>(qint64{range.width()} * range.height(), mostListed));
    }

    bool isRowSelected(int row) const override { return view().selection().contains(QRect(0, row, columnCount(), 1)); }
    bool isColumnSelected(int column) const override {
        return view().selection().contains(QRect(column, 0, 1, rowCount()));
    }
    int selectedRowCount() const override {
        return view().selection().width() == columnCount() ? view().selection().height() : 0;
    }
    int selectedColumnCount() const override {
        return view().selection().height() == rowCount() ? view().selection().width() : 0;
    }
    QList<int> selectedRows() const override { return numbersFrom(view().selection().top(), selectedRowCount()); }
    QList<int> selectedColumns() const override {
        return numbersFrom(view().selection().left(), selectedColumnCount());
    }

    bool selectRow(int row) override { return select({0, row}, {columnCount() - 1, row}); }
    bool selectColumn(int column) override { return select({column, 0}, {column, rowCount() - 1}); }
    bool unselectRow(int row) override { return isRowSelected(row) && select(view().current(), view().current()); }
    bool unselectColumn(int column) override {
        return isColumnSelected(column) && select(view().current(), view().current());
    }
    /// A cell is only a place, so there is nothing to bring up to date.
    void modelChange(QAccessibleTableModelChangeEvent*) override {}

private:
    static QList<int> numbersFrom(int first, int count) {
        QList<int> numbers;
        for (int offset = 0; offset < std::min(count, mostListed); ++offset)
            numbers += first + offset;
        return numbers;
    }

    SheetView& view() const { return *static_cast<SheetView*>(widget()); }
    int topRow() const { return view().cellGeometry().topRow(); }
    /// A row's cells, and its title.
    int lineLength() const { return columnCount() + 1; }

    bool select(QPoint current, QPoint anchor) {
        view().finishEditing();
        if (!view().model().contains(current))
            return false;
        view().select(current, anchor);
        return true;
    }

    void forgetCells() {
        for (const QAccessible::Id id : std::as_const(cells_))
            QAccessible::deleteAccessibleInterface(id);
        cells_.clear();
    }

    mutable QHash<QPoint, QAccessible::Id> cells_;
};

QList<QAccessibleInterface*> AccessibleCell::titleAt(QPoint place) const {
    if (!isValid())
        return {};
    return {AccessibleSheet::of(view_)->at(place)};
}

QAccessibleInterface* makeAccessibleSheet(const QString&, QObject* object) {
    auto* view = qobject_cast<SheetView*>(object);
    return view ? new AccessibleSheet(view) : nullptr;
}

} // namespace

void makeSheetsAccessible() {
    QAccessible::installFactory(makeAccessibleSheet);
}

void announceCurrentCell(SheetView& view) {
    AccessibleSheet* sheet = QAccessible::isActive() ? AccessibleSheet::of(&view) : nullptr;
    if (!sheet)
        return;
    sheet->forgetCellsIfMany();
    if (QAccessibleInterface* cell = sheet->focusChild()) {
        QAccessibleEvent event(cell, QAccessible::Focus);
        QAccessible::updateAccessibility(&event);
    }
}

void announceNewCells(SheetView& view) {
    if (!QAccessible::isActive() || !view.isVisible())
        return;
    QAccessibleTableModelChangeEvent event(&view, QAccessibleTableModelChangeEvent::ModelReset);
    QAccessible::updateAccessibility(&event);
}

} // namespace nos::ui
