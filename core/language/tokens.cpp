#include "core/language/tokens.h"

#include "core/base/text.h"
#include "core/base/utf8.h"

#include <algorithm>

namespace nos {
namespace {

bool isDigitAt(std::string_view text, std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

std::size_t skipDigits(std::string_view text, std::size_t at) {
    while (isDigitAt(text, at))
        ++at;
    return at;
}

std::size_t numberLength(std::string_view text) {
    std::size_t end = skipDigits(text, 1);
    if (text.substr(end).starts_with('.') && isDigitAt(text, end + 1))
        end = skipDigits(text, end + 1);
    if (end + 1 < text.size() && (text[end] == 'e' || text[end] == 'E')) {
        const std::size_t digits = end + (text[end + 1] == '+' || text[end + 1] == '-' ? 2 : 1);
        if (isDigitAt(text, digits))
            end = skipDigits(text, digits);
    }
    return end;
}

std::size_t spaceLength(std::string_view text) {
    if (text.starts_with("\u00A0"))
        return 2;
    return text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r') ? 1 : 0;
}

std::size_t operatorLength(std::string_view text, bool inFormula) {
    if (inFormula) {
        for (const std::string_view pair : {"..", "&&", "||", "<=", ">=", "==", "!="}) {
            if (text.starts_with(pair))
                return 2;
        }
    }
    const std::string_view signs = inFormula ? "-+*/%()<>!?:,{}" : "|()*+?{}<>,.[]";
    return signs.find(text[0]) == std::string_view::npos ? 0 : 1;
}

bool beginsMember(std::string_view text) {
    return text.starts_with('.') && identifierLength(text.substr(1)) > 0;
}

/// The length of a system's name that `text` starts with, if a port follows it; else 0.
std::size_t systemLength(std::string_view text) {
    std::size_t length = identifierLength(text);
    // Within quotes, two quotes stand for one.
    while (text[0] == '\'' && length < text.size() && text[length] == '\'') {
        const std::size_t close = text.find('\'', length + 1);
        if (close == std::string_view::npos)
            return 0;
        length = close + 1;
    }
    return beginsMember(text.substr(length)) ? length : 0;
}

Token tokenAt(std::string_view whole, std::size_t begin, bool inFormula) {
    const std::string_view text = whole.substr(begin);
    const auto token = [&](Token::Kind kind, std::size_t length) { return Token{kind, {begin, length}, inFormula}; };
    if (isDigitAt(text, 0) || (!inFormula && text[0] == '-' && isDigitAt(text, 1)))
        return token(Token::Kind::Number, numberLength(text));
    if (const std::size_t length = inFormula ? systemLength(text) : 0)
        return token(Token::Kind::System, length);
    if (const std::size_t length = identifierLength(text))
        return token(Token::Kind::Name, length);
    if (text[0] == '\'') {
        const std::size_t close = text.find('\'', 1);
        return close == std::string_view::npos ? token(Token::Kind::Invalid, text.size())
                                               : token(Token::Kind::Quoted, close + 1);
    }
    if (const std::size_t length = operatorLength(text, inFormula))
        return token(Token::Kind::Operator, length);
    std::size_t length = 1;
    while (length < text.size() && !beginsCharacter(text[length]))
        ++length;
    return token(Token::Kind::Invalid, length);
}

std::vector<Token> tokenize(std::string_view text, bool isPattern) {
    std::vector<Token> tokens;
    bool inFormula = !isPattern;
    for (std::size_t at = 0; at < text.size();) {
        if (const std::size_t length = spaceLength(text.substr(at))) {
            at += length;
            continue;
        }
        if (isPattern && text[at] == ']')
            inFormula = false;
        tokens.push_back(tokenAt(text, at, inFormula));
        if (isPattern && text[at] == '[')
            inFormula = true;
        at += tokens.back().span.length;
        if (tokens.back().kind == Token::Kind::System) {
            tokens.push_back({Token::Kind::Member, {at, 1 + identifierLength(text.substr(at + 1))}});
            at += tokens.back().span.length;
        }
    }
    return tokens;
}

} // namespace

std::vector<Token> tokenizeFormula(std::string_view text) {
    return tokenize(text, false);
}

std::vector<Token> tokenizePattern(std::string_view text) {
    return tokenize(text, true);
}

std::string systemSource(std::string_view name) {
    return isIdentifier(name) ? std::string(name) : "'" + withReplaced(name, "'", "''") + "'";
}

std::string systemNamed(std::string_view source) {
    return source.starts_with('\'') ? withReplaced(source.substr(1, source.size() - 2), "''", "'")
                                    : std::string(source);
}

void refuseToken(const Token& token, std::string_view text) {
    const std::string word(token.in(text));
    if (word.starts_with('\''))
        throw TextError("this quote is never closed", token.span);
    const bool isHalfAnOperator = token.inFormula && (word == "=" || word == "&" || word == "|");
    const std::string hint = isHalfAnOperator ? ". Did you mean " + inQuotes(word + word) + "?" : "";
    throw TextError("unexpected character " + inQuotes(word) + hint, token.span);
}

} // namespace nos
