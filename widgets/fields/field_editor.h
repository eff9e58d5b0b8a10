#pragma once

#include "core/model/problem.h"
#include "widgets/fields/syntax.h"
#include "widgets/fields/vocabulary.h"

#include <QPlainTextEdit>

namespace nos::ui {

class Completion;
class Highlighter;

/// Looks like a line edit, but wraps and grows with its text, and has highlighting, completion and an underline.
class FieldEditor : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit FieldEditor(Syntax syntax, QWidget* parent = nullptr);

    void setVocabulary(const SharedVocabulary& vocabulary);
    /// Without a frame until it is pointed at, so that it reads as text.
    void setQuiet(bool isQuiet);

    /// Spans are in bytes of the text as UTF-8. An empty one stands for the nearest character.
    void selectSpan(TextSpan span);
    QString underlinedText() const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

signals:
    void enterPressed();

protected:
    void setFault(bool isFaulty, std::optional<TextSpan> span);

    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void insertFromMimeData(const QMimeData* source) override;
    bool isCompleting() const;

private:
    QTextCursor cursorOver(TextSpan span) const;
    void fitHeight();
    void paintFrame();
    void offerCompletions(bool isAskedFor);
    void recolourUnderline();

    Syntax syntax_;
    SharedVocabulary vocabulary_;
    Highlighter* highlighter_ = nullptr;
    Completion* completion_ = nullptr;
    bool isQuiet_ = false;
    bool isFaulty_ = false;
};

} // namespace nos::ui
