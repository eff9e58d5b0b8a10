#include "widgets/edits/missing_lookup.h"

#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/edits/lookup_edits.h"
#include "widgets/edits/type_parts.h"
#include "widgets/fields/value_text.h"

#include <algorithm>

namespace nos::ui {

namespace {

/// For each argument of the call whose bracket `tokens` start with, its token if it has just one. None if it is open.
std::optional<std::vector<std::string>> argumentsOfCall(std::span<const Token> tokens, std::string_view formula) {
    std::vector<std::string> arguments;
    std::size_t start = 1;
    int depth = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const std::string_view word = tokens[at].in(formula);
        depth += word == "(" || word == "{" ? 1 : word == ")" || word == "}" ? -1 : 0;
        if (depth == 0 || (depth == 1 && word == ",")) {
            arguments.emplace_back(at == start + 1 ? tokens[start].in(formula) : "");
            start = at + 1;
        }
        if (depth == 0)
            return arguments;
    }
    return std::nullopt;
}

Lookup lookupFor(const Type& type, std::string name, const std::vector<std::string>& arguments) {
    constexpr double mostRows = 1000;
    Lookup lookup{std::move(name), {}, {{0.0}}};
    for (const std::string& argument : arguments) {
        const Variable* slot = slotNamed(type, argument);
        addLookupColumn(lookup, slot ? argument : "key");
        const auto* range = slot ? std::get_if<Range>(&slot->values) : nullptr;
        if (!slot || (range && (range->step.number <= 0 || range->from.number > range->to.number ||
                                (range->to.number - range->from.number) / range->step.number >= mostRows)))
            continue;
        const std::vector<Value> keys =
            range ? parseValues(domainText(*range), Spelling::Field) : std::get<std::vector<Value>>(slot->values);
        if (!keys.empty() && static_cast<double>(keys.size() * lookup.rows.size()) <= mostRows)
            setLookupKeys(lookup, lookup.columns.size() - 1, keys);
    }
    return lookup;
}

} // namespace

std::optional<Lookup> missingLookup(const Type& type, const Vocabulary& known) {
    // This runs at every refresh, and longer formulas are not typed by hand.
    constexpr std::size_t longestFormula = 2000;
    for (const NamedFormula& next : type.next) {
        const std::string_view formula = next.formula.size() <= longestFormula ? next.formula : std::string_view();
        const std::vector<Token> tokens = tokenizeFormula(formula);
        for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
            const QString name = toQt(tokens[at].in(formula));
            if (tokens[at].kind != Token::Kind::Name || tokens[at + 1].in(formula) != "(" || known.find(name, true) ||
                known.find(name, false))
                continue;
            if (const auto arguments = argumentsOfCall(std::span(tokens).subspan(at + 1), formula))
                return lookupFor(type, toStd(name), *arguments);
        }
    }
    return std::nullopt;
}

} // namespace nos::ui
