#include "widgets/fields/field_editor.h"

#include "widgets/common/text.h"
#include "widgets/fields/completion.h"
#include "widgets/fields/highlighter.h"
#include "widgets/theme/shapes.h"

#include <QAbstractTextDocumentLayout>
#include <QMimeData>
#include <QTextBlock>
#include <QtMath>

namespace nos::ui {

namespace {

constexpr int sidePadding = 5;
constexpr int topPadding = 3;
constexpr int textMargin = 2;

} // namespace

FieldEditor::FieldEditor(Syntax syntax, QWidget* parent) : QPlainTextEdit(parent), syntax_(syntax) {
    setFrameShape(QFrame::NoFrame);
    setViewportMargins(sidePadding, topPadding, sidePadding, topPadding);
    viewport()->setAutoFillBackground(false);
    document()->setDocumentMargin(textMargin);
    setAttribute(Qt::WA_Hover);
    setTabChangesFocus(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    if (syntax != Syntax::Title && syntax != Syntax::Prose)
        setFont(theme::codeFont());
    if (syntax == Syntax::Values || syntax == Syntax::Formula || syntax == Syntax::Pattern)
        highlighter_ = new Highlighter(document(), syntax);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            &FieldEditor::fitHeight, Qt::QueuedConnection);
    connect(this, &QPlainTextEdit::textChanged, this, &FieldEditor::fitHeight);
    connect(theme::notifier(), &theme::Notifier::changed, this, &FieldEditor::recolourUnderline);
    fitHeight();
}

void FieldEditor::setVocabulary(const SharedVocabulary& vocabulary) {
    if (vocabulary == vocabulary_ || (vocabulary && vocabulary_ && *vocabulary == *vocabulary_))
        return;
    vocabulary_ = vocabulary;
    if (highlighter_)
        highlighter_->setVocabulary(vocabulary);
}

void FieldEditor::setQuiet(bool isQuiet) {
    isQuiet_ = isQuiet;
    update();
}

QTextCursor FieldEditor::cursorOver(TextSpan span) const {
    const std::string bytes = toStd(toPlainText());
    const auto positionOf = [&](std::size_t byte) {
        return static_cast<int>(toQt(std::string_view(bytes).substr(0, byte)).size());
    };
    QTextCursor cursor(document());
    cursor.setPosition(positionOf(span.begin));
    cursor.setPosition(positionOf(span.begin + span.length), QTextCursor::KeepAnchor);
    if (!cursor.hasSelection())
        cursor.movePosition(cursor.atEnd() ? QTextCursor::PreviousCharacter : QTextCursor::NextCharacter,
                            QTextCursor::KeepAnchor);
    return cursor;
}

void FieldEditor::selectSpan(TextSpan span) {
    QTextCursor cursor = cursorOver(span);
    if (span.length == 0)
        cursor.setPosition(cursor.anchor());
    setTextCursor(cursor);
}

QString FieldEditor::underlinedText() const {
    const auto underlines = extraSelections();
    return underlines.isEmpty() ? QString() : underlines.first().cursor.selectedText();
}

void FieldEditor::setFault(bool isFaulty, std::optional<TextSpan> span) {
    if (!isFaulty && !isFaulty_)
        return;
    isFaulty_ = isFaulty;
    setExtraSelections(span ? QList<QTextEdit::ExtraSelection>{{cursorOver(*span), {}}}
                            : QList<QTextEdit::ExtraSelection>{});
    recolourUnderline();
    update();
}

void FieldEditor::recolourUnderline() {
    auto underlines = extraSelections();
    for (QTextEdit::ExtraSelection& underline : underlines) {
        underline.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        underline.format.setUnderlineColor(theme::colour(theme::Role::Error));
        underline.format.setForeground(theme::colour(theme::Role::Error));
        underline.format.setBackground(theme::tint(theme::Role::Error));
    }
    setExtraSelections(underlines);
}

QSize FieldEditor::sizeHint() const {
    return {100, minimumHeight()};
}

QSize FieldEditor::minimumSizeHint() const {
    return {40, minimumHeight()};
}

void FieldEditor::fitHeight() {
    const int mostLines = syntax_ == Syntax::Prose ? 30 : 10;
    const double most = mostLines * fontMetrics().lineSpacing();
    double height = 0;
    for (QTextBlock block = document()->begin(); block.isValid() && height <= most; block = block.next())
        height += blockBoundingRect(block).height();
    setVerticalScrollBarPolicy(height > most ? Qt::ScrollBarAsNeeded : Qt::ScrollBarAlwaysOff);
    // The last block's height has the bottom margin in it.
    setFixedHeight(qCeil(std::min(height, most)) + textMargin + 2 * topPadding + 1);
}

void FieldEditor::paintFrame() {
    using theme::Role;
    if (isQuiet_ && !hasFocus() && !underMouse() && !isFaulty_)
        return;
    const Role outline = isFaulty_ ? Role::Error : hasFocus() ? Role::Accent : Role::Border;
    QPainter painter(this);
    theme::drawRoundedBox(painter, rect(), theme::colour(isEnabled() && !isReadOnly() ? Role::Surface : Role::Window),
                          theme::colour(outline));
}

bool FieldEditor::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::Paint:
        paintFrame();
        return true;
    case QEvent::FontChange:
        QPlainTextEdit::event(event);
        fitHeight();
        return true;
    case QEvent::KeyPress:
        // Here, since Tab never reaches keyPressEvent().
        if (completion_ && completion_->handle(*static_cast<QKeyEvent*>(event))) {
            event->accept();
            return true;
        }
        break;
    default:
        break;
    }
    return QPlainTextEdit::event(event);
}

