#include "widgets/fields/range_text.h"
#include <QCoreApplication>
#include <cmath>
#include <map>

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

struct RangeWords {
    Q_DECLARE_TR_FUNCTIONS(RangeText)
};

/// What follows each word of a real range, such as `cells`; its start is under "". None if a word comes twice.
std::optional<std::map<std::string_view, std::string_view>> clausesOf(std::string_view text) {
    std::map<std::string_view, std::string_view> clauses;
    std::string_view opening;
    std::size_t begin = 0;
    int depth = 0;
    for (const Token& token : tokenizeFormula(text)) {
        const std::string_view word = token.in(text);
        const std::string_view part = trimmed(text.substr(begin, token.span.begin - begin));
        depth += depthChange(word);
        if (depth != 0 ||
            !(clauses.empty() ? word == ".." : isOneOf(word, {"cells", "error", "real", "leave", "stop", "wrap"})))
            continue;
        // A parameter may have the name of such a word.
        if (isOneOf(opening, {"", "..", "cells", "error"}) ? !quantityIn(part) : !part.empty())
            continue;
        if (!clauses.emplace(opening, part).second)
            return std::nullopt;
        opening = word;
        begin = token.span.begin + token.span.length;
    }
    return clauses.emplace(opening, trimmed(text.substr(begin))).second ? std::optional(clauses) : std::nullopt;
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

std::optional<RealRange> realRangeIn(std::string_view text, RealRange base) {
    const auto clauses = clausesOf(text);
    if (!clauses || clauses->size() < 3)
        return std::nullopt;
    for (const auto& [word, part] : *clauses) {
        const std::optional<Quantity> quantity = quantityIn(part);
        if (isOneOf(word, {"", "..", "cells", "error"}) ? !quantity : !part.empty())
            return std::nullopt;
        if (word == "cells")
            base.cells = quantity;
        else if (quantity)
            (word.empty() ? base.from : word == ".." ? base.to : base.error) = *quantity;
        for (const RangeEdge edge : {RangeEdge::Leave, RangeEdge::Stop, RangeEdge::Wrap})
            if (word == toText(edge))
                base.edge = edge;
    }
    requireSense(base, text);
    return base;
}

std::string rangeText(const RealRange& range) {
    std::string text =
        rangeText(Range{range.from, range.to}) + (range.cells ? " cells " + quantityText(*range.cells) : " real");
    if (range.edge != RangeEdge::Leave)
        text.append(" ").append(toText(range.edge));
    return range.error == Quantity(0) ? text : text + " error " + quantityText(range.error);
}

void requireSense(const RealRange& range, std::string_view text) {
    QString fault;
    if (!range.from.formula && !range.to.formula && range.to.number <= range.from.number)
        fault = RangeWords::tr("A real range goes from a lower number to a higher one.");
    else if (const auto& cells = range.cells;
             cells && !cells->formula && (cells->number < 1 || cells->number != std::floor(cells->number)))
        fault = RangeWords::tr("The number of cells is a whole number, and at least 1.");
    else if (range.error.number < 0)
        fault = RangeWords::tr("A sensor's error cannot be negative.");
    if (!fault.isEmpty())
        throw TextError(fault.toStdString(), {0, text.size()});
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

} // namespace nos::ui
