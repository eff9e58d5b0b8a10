#pragma once

#include "widgets/document/document.h"

#include <QUndoCommand>

namespace nos::ui {

/// A change that is its own inverse: it swaps what it holds with what the model holds.
class AnyEdit {
public:
    virtual ~AnyEdit() = default;

    virtual Section section() const = 0;
    virtual bool replaces() const = 0;
    virtual void toggle(Document& document) = 0;
    /// Takes over a later edit. Both are applied replacements in the same section.
    virtual void absorb(AnyEdit& later) = 0;
    /// Of a replacement: forgets the entries that equal the model's, and says whether any is left.
    virtual bool prune(const Model& model) = 0;
};

/// One entry of the undo history. Its edits are already applied when it is given them.
class Step : public QUndoCommand {
public:
    /// Steps merge if they have the same non-empty key.
    Step(Document& document, const QString& text, QString mergeKey);
    ~Step() override;

    void add(std::unique_ptr<AnyEdit> edit);
    /// Call it after the last add(). Forgets the edits that have cancelled out.
    void finish();
    bool isEmpty() const { return edits_.empty(); }
    /// Takes back all edits and forgets them.
    void rollBack();

    void undo() override;
    void redo() override;
    int id() const override;
    bool mergeWith(const QUndoCommand* other) override;

private:
    void prune();
    void toggleBackwards();

    Document& document_;
    QString mergeKey_;
    std::uint64_t meaningBefore_;
    std::uint64_t meaningAfter_;
    /// Mutable because QUndoStack hands over the step that it is about to delete as const.
    mutable std::vector<std::unique_ptr<AnyEdit>> edits_;
    bool isApplied_ = true;
};

} // namespace nos::ui