void FieldEditor::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    const bool hasControl = event->modifiers().testFlag(Qt::ControlModifier);
    const bool hasShift = event->modifiers().testFlag(Qt::ShiftModifier);
    if (isEnter) {
        if (!isReadOnly() && ((syntax_ == Syntax::Prose && !hasControl) || (syntax_ == Syntax::Formula && hasShift)))
            insertPlainText(QStringLiteral("\n"));
        else
            emit enterPressed();
        return;
    }
    if (event->key() == Qt::Key_Space && hasControl) {
        offerCompletions(true);
        return;
    }
    QPlainTextEdit::keyPressEvent(event);
    const bool isTyping = !event->text().isEmpty() && event->text().front().isPrint();
    if (isTyping || (isCompleting() && event->key() == Qt::Key_Backspace))
        offerCompletions(false);
    else if (isCompleting() && (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right ||
                                event->key() == Qt::Key_Home || event->key() == Qt::Key_End))
        completion_->close();
}

void FieldEditor::offerCompletions(bool isAskedFor) {
    if (!vocabulary_ || isReadOnly())
        return;
    if (!completion_)
        completion_ = new Completion(*this, syntax_);
    completion_->offer(vocabulary_, isAskedFor);
}

bool FieldEditor::isCompleting() const {
    return completion_ && completion_->isOpen();
}

void FieldEditor::focusInEvent(QFocusEvent* event) {
    QPlainTextEdit::focusInEvent(event);
    if (syntax_ != Syntax::Prose &&
        (event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason))
        selectAll();
    update();
}

void FieldEditor::focusOutEvent(QFocusEvent* event) {
    QPlainTextEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::ActiveWindowFocusReason) {
        moveCursor(QTextCursor::Start);
        if (completion_)
            completion_->close();
    }
    update();
}

void FieldEditor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    fitHeight();
}

void FieldEditor::insertFromMimeData(const QMimeData* source) {
    const bool keepsLines = syntax_ == Syntax::Prose || syntax_ == Syntax::Formula;
    insertPlainText(keepsLines ? source->text() : source->text().simplified());
}

} // namespace nos::ui
