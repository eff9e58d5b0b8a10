#pragma once

#include "widgets/fields/field_editor.h"

#include <QTimer>

#include <functional>

namespace nos::ui {

class Document;
class Drafts;
struct DraftPlace;

/// Ties a field to a piece of the document.
struct Binding {
    QString undoText;
    /// None if the selected entries differ.
    std::function<std::optional<std::string>()> read;
    /// Edits the document, or throws TextError and leaves it alone.
    std::function<void(const std::string&)> write;
    /// Whether to write at each pause in the typing, so that problems show up at once. It is still one undo step.
    bool isLive = false;
};

/// Shows a piece of the document as text. What is typed is written on Enter, on leaving the field, and when the
/// document asks; until then no refresh touches it. Text that is refused stays, with the reason. Escape drops it.
class TextField : public FieldEditor {
    Q_OBJECT

public:
    TextField(Document& document, Syntax syntax, Binding binding, QWidget* parent = nullptr);

    void setHint(const QString& hint);
    /// `placeName` tells this field from the others that use the same drafts; its object name does if none is given.
    void keepDraftsIn(Drafts& drafts, std::function<QString()> placeName = {});
    /// Shows the document's text, or the draft that was typed over it.
    void refresh();
    /// False if the text is refused.
    bool commit();
    /// Ends the typing, before the field shows something else. Text that commit() has refused becomes a draft.
    void setAside();
    /// Forgets what has been typed and not written.
    void discard();
    bool isRefused() const { return refusal_.has_value(); }
    /// Whether some of the present typing has been written.
    bool hasWritten() const { return hasWritten_; }

    /// What validation has found in the document's text.
    void setProblem(std::optional<Problem> problem);
    /// The refusal, else the problem, else nothing.
    QString message() const;
    /// Takes the focus, and selects the span or else everything.
    void reveal(std::optional<TextSpan> span = {});

signals:
    void messageChanged();

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    DraftPlace draftPlace() const;
    bool showDraft();
    void noteTyping();
    void noteUnwritten();
    void enter();
    void write();
    void cancel();
    void display(const QString& text);
    void openInFull();
    void showMessage();
    bool leavesToWindow(const QKeyEvent& event) const;

    Document& document_;
    Binding binding_;
    Drafts* drafts_ = nullptr;
    std::function<QString()> placeName_;
    QString hint_;
    QString text_;                      ///< what the editor held when it was last looked at
    std::optional<std::string> stored_; ///< what the document held when it was last read
    std::optional<Problem> refusal_;
    std::optional<Problem> problem_;
    QTimer pause_;
    std::optional<int> stepsBefore_; ///< when this typing began; none if another edit has come between
    std::uint64_t writtenRevision_ = 0;
    bool isTyping_ = false;
    bool isUnwritten_ = false;
    bool hasWritten_ = false;
    bool isDisplaying_ = false;
    bool isOpenInFull_ = false;
};

} // namespace nos::ui
