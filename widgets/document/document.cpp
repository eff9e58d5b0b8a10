#include "widgets/document/document.h"

#include "widgets/document/disposal.h"
#include "widgets/document/edit.h"
#include "widgets/document/name_index.h"
#include "widgets/document/prepared_model.h"

#include <QUndoStack>

#include <charconv>

namespace nos::ui {

struct Document::Private {
    NameIndex names;
    QUndoStack undoStack;
    std::unique_ptr<Step> openStep;
    int openTransactions = 0;
    std::uint64_t revisionAtOpening = 0;
    /// Part of every merge key, so that raising it ends a run.
    std::uint64_t mergeRun = 0;

    std::optional<Snapshot> lastSnapshot;
    std::vector<Snapshot::Patch> patches; ///< lead from lastSnapshot to the present
    std::size_t patchedEntries = 0;
    std::size_t snapshotsSinceCopy = 0;
};

namespace {

/// Orders `values` by `indices`, keeping the first of each index.
template <class Entry>
void sortByIndex(Indices& indices, std::vector<Entry>& values) {
    if (isNormalised(indices))
        return;
    Indices order = indexRange(0, indices.size());
    std::ranges::stable_sort(order, {}, [&](std::size_t at) { return indices[at]; });
    Indices sortedIndices;
    std::vector<Entry> sortedValues;
    for (const std::size_t at : order) {
        if (!sortedIndices.empty() && sortedIndices.back() == indices[at])
            continue;
        sortedIndices.push_back(indices[at]);
        sortedValues.push_back(std::move(values.at(at)));
    }
    indices = std::move(sortedIndices);
    values = std::move(sortedValues);
}

} // namespace

Document::Document(QObject* parent) : QObject(parent), d_(std::make_unique<Private>()) {}

Document::~Document() {
    // The stack announces that it is cleared, and listeners would look at a document that is half gone.
    d_->undoStack.blockSignals(true);
}

Snapshot Document::snapshot() {
    // A whole copy now and then bounds the chain of snapshots that nobody has looked at.
    constexpr std::size_t longestChain = 1000;
    if (!d_->lastSnapshot || d_->snapshotsSinceCopy > longestChain) {
        d_->lastSnapshot.emplace(model_);
        d_->snapshotsSinceCopy = 0;
    } else if (!d_->patches.empty()) {
        d_->lastSnapshot = Snapshot(std::move(*d_->lastSnapshot), std::move(d_->patches));
        ++d_->snapshotsSinceCopy;
    }
    d_->patches.clear();
    d_->patchedEntries = 0;
    return *d_->lastSnapshot;
}

std::optional<std::size_t> Document::find(Section section, const std::string& name) const {
    return d_->names.find(section, name);
}

const Type* Document::typeOf(const System& system) const {
    const auto index = find(Section::Type, system.type);
    return index ? &model_.types[*index] : nullptr;
}

std::size_t Document::userCount(const std::string& typeName) const {
    return d_->names.userCount(typeName);
}

bool Document::isNameTaken(Section section, const std::string& name) const {
    if (section == Section::System || section == Section::Controller)
        return find(Section::System, name) || find(Section::Controller, name);
    if (section == Section::Constant || section == Section::Lookup)
        return find(Section::Constant, name) || find(Section::Lookup, name);
    return find(section, name).has_value();
}

std::string Document::freeName(Section section, const std::string& wanted) const {
    if (!wanted.empty() && !isNameTaken(section, wanted))
        return wanted;
    const std::string stem = wanted.substr(0, wanted.find_last_not_of("0123456789") + 1);
    std::uint64_t number = 1;
    std::from_chars(wanted.data() + stem.size(), wanted.data() + wanted.size(), number);
    for (;;) {
        std::string name = stem + std::to_string(++number);
        if (!isNameTaken(section, name))
            return name;
    }
}

template <class Entry>
void Document::perform(Change::Kind kind, Indices indices, std::vector<Entry> values, const QString& text,
                       const QString& mergeKey) {
    if (indices.empty())
        return;
    auto edit = std::make_unique<Edit<Entry>>(kind, std::move(indices), std::move(values));
    if (edit->replaces() && !edit->prune(model_))
        return;
    const Transaction transaction(*this, text, mergeKey);
    edit->toggle(*this);
    d_->openStep->add(std::move(edit));
}

template <class Entry>
void Document::replace(Indices indices, std::vector<Entry> values, const QString& text, const QString& mergeKey) {
    sortByIndex(indices, values);
    perform(Change::Kind::Replaced, std::move(indices), std::move(values), text, mergeKey);
}

template <class Entry>
void Document::insert(Indices indices, std::vector<Entry> values, const QString& text) {
    sortByIndex(indices, values);
    perform(Change::Kind::Inserted, std::move(indices), std::move(values), text);
}

template <class Entry>
Indices Document::append(std::vector<Entry> values, const QString& text) {
    Indices indices = indexRange(entries<Entry>().size(), entries<Entry>().size() + values.size());
    perform(Change::Kind::Inserted, indices, std::move(values), text);
    return indices;
}

template <class Entry>
void Document::remove(Indices indices, const QString& text) {
    normalise(indices);
    perform<Entry>(Change::Kind::Removed, std::move(indices), {}, text);
}

void Document::setHeading(Heading heading, const QString& text, const QString& mergeKey) {
    perform<Heading>(Change::Kind::Replaced, {0}, {std::move(heading)}, text, mergeKey);
}

void Document::endMerging() {
    ++d_->mergeRun;
}

void Document::reset(Model model) {
    resetTo(PreparedModel(std::move(model)));
}

void Document::resetTo(PreparedModel&& prepared) {
    emit aboutToReset();
    disposeContents(model_);
    disposeContents(d_->names);
    disposeContents(d_->lastSnapshot);
    model_ = std::move(prepared.model);
    d_->names = std::move(prepared.names);
    d_->lastSnapshot = std::move(prepared.snapshot);
    d_->patches.clear();
    d_->patchedEntries = 0;
    d_->snapshotsSinceCopy = 0;
    ++revision_;
    meaning_ = ++semanticRevision_;
    emit wasReset();
    d_->undoStack.clear();
    emit settled();
}

QUndoStack& Document::undoStack() {
    return d_->undoStack;
}

void Document::undo() {
    if (d_->openStep)
        return;
    commitPendingEdits();
    d_->undoStack.undo();
}

void Document::redo() {
    if (d_->openStep)
        return;
    commitPendingEdits();
    d_->undoStack.redo();
}

void Document::beginChange(const Change& change) {
    emit aboutToChange(change);
    d_->names.beforeChange(model_, change);
}

void Document::endChange(const Change& change, Snapshot::Patch patch) {
    d_->names.afterChange(model_, change);
    ++revision_;
    if (change.isSemantic)
        meaning_ = ++semanticRevision_;

    // Past this, copying the model is cheaper than replaying the edits.
    const std::size_t mostPatched = 1000 + 2 * (model_.systems.size() + model_.connections.size());
    d_->patchedEntries += change.indices.size();
    if (d_->lastSnapshot && d_->patchedEntries > mostPatched) {
        disposeContents(d_->lastSnapshot);
        disposeContents(d_->patches);
    }
    if (d_->lastSnapshot)
        d_->patches.push_back(std::move(patch));
    emit changed(change);
}

Transaction::Transaction(Document& document, const QString& text, const QString& mergeKey) : document_(document) {
    Document::Private& d = *document.d_;
    if (d.openTransactions++ > 0)
        return;
    const QString key = mergeKey.isEmpty() ? QString() : QString::number(d.mergeRun) + u':' + mergeKey;
    d.openStep = std::make_unique<Step>(document, text, key);
    d.revisionAtOpening = document.revision();
}

Transaction::~Transaction() {
    Document::Private& d = *document_.d_;
    if (--d.openTransactions > 0)
        return;
    std::unique_ptr<Step> step = std::move(d.openStep);
    const bool hasChanged = document_.revision() != d.revisionAtOpening;
    step->finish();
    if (!step->isEmpty())
        d.undoStack.push(step.release());
    if (hasChanged)
        emit document_.settled();
}

void Transaction::rollBack() {
    document_.d_->openStep->rollBack();
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define NOS_INSTANTIATE_EDITS(Entry)                                                                                   \
    template void Document::replace(Indices, std::vector<Entry>, const QString&, const QString&);                      \
    template void Document::insert(Indices, std::vector<Entry>, const QString&);                                       \
    template Indices Document::append(std::vector<Entry>, const QString&);                                             \
    template void Document::remove<Entry>(Indices, const QString&)
// NOLINTEND(bugprone-macro-parentheses)

NOS_INSTANTIATE_EDITS(Constant);
NOS_INSTANTIATE_EDITS(Lookup);
NOS_INSTANTIATE_EDITS(Type);
NOS_INSTANTIATE_EDITS(System);
NOS_INSTANTIATE_EDITS(Connection);
NOS_INSTANTIATE_EDITS(Controller);

} // namespace nos::ui
