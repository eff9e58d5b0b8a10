#include "widgets/fields/highlighter.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"

namespace nos::ui {

theme::Role roleOf(Word::Kind kind) {
    switch (kind) {
    case Word::Kind::Variable:
    case Word::Kind::Derived:
        return theme::Role::SyntaxVariable;
    case Word::Kind::Input:
    case Word::Kind::System: // no text has both
        return theme::Role::SyntaxInput;
    case Word::Kind::Constant:
        return theme::Role::SyntaxConstant;
    case Word::Kind::Symbol:
        return theme::Role::SyntaxSymbol;
    case Word::Kind::Atom:
        return theme::Role::SyntaxNumber;
    case Word::Kind::Lookup:
    case Word::Kind::Function:
        break;
    }
    return theme::Role::SyntaxFunction;
}

Highlighter::Highlighter(QTextDocument* document, Syntax syntax) : QSyntaxHighlighter(document), syntax_(syntax) {
    connect(theme::notifier(), &theme::Notifier::changed, this, &QSyntaxHighlighter::rehighlight);
}

void Highlighter::setVocabulary(SharedVocabulary vocabulary) {
    vocabulary_ = std::move(vocabulary);
    rehighlight();
}

void Highlighter::highlightBlock(const QString& text) {
    // Laying out a line takes time that grows with the square of its coloured stretches.
    constexpr qsizetype longestColoured = 4000;
    const std::string bytes = toStd(text.left(longestColoured));
    const std::vector<Token> tokens = syntax_ == Syntax::Pattern ? tokenizePattern(bytes) : tokenizeFormula(bytes);
    // The names in a range are constants and parameters, where in a list they would be symbols.
    const bool isRange = syntax_ == Syntax::Values &&
                         std::ranges::any_of(tokens, [&](const Token& token) { return token.in(bytes) == ".."; }) &&
                         bytes.find_first_of(",|;") == std::string::npos;
    std::size_t byte = 0;
    int position = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Token& token = tokens[at];
        const QString word = toQt(token.in(bytes));
        position += toQt(std::string_view(bytes).substr(byte, token.span.begin - byte)).size();
        byte = token.span.begin;

        theme::Role role = theme::Role::SyntaxOperator;
        if (token.kind == Token::Kind::Number)
            role = theme::Role::SyntaxNumber;
        else if (token.kind == Token::Kind::Quoted)
            role = theme::Role::SyntaxSymbol;
        else if (token.kind == Token::Kind::Name && isRange)
            role = isOneOf(token.in(bytes), {"step", "cells", "error", "real", "leave", "stop", "wrap"})
                       ? theme::Role::SyntaxOperator
                       : theme::Role::SyntaxConstant;
        else if (token.kind == Token::Kind::Name)
            role = roleOfName(word, at + 1 < tokens.size() && tokens[at + 1].in(bytes) == "(", token.inFormula);
        else if (token.kind == Token::Kind::System)
            role = roleOfPort(token.in(bytes), {});
        else if (token.kind == Token::Kind::Member)
            role = roleOfPort(tokens[at - 1].in(bytes), word.mid(1));
        setFormat(position, static_cast<int>(word.size()), theme::colour(role));
    }
}

theme::Role Highlighter::roleOfName(const QString& name, bool isCalled, bool isInFormula) const {
    if (syntax_ == Syntax::Values && name == u"step")
        return theme::Role::SyntaxOperator;
    if (syntax_ == Syntax::Values || !isInFormula)
        return theme::Role::SyntaxSymbol;
    const Word* word = vocabulary_ ? vocabulary_->find(name, isCalled) : nullptr;
    return word ? roleOf(word->kind) : theme::Role::Text;
}

/// With no member, that of the system itself.
theme::Role Highlighter::roleOfPort(std::string_view system, const QString& member) const {
    for (const Word& word : vocabulary_ ? vocabulary_->membersOf(systemNamed(system)) : std::vector<Word>())
        if (member.isEmpty() || word.text == member)
            return roleOf(member.isEmpty() ? Word::Kind::System : word.kind);
    return theme::Role::Text;
}

} // namespace nos::ui
