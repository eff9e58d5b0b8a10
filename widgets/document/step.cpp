#include "widgets/document/step.h"

#include "widgets/document/disposal.h"

#include <algorithm>
#include <utility>

namespace nos::ui {

Step::Step(Document& document, const QString& text, QString mergeKey)
    : document_(document), mergeKey_(std::move(mergeKey)), meaningBefore_(document.meaning()),
      meaningAfter_(meaningBefore_) {
    // QUndoCommand gives a line break a meaning of its own.
    setText(text.simplified());
}

Step::~Step() {
    if (!edits_.empty())
        disposeContents(edits_);
}

void Step::add(std::unique_ptr<AnyEdit> edit) {
    const auto last = std::find_if(edits_.rbegin(), edits_.rend(),
                                   [&](const auto& earlier) { return earlier->section() == edit->section(); });
    if (last == edits_.rend() || !edit->replaces() || !(*last)->replaces()) {
        edits_.push_back(std::move(edit));
        return;
    }
    (*last)->absorb(*edit);
}

void Step::finish() {
    prune();
    if (isEmpty())
        document_.meaning_ = meaningBefore_;
    meaningAfter_ = document_.meaning();
}

void Step::prune() {
    std::vector<Section> passed;
    for (std::size_t at = edits_.size(); at-- > 0;) {
        AnyEdit& edit = *edits_[at];
        // Only the last edit of a section can be compared with the model.
        if (std::ranges::find(passed, edit.section()) != passed.end())
            continue;
        if (edit.replaces() && !edit.prune(document_.model()))
            edits_.erase(edits_.begin() + static_cast<std::ptrdiff_t>(at));
        else
            passed.push_back(edit.section());
    }
}

void Step::rollBack() {
    toggleBackwards();
    edits_.clear();
}

void Step::undo() {
    toggleBackwards();
    isApplied_ = false;
    document_.endMerging();
    emit document_.settled();
}

void Step::redo() {
    if (std::exchange(isApplied_, true))
        return;
    for (const auto& edit : edits_)
        edit->toggle(document_);
    document_.meaning_ = meaningAfter_;
    emit document_.settled();
}

int Step::id() const {
    return mergeKey_.isEmpty() ? -1 : 0;
}

bool Step::mergeWith(const QUndoCommand* other) {
    const auto* later = static_cast<const Step*>(other);
    if (later->mergeKey_ != mergeKey_)
        return false;
    for (auto& edit : later->edits_)
        add(std::move(edit));
    finish();
    setObsolete(isEmpty());
    return true;
}

void Step::toggleBackwards() {
    for (std::size_t at = edits_.size(); at-- > 0;)
        edits_[at]->toggle(document_);
    document_.meaning_ = meaningBefore_;
}

} // namespace nos::ui
