#include "widgets/tables/list_page.h"

#include "widgets/common/text.h"
#include "widgets/sheet/sheet_view.h"
#include "widgets/tables/list_model.h"

#include <QAction>

namespace nos::ui {

ListPage::ListPage(TableSource& source, Section section, const char* name, const QString& title, const QString& purpose,
                   ListModel* model)
    : SheetPage(source, section, name, title, purpose), model_(model), list_(addSheet(model, objectName())) {
    insert_ = addTool(list_, "insertRow", "add", tr("Insert Row"), Qt::Key_Insert,
                      [this] { model_->insertWritten(list_->selection().top()); });
    remove_ = addTool(list_, "removeRows", "delete", tr("Remove Rows"), {},
                      [this] { model_->removeWritten(list_->selection().top(), list_->selection().bottom()); });
    up_ = addTool(list_, "moveRowsUp", "up", tr("Move Rows Up"), Qt::ALT | Qt::Key_Up, [this] { moveRows(-1); });
    down_ =
        addTool(list_, "moveRowsDown", "down", tr("Move Rows Down"), Qt::ALT | Qt::Key_Down, [this] { moveRows(1); });
    connect(list_, &SheetView::selectionChanged, this, &ListPage::enableTools);
}

bool ListPage::shows(const Place& place) const {
    return place.field == model_->field() && place.item;
}

void ListPage::reveal(const Place& place) {
    showSheet(list_);
    const auto row = static_cast<int>(place.item.value_or(0));
    list_->select({model_->columnCount() - 1, row}, QPoint(0, row));
    list_->setFocus();
}

void ListPage::followModel() {
    const int rows = model_->writtenCount();
    setStatus(rows == 1 ? tr("1 row") : tr("%1 rows").arg(countText(rows)));
    enableTools();
}

void ListPage::enableTools() {
    const QRect rows = list_->selection();
    const bool areWritten = !rows.isEmpty() && rows.bottom() < model_->writtenCount();
    for (QAction* action : {insert_, remove_, up_, down_})
        action->setVisible(&view() == list_);
    insert_->setEnabled(!rows.isEmpty());
    remove_->setEnabled(!rows.isEmpty() && rows.top() < model_->writtenCount());
    up_->setEnabled(areWritten && rows.top() > 0);
    down_->setEnabled(areWritten && rows.bottom() + 1 < model_->writtenCount());
}

void ListPage::moveRows(int direction) {
    const QRect moved = list_->selection().translated(0, direction);
    model_->moveWritten(moved.top() - direction, moved.bottom() - direction, direction);
    list_->select(moved.topLeft(), moved.bottomRight());
}

} // namespace nos::ui
