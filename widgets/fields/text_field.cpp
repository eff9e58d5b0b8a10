#include "widgets/fields/text_field.h"

#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/document/document.h"
#include "widgets/fields/drafts.h"

#include <QScopedValueRollback>
#include <QUndoStack>

#include <utility>

namespace nos::ui {

namespace {

/// Laying out more than this would be felt, so it waits until the user asks.
constexpr std::size_t longestShownAtOnce = 20'000;
constexpr std::size_t excerptLength = 200;

} // namespace

TextField::TextField(Document& document, Syntax syntax, Binding binding, QWidget* parent)
    : FieldEditor(syntax, parent), document_(document), binding_(std::move(binding)) {
    pause_.setSingleShot(true);
    pause_.setInterval(350);
    connect(&pause_, &QTimer::timeout, this, &TextField::write);
    connect(this, &QPlainTextEdit::textChanged, this, &TextField::noteTyping);
    connect(this, &FieldEditor::enterPressed, this, &TextField::enter);
    connect(&document, &Document::commitRequested, this, &TextField::commit);
    connect(&document, &Document::aboutToReset, this, &TextField::discard);
}

void TextField::setHint(const QString& hint) {
    hint_ = hint;
    if (stored_)
        setPlaceholderText(hint);
}

void TextField::keepDraftsIn(Drafts& drafts, std::function<QString()> placeName) {
    drafts_ = &drafts;
    placeName_ = std::move(placeName);
}

DraftPlace TextField::draftPlace() const {
    return {placeName_ ? placeName_() : objectName(), toQt(binding_.read().value_or(""))};
}

bool TextField::showDraft() {
    std::optional<Draft> draft = drafts_ && !drafts_->isEmpty() ? drafts_->take(draftPlace()) : std::nullopt;
    if (!draft)
        return false;
    setReadOnly(false);
    display(draft->text);
    isTyping_ = true;
    refusal_ = std::move(draft->refusal);
    showMessage();
    return true;
}

void TextField::refresh() {
    if (isTyping_)
        return;
    stored_ = binding_.read();
    setPlaceholderText(stored_ ? hint_ : tr("Several values"));
    if (showDraft())
        return;
    const std::string_view whole = stored_ ? std::string_view(*stored_) : std::string_view();
    const bool isCutShort = whole.size() > longestShownAtOnce && !isOpenInFull_;
    if (isCutShort != isReadOnly())
        setReadOnly(isCutShort);
    display(isCutShort ? tr("%1 … (%2 bytes; press Enter or double-click to edit)")
                             .arg(toQt(whole.substr(0, excerptLength)).chopped(1), countText(whole.size()))
                       : toQt(whole));
}

void TextField::display(const QString& text) {
    if (text == text_)
        return;
    const QScopedValueRollback guard(isDisplaying_, true);
    setPlainText(text);
    text_ = toPlainText();
    if (hasFocus())
        moveCursor(QTextCursor::End);
}

void TextField::noteTyping() {
    // Highlighting also counts as a change of the text.
    if (isDisplaying_ || toPlainText() == text_)
        return;
    text_ = toPlainText();
    isTyping_ = true;
    if (binding_.isLive)
        pause_.start();
    noteUnwritten();
}

void TextField::noteUnwritten() {
    isUnwritten_ = true;
    if (std::exchange(refusal_, std::nullopt))
        showMessage();
}

void TextField::enter() {
    if (isReadOnly()) {
        openInFull();
        return;
    }
    // What stood in the way, such as another of the same name, may be gone by now.
    if (refusal_)
        noteUnwritten();
    if (commit())
        moveCursor(QTextCursor::End);
}

void TextField::write() {
    pause_.stop();
    if (!std::exchange(isUnwritten_, false))
        return;
    const std::string text = toStd(text_);
    if (!hasWritten_)
        stepsBefore_ = document_.undoStack().index();
    else if (document_.revision() != writtenRevision_)
        stepsBefore_.reset();
    try {
        const QString mergeKey = QString::number(reinterpret_cast<quintptr>(this));
        const Transaction transaction(document_, binding_.undoText, mergeKey);
        if (hasWritten_ || text != stored_.value_or(""))
            binding_.write(text);
        hasWritten_ = true;
        writtenRevision_ = document_.revision();
    } catch (const TextError& error) {
        refusal_ = Problem{error.what(), {.span = error.span()}};
        showMessage();
    }
}

bool TextField::commit() {
    if (!isTyping_)
        return true;
    write();
    if (refusal_)
        return false;
    // The write may have removed what this field shows.
    if (isTyping_) {
        discard();
        refresh();
    }
    return true;
}

void TextField::setAside() {
    if (refusal_ && drafts_)
        drafts_->keep(draftPlace(), {text_, *refusal_});
    discard();
}

void TextField::discard() {
    pause_.stop();
    isUnwritten_ = false;
    isOpenInFull_ = isOpenInFull_ && hasFocus();
    if (!std::exchange(isTyping_, false))
        return;
    if (std::exchange(hasWritten_, false))
        document_.endMerging();
    document()->clearUndoRedoStacks();
    if (std::exchange(refusal_, std::nullopt))
        showMessage();
}

void TextField::cancel() {
    // Writing the old text again would not do: it may have stood for several values, or for an automaton.
    const bool isLastStep =
        hasWritten_ && document_.revision() == writtenRevision_ && stepsBefore_ == document_.undoStack().index() - 1;
    discard();
    if (isLastStep)
        document_.undo();
    refresh();
}

void TextField::openInFull() {
    isOpenInFull_ = true;
    refresh();
    showMessage();
}

void TextField::setProblem(std::optional<Problem> problem) {
    if (!problem && !problem_)
        return;
    problem_ = std::move(problem);
    showMessage();
}

QString TextField::message() const {
    return refusal_ ? toQt(refusal_->message) : problem_ ? toQt(problem_->message) : QString();
}

void TextField::showMessage() {
    const std::optional<Problem>& shown = refusal_ ? refusal_ : problem_;
    // A problem's span counts in the document's text, which may not be the one on show.
    const bool isSpanRight = refusal_ || (shown && !isUnwritten_ && !isReadOnly());
    std::optional<TextSpan> span = isSpanRight ? shown->place.span : std::nullopt;
    // The document may hold the text without what leads up to it, such as `dx/dt =`.
    if (span && !refusal_ && isTyping_) {
        const std::string typed = toStd(text_);
        if (const std::string held = binding_.read().value_or(typed); typed.ends_with(held))
            span->begin += typed.size() - held.size();
    }
    setFault(shown.has_value(), span);
    setAccessibleDescription(message());
    emit messageChanged();
}

void TextField::reveal(std::optional<TextSpan> span) {
    if (isReadOnly() && span)
        openInFull();
    setFocus();
    if (span)
        selectSpan(*span);
    else
        selectAll();
}

bool TextField::leavesToWindow(const QKeyEvent& event) const {
    return (event.matches(QKeySequence::Undo) && !document()->isUndoAvailable()) ||
           (event.matches(QKeySequence::Redo) && !document()->isRedoAvailable());
}

bool TextField::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        if (leavesToWindow(key) || key.key() == Qt::Key_Escape) {
            event->setAccepted(key.key() == Qt::Key_Escape && isTyping_);
            return true;
        }
    }
    return FieldEditor::event(event);
}

void TextField::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && isTyping_)
        cancel();
    else
        FieldEditor::keyPressEvent(event);
}

void TextField::focusOutEvent(QFocusEvent* event) {
    if (event->reason() != Qt::PopupFocusReason)
        commit();
    FieldEditor::focusOutEvent(event);
}

void TextField::mouseDoubleClickEvent(QMouseEvent* event) {
    if (isReadOnly())
        openInFull();
    else
        FieldEditor::mouseDoubleClickEvent(event);
}

} // namespace nos::ui
