#include "widgets/common/text.h"
#include "widgets/sheet/sheet_model.h"
#include "widgets/sheet/sheet_view.h"

#include <QLineEdit>

#include <utility>

namespace nos::ui {

bool SheetView::attempt(const std::function<void()>& edit) {
    try {
        edit();
        refusal_.clear();
    } catch (const std::runtime_error& error) {
        refusal_ = toQt(error.what());
    }
    emit complained(refusal_);
    return refusal_.isEmpty();
}

void SheetView::clearSelected() {
    if (draftAt(cursor_.current))
        dropDraft();
    else if (!selection().isEmpty())
        attempt([this] { model_.clear(selection()); });
}

void SheetView::edit(const std::optional<QString>& typed) {
    // Typing anywhere in a row goes to the cell of it that can be changed.
    QPoint at = cursor_.current;
    if (model_.contains(at) && !model_.isEditable(at.y(), at.x()))
        at.setX(model_.firstPinnedColumn());
    if (!model_.contains(at) || !model_.isEditable(at.y(), at.x()))
        return;
    select(at, at == cursor_.current ? cursor_.anchor : at);
    edited_ = draftPlace(at);
    editor_->setAccessibleName(edited_.name);
    editor_->setText(typed.value_or(shownCell(at.y(), at.x()).editedText()));
    isEditing_ = true;
    if (const Draft* draft = draftAt(at))
        emit complained(toQt(draft->refusal.message));
    placeEditor();
    editor_->show();
    editor_->setFocus();
    if (!typed)
        editor_->selectAll();
}

bool SheetView::commit() {
    if (!isEditing_)
        return true;
    const QString text = editor_->text().trimmed();
    const auto enter = [&, at = cursor_.current] {
        if (text.isEmpty())
            model_.clear({at, at});
        else
            model_.enter(at, {{toStd(text)}});
    };
    // The edit refreshes the model, and may move the focus: neither must find this still to do.
    isEditing_ = false;
    const bool isAccepted = text == edited_.content || attempt(enter);
    isEditing_ = true;
    if (isAccepted)
        cancelEditing();
    return isAccepted;
}

void SheetView::finishEditing() {
    if (commit())
        return;
    // A cell that was still being worked out has its content by now.
    edited_ = draftPlace(cursor_.current);
    setAside(refusal_);
}

void SheetView::setAside(const QString& reason) {
    drafts_.keep(edited_, {editor_->text(), {toStd(reason)}});
    closeEditor();
}

void SheetView::cancelEditing() {
    if (!isEditing_)
        return;
    drafts_.take(edited_);
    closeEditor();
}

void SheetView::closeEditor() {
    isEditing_ = false;
    if (editor_->hasFocus())
        setFocus();
    editor_->hide();
    emit complained({});
    explainCell();
    viewport()->update();
}

DraftPlace SheetView::draftPlace(QPoint cell) const {
    return {model_.cellName(cell.y(), cell.x()), model_.cell(cell.y(), cell.x()).editedText()};
}

const Draft* SheetView::draftAt(QPoint cell) const {
    const bool mayHaveOne = !drafts_.isEmpty() && model_.contains(cell) && model_.isEditable(cell.y(), cell.x());
    return mayHaveOne ? drafts_.find(draftPlace(cell)) : nullptr;
}

Cell SheetView::shownCell(int row, int column) const {
    if (const Draft* draft = draftAt({column, row}))
        return {draft->text, Cell::Mark::Draft, tr("Not taken. %1").arg(toQt(draft->refusal.message))};
    return model_.cell(row, column);
}

void SheetView::dropDraft() {
    drafts_.take(draftPlace(cursor_.current));
    explainCell();
    viewport()->update();
}

QString SheetView::troubleAt(QPoint cell) const {
    if (const Draft* draft = draftAt(cell))
        return tr("Not taken. %1 Enter edits it, and Escape drops it.").arg(toQt(draft->refusal.message));
    if (!model_.contains(cell) || model_.endsInRemarks())
        return {};
    const Cell shown = model_.cell(cell.y(), cell.x());
    return shown.mark == Cell::Mark::Fault ? shown.toolTip : QString();
}

void SheetView::explainCell() {
    if (isEditing_)
        return;
    const QString trouble = troubleAt(cursor_.current);
    if (std::exchange(isExplaining_, !trouble.isEmpty()) || isExplaining_)
        emit complained(trouble);
}

} // namespace nos::ui
