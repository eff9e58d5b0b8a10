#include "widgets/fields/completion.h"

#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/fields/highlighter.h"
#include "widgets/fields/picker.h"

#include <QCompleter>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QListView>
#include <QPlainTextEdit>
#include <QStandardItemModel>
#include <QTextBlock>

namespace nos::ui {

namespace {

constexpr int isCalledRole = detailRole + 1;

struct Prefix {
    QString text;
    bool isInFormula = true;
};

/// The unfinished name or quoted symbol that `text` ends with.
Prefix prefixOf(const QString& text, Syntax syntax) {
    // One more letter gives a last token to ask even where no name has been begun.
    const std::string bytes = toStd(text) + "a";
    const Token last = (syntax == Syntax::Pattern ? tokenizePattern(bytes) : tokenizeFormula(bytes)).back();
    return {toQt(last.in(bytes)).chopped(1), last.inFormula};
}

bool fitsPrefix(const Word& word, const Prefix& prefix) {
    if (!prefix.isInFormula && word.kind != Word::Kind::Symbol)
        return false;
    const bool skipsQuote = word.text.startsWith(u'\'') && !prefix.text.startsWith(u'\'');
    return QStringView(word.text).mid(skipsQuote ? 1 : 0).startsWith(prefix.text, Qt::CaseInsensitive);
}

} // namespace

Completion::Completion(QPlainTextEdit& editor, Syntax syntax)
    : QObject(&editor), editor_(editor), syntax_(syntax), offers_(new QStandardItemModel(this)),
      completer_(new QCompleter(offers_, this)) {
    completer_->setWidget(&editor);
    completer_->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    QAbstractItemView* popup = completer_->popup();
    popup->setObjectName(QStringLiteral("completions"));
    popup->setAccessibleName(QCoreApplication::translate("Completion", "Completions"));
    popup->setFont(theme::codeFont());
    popup->setFrameStyle(QFrame::Box | QFrame::Plain);
    popup->setItemDelegate(makeDetailDelegate(popup));
    connect(popup, &QAbstractItemView::clicked, this, &Completion::insert);
}

void Completion::offer(const Vocabulary& vocabulary, bool isAskedFor) {
    constexpr int mostOffers = 100;
    const QTextCursor cursor = editor_.textCursor();
    const Prefix prefix = prefixOf(cursor.block().text().left(cursor.positionInBlock()), syntax_);
    const bool isWhole = vocabulary.find(prefix.text, false) || vocabulary.find(prefix.text, true);
    offers_->clear();
    prefixLength_ = static_cast<int>(prefix.text.size());
    if (isAskedFor || (prefixLength_ > 0 && !isWhole)) {
        for (const Word& word : vocabulary.words()) {
            if (offers_->rowCount() == mostOffers || !fitsPrefix(word, prefix))
                continue;
            auto* item = new QStandardItem(word.text);
            item->setData(word.detail, detailRole);
            item->setData(word.isCalled(), isCalledRole);
            item->setForeground(theme::colour(roleOf(word.kind)));
            offers_->appendRow(item);
        }
    }
    if (offers_->rowCount() == 0)
        close();
    else
        open();
}

void Completion::open() {
    constexpr int popupWidth = 260;
    const QRect line = editor_.cursorRect();
    completer_->complete({0, line.top(), popupWidth, line.height() + 8});
    completer_->popup()->setCurrentIndex(completer_->completionModel()->index(0, 0));
}

bool Completion::isOpen() const {
    return completer_->popup()->isVisible();
}

void Completion::close() {
    completer_->popup()->hide();
}

bool Completion::handle(const QKeyEvent& event) {
    if (!isOpen())
        return false;
    if (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter || event.key() == Qt::Key_Tab)
        insert(completer_->popup()->currentIndex());
    else if (event.key() == Qt::Key_Escape)
        close();
    else
        return false;
    return true;
}

void Completion::insert(const QModelIndex& index) {
    close();
    if (!index.isValid())
        return;
    QTextCursor cursor = editor_.textCursor();
    const bool needsBracket =
        index.data(isCalledRole).toBool() && editor_.document()->characterAt(cursor.position()) != u'(';
    cursor.setPosition(cursor.position() - prefixLength_, QTextCursor::KeepAnchor);
    cursor.insertText(index.data().toString() + (needsBracket ? QStringLiteral("(") : QString()));
    editor_.setTextCursor(cursor);
}

} // namespace nos::ui
