#include "widgets/edits/missing_lookup.h"

#include "core/language/brackets.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/edits/lookup_edits.h"
#include "widgets/edits/type_parts.h"
#include "widgets/fields/domain_values.h"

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
        depth += depthChange(word);
        if (depth == 0 || (depth == 1 && word == ",")) {
            arguments.emplace_back(at == start + 1 ? tokens[start].in(formula) : "");
            start = at + 1;
        }
        if (depth == 0)
            return arguments;
    }
    return std::nullopt;
}

Lookup lookupFor(const Model& model, const Type& type, std::string name, const std::vector<std::string>& arguments) {
    constexpr std::size_t mostRows = 1000;
    Lookup lookup{std::move(name), {}, {{0.0}}};
    for (const std::string& argument : arguments) {
        const Variable* slot = slotNamed(type, argument);
        addLookupColumn(lookup, slot ? argument : "key");
        const std::vector<Value> keys =
            slot ? firstValues(workedOut(slot->values, model, type), mostRows + 1) : std::vector<Value>();
        if (!keys.empty() && keys.size() * lookup.rows.size() <= mostRows)
            setLookupKeys(lookup, lookup.columns.size() - 1, keys);
    }
    return lookup;
}

std::optional<Lookup> missingIn(std::string_view formula, const Model& model, const Type& type,
                                const Vocabulary& known) {
    const std::vector<Token> tokens = tokenizeFormula(formula);
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
        const QString name = toQt(tokens[at].in(formula));
        if (tokens[at].kind != Token::Kind::Name || tokens[at + 1].in(formula) != "(" || known.find(name, true) ||
            known.find(name, false))
            continue;
        if (const auto arguments = argumentsOfCall(std::span(tokens).subspan(at + 1), formula))
            return lookupFor(model, type, toStd(name), *arguments);
    }
    return std::nullopt;
}

} // namespace

std::optional<Lookup> missingLookup(const Model& model, const Type& type, const Vocabulary& known) {
    // This runs at every refresh, and longer formulas are not typed by hand.
    constexpr std::size_t longestFormula = 2000;
    for (const auto* list : {&type.definitions, &type.next, &type.rate})
        for (const NamedFormula& named : *list)
            if (auto missing = named.formula.size() <= longestFormula ? missingIn(named.formula, model, type, known)
                                                                      : std::nullopt)
                return missing;
    return std::nullopt;
}

} // namespace nos::ui
