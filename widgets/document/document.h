#pragma once

#include "widgets/document/change.h"
#include "widgets/document/snapshot.h"

#include <QObject>

class QUndoStack;

namespace nos::ui {

struct PreparedModel;

/// The one model that all views show, and the only way to change it.
///
/// `Entry` is Constant, Lookup, Type, System, Connection or Controller. Each call below is one undo step named `text`,
/// unless a Transaction is open, and no step if it changes nothing. Steps in a row with the same non-empty `mergeKey`
/// become one, until endMerging(). They change only what they are given; edits.h has those that references follow.
/// Do not edit from a slot of aboutToChange() or changed().
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    const Model& model() const { return model_; }
    template <class Entry>
    const std::vector<Entry>& entries() const {
        return model_.*EntryTraits<Entry>::list;
    }
    /// For jobs. Cheap.
    Snapshot snapshot();
    /// Rises with every change, also on undo.
    std::uint64_t revision() const { return revision_; }
    /// As revision(), but positions and descriptions do not count.
    std::uint64_t semanticRevision() const { return semanticRevision_; }
    /// As semanticRevision(), but undo and redo bring an earlier number back.
    std::uint64_t meaning() const { return meaning_; }

    /// The first entry with that name, in constant time. Connections have no names.
    std::optional<std::size_t> find(Section section, const std::string& name) const;
    /// Null if the system names no type.
    const Type* typeOf(const System& system) const;
    /// How many systems name this type, in constant time.
    std::size_t userCount(const std::string& typeName) const;
    /// Systems and controllers share one name space, as do constants and lookups.
    bool isNameTaken(Section section, const std::string& name) const;
    /// `wanted` if it is free, else with the next free number at its end: room, room2; room7, room8.
    std::string freeName(Section section, const std::string& wanted) const;

    /// `indices` may come in any order.
    template <class Entry>
    void replace(Indices indices, std::vector<Entry> values, const QString& text, const QString& mergeKey = {});
    /// `indices` are the places that the entries will have.
    template <class Entry>
    void insert(Indices indices, std::vector<Entry> values, const QString& text);
    /// Returns the places of the new entries.
    template <class Entry>
    Indices append(std::vector<Entry> values, const QString& text);
    template <class Entry>
    void remove(Indices indices, const QString& text);
    void setHeading(Heading heading, const QString& text, const QString& mergeKey = {});

    /// Replaces entries by copies that `change(Entry&)` has worked on:
    /// `document.modify<Controller>(indices, tr("Set accuracy"), [&](Controller& c) { c.accuracy = 1; });`
    template <class Entry, class Function>
    void modify(const Indices& indices, const QString& text, const Function& change, const QString& mergeKey = {}) {
        std::vector<Entry> values;
        values.reserve(indices.size());
        for (const std::size_t index : indices)
            change(values.emplace_back(entries<Entry>().at(index)));
        replace(indices, std::move(values), text, mergeKey);
    }
    template <class Entry, class Function>
    void modify(std::size_t index, const QString& text, const Function& change, const QString& mergeKey = {}) {
        modify<Entry>(Indices{index}, text, change, mergeKey);
    }

    /// Has fields hand over what is typed in them. Called before saving, designing, undoing and closing.
    void commitPendingEdits() { emit commitRequested(); }

    /// Ends a run of merging steps: call it when a drag ends or a field loses the focus.
    void endMerging();
    /// Starts afresh with another model, and no history.
    void reset(Model model);
    void resetTo(PreparedModel&& prepared);

    QUndoStack& undoStack();
    /// Unlike the stack's own, these do nothing while a Transaction is open.
    void undo();
    void redo();

signals:
    void aboutToChange(const nos::ui::Change& change);
    void changed(const nos::ui::Change& change);
    void aboutToReset();
    void wasReset();
    /// Once after all the changes of a step, an undo or a redo, and after a reset.
    void settled();
    void commitRequested();

private:
    friend class Transaction;
    friend class Step;
    template <class Entry>
    friend class Edit;
    struct Private;

    template <class Entry>
    void perform(Change::Kind kind, Indices indices, std::vector<Entry> values, const QString& text,
                 const QString& mergeKey = {});
    void beginChange(const Change& change);
    void endChange(const Change& change, Snapshot::Patch patch);

    Model model_;
    std::uint64_t revision_ = 0;
    std::uint64_t semanticRevision_ = 0;
    std::uint64_t meaning_ = 0;
    std::unique_ptr<Private> d_;
};

/// Makes all edits during its life one undo step, or none if they change nothing. They take effect at once.
/// Transactions nest, and the outermost names the step.
class Transaction {
public:
    Transaction(Document& document, const QString& text, const QString& mergeKey = {});
    ~Transaction();
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;

    /// Takes back all that was done since the outermost transaction began.
    void rollBack();

private:
    Document& document_;
};

} // namespace nos::ui
