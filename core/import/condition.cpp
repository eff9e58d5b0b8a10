#include "core/import/condition.h"

#include "core/base/text.h"

#include <array>

namespace nos {

std::string withPlainLogicSigns(std::string_view text) {
    using Sign = std::pair<std::string_view, std::string_view>;
    constexpr std::array signs{Sign{"¬", "!"},  Sign{"￢", "!"}, Sign{"！", "!"}, Sign{"∼", "!"}, Sign{"～", "!"},
                               Sign{"∧", "&"},  Sign{"⋀", "&"},  Sign{"＆", "&"}, Sign{"∨", "|"}, Sign{"⋁", "|"},
                               Sign{"｜", "|"}, Sign{"（", "("}, Sign{"）", ")"}};
    std::string plain(text);
    for (const auto& [sign, replacement] : signs)
        plain = withReplaced(plain, sign, replacement);
    return plain;
}

std::optional<LabelCondition::Token> LabelCondition::takeToken(std::string_view& text) {
    const char first = text[0];
    const bool isDoubled = (first == '&' || first == '|') && text.size() > 1 && text[1] == first;
    const std::size_t nameLength = identifierLength(text);
    const std::string_view spelling = text.substr(0, nameLength > 0 ? nameLength : isDoubled ? 2 : 1);
    text = stripped(text.substr(spelling.size()));
    const std::string word = lowerCase(spelling);
    if (isOneOf(word, {"(", ")"}))
        return Token{first == '(' ? Kind::Open : Kind::Close};
    if (isOneOf(word, {"|", "||", "or"}))
        return Token{Kind::Or};
    if (isOneOf(word, {"&", "&&", "and"}))
        return Token{Kind::And};
    if (isOneOf(word, {"!", "~", "not"}))
        return Token{Kind::Not};
    if (isOneOf(word, {"1", "true", "0", "false"}))
        return Token{word == "1" || word == "true" ? Kind::True : Kind::False};
    return nameLength > 0 ? std::optional(Token{Kind::Name, std::string(spelling)}) : std::nullopt;
}

std::optional<LabelCondition> LabelCondition::parse(std::string_view text) {
    const std::string plain = "(" + withReplaced(withReplaced(withPlainLogicSigns(text), "⊤", "1"), "⊥", "0") + ")";
    LabelCondition condition;
    std::vector<Kind> pending;
    bool wantsOperand = true;
    for (std::string_view rest = plain; !rest.empty();) {
        const std::optional<Token> token = takeToken(rest);
        if (!token)
            return std::nullopt;
        const Kind kind = token->kind;
        const bool followsOperand = kind == Kind::Or || kind == Kind::And || kind == Kind::Close;
        if (followsOperand == wantsOperand || (followsOperand && pending.empty()))
            return std::nullopt;
        wantsOperand = kind < Kind::Close;
        for (; followsOperand && pending.back() >= (kind == Kind::Close ? Kind::Or : kind); pending.pop_back())
            condition.postfix_.push_back({pending.back()});
        if (kind == Kind::Close)
            pending.pop_back();
        else if (wantsOperand)
            pending.push_back(kind);
        else
            condition.postfix_.push_back(*token);
    }
    return pending.empty() ? std::optional(condition) : std::nullopt;
}

std::vector<std::string> LabelCondition::names() const {
    std::vector<std::string> names;
    for (const Token& token : postfix_) {
        if (token.kind == Kind::Name)
            names.push_back(token.name);
    }
    return names;
}

bool LabelCondition::holds(const std::function<bool(const std::string&)>& valueOf) const {
    std::vector<bool> values;
    for (const Token& token : postfix_) {
        if (token.kind >= Kind::Name) {
            values.push_back(token.kind == Kind::Name ? valueOf(token.name) : token.kind == Kind::True);
        } else if (token.kind == Kind::Not) {
            values.back().flip();
        } else {
            const bool right = values.back();
            values.pop_back();
            values.back() = token.kind == Kind::And ? values.back() && right : values.back() || right;
        }
    }
    return values.back();
}

} // namespace nos
