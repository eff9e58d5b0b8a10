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

constexpr int wordKindRole = detailRole + 1;

struct Prefix {
    QString text;
    bool isInFormula = true;
    std::optional<std::string> system; ///< whose name and a dot it follows
};

/// The unfinished name or quoted symbol that `text` ends with.
Prefix prefixOf(const QString& text, Syntax syntax) {
    // One more letter gives a last token to ask even where no name has been begun.
    const std::string bytes = toStd(text) + "a";
    const std::vector<Token> tokens = syntax == Syntax::Pattern ? tokenizePattern(bytes) : tokenizeFormula(bytes);
    const QString last = toQt(tokens.back().in(bytes)).chopped(1);
    if (tokens.back().kind == Token::Kind::Member)
        return {last.mid(1), true, systemNamed(tokens[tokens.size() - 2].in(bytes))};
    return {last, tokens.back().inFormula};
}

bool fitsPrefix(const Word& word, const Prefix& prefix) {
    if (word.kind != Word::Kind::Symbol && prefix.isInFormula == (word.kind == Word::Kind::Atom))
        return false;
    const bool skipsQuote = word.text.startsWith(u'\'') && !prefix.text.startsWith(u'\'');
    return QStringView(word.text).mid(skipsQuote ? 1 : 0).startsWith(prefix.text, Qt::CaseInsensitive);
}

std::vector<Word> wordsFor(const Vocabulary& vocabulary, const Prefix& prefix, bool isAskedFor) {
    std::vector<Word> words = prefix.system ? vocabulary.membersOf(*prefix.system) : vocabulary.words();
    const bool isWhole = std::ranges::count(words, prefix.text, &Word::text) > 0;
    if (!isAskedFor && (isWhole || (prefix.text.isEmpty() && !prefix.system)))
        return {};
    std::erase_if(words, [&](const Word& word) { return !fitsPrefix(word, prefix); });
    if (prefix.isInFormula && !prefix.system) {
        const bool isQuoted = prefix.text.startsWith(u'\'');
        const std::vector<Word> systems = vocabulary.systemsStartingWith(toStd(prefix.text.mid(isQuoted ? 1 : 0)));
        words.insert(std::ranges::find_if(words, &Word::isCalled), systems.begin(), systems.end());
    }
    return words;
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

void Completion::offer(SharedVocabulary vocabulary, bool isAskedFor) {
    constexpr std::size_t mostOffers = 100;
    vocabulary_ = std::move(vocabulary);
    const QTextCursor cursor = editor_.textCursor();
    const Prefix prefix = prefixOf(cursor.block().text().left(cursor.positionInBlock()), syntax_);
    const std::vector<Word> words = wordsFor(*vocabulary_, prefix, isAskedFor);
    offers_->clear();
    prefixLength_ = static_cast<int>(prefix.text.size());
    for (const Word& word : std::span(words).first(std::min(words.size(), mostOffers))) {
        auto* item = new QStandardItem(word.text);
        item->setData(word.detail, detailRole);
        item->setData(static_cast<int>(word.kind), wordKindRole);
        item->setForeground(theme::colour(roleOf(word.kind)));
        offers_->appendRow(item);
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
    const Word word{static_cast<Word::Kind>(index.data(wordKindRole).toInt()), index.data().toString()};
    const QChar next = editor_.document()->characterAt(cursor.position());
    const QString sign = word.isCalled()                   ? QStringLiteral("(")
                         : word.kind == Word::Kind::System ? QStringLiteral(".")
                                                           : "";
    cursor.setPosition(cursor.position() - prefixLength_, QTextCursor::KeepAnchor);
    cursor.insertText(word.text + (sign == next ? QString() : sign));
    editor_.setTextCursor(cursor);
    if (word.kind == Word::Kind::System && sign != next)
        offer(vocabulary_, true);
}

} // namespace nos::ui
