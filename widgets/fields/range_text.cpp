#include "widgets/fields/range_text.h"

#include "core/base/text.h"
#include "core/language/brackets.h"
#include "core/language/tokens.h"

namespace nos::ui {

namespace {

/// Whether the tokens could be one formula, as far as that sets it apart from a list: no two operands meet.
bool looksLikeOneFormula(std::span<const Token> tokens, std::string_view text) {
    bool wantsOperand = true;
    for (const Token& token : tokens) {
        const std::string_view word = token.in(text);
        if (token.kind == Token::Kind::Invalid || (token.kind != Token::Kind::Operator && !wantsOperand))
            return false;
        wantsOperand = token.kind == Token::Kind::Operator && word != ")" && word != "}";
    }
    return !wantsOperand;
}

std::optional<Quantity> quantityIn(std::string_view text) {
    if (const auto number = numberIn(text))
        return *number;
    return looksLikeOneFormula(tokenizeFormula(text), text) ? std::optional(Quantity::of(std::string(trimmed(text))))
                                                            : std::nullopt;
}

std::string quantityText(const Quantity& quantity) {
    return quantity.formula.value_or(formatNumber(quantity.number));
}

} // namespace

std::optional<double> numberIn(std::string_view text) {
    constexpr std::string_view typesetMinus = "−";
    text = trimmed(text);
    if (text.starts_with(typesetMinus))
        return parseNumber("-" + std::string(text.substr(typesetMinus.size())));
    return parseNumber(text.starts_with('+') ? text.substr(1) : text);
}

std::optional<Range> formulaRangeIn(std::string_view text) {
    std::vector<std::string_view> parts;
    std::size_t begin = 0;
    int depth = 0;
    for (const Token& token : tokenizeFormula(text)) {
        const std::string_view word = token.in(text);
        const std::string_view part = text.substr(begin, token.span.begin - begin);
        depth += depthChange(word);
        if (depth != 0)
            continue;
        if (word == "," || (word == ".." && !parts.empty()))
            return std::nullopt;
        // A parameter may be called step.
        if (word == ".." || (word == "step" && parts.size() == 1 && quantityIn(part))) {
            parts.push_back(part);
            begin = token.span.begin + token.span.length;
        }
    }
    if (parts.empty())
        return std::nullopt;
    parts.push_back(text.substr(begin));
    const auto from = quantityIn(parts[0]);
    const auto to = quantityIn(parts[1]);
    const auto step = parts.size() > 2 ? quantityIn(parts[2]) : Quantity(1);
    if (!from || !to || !step || !Range{*from, *to, *step}.hasFormulas())
        return std::nullopt;
    return Range{*from, *to, *step};
}

std::string rangeText(const Range& range) {
    return quantityText(range.from) + ".." + quantityText(range.to) +
           (range.step == Quantity(1) ? "" : " step " + quantityText(range.step));
}

} // namespace nos::ui
