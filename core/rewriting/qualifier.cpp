#include "core/rewriting/qualifier.h"

#include "core/base/text.h"
#include "core/language/brackets.h"
#include "core/language/pattern.h"
#include "core/rewriting/goal_text.h"

#include <algorithm>

namespace nos {
namespace {

template <typename Named>
const Named* findNamedIn(const std::vector<Named>& list, const std::string& name) {
    const auto found = std::ranges::find(list, name, &Named::name);
    return found == list.end() ? nullptr : &*found;
}

bool isSymbolOf(const Type& type, const std::string& name) {
    const auto takesIt = [&](const Variable& variable) {
        const auto* values = std::get_if<std::vector<Value>>(&variable.values);
        return values && std::ranges::count(*values, Value(name)) > 0;
    };
    return std::ranges::any_of(type.variables, takesIt) || std::ranges::any_of(type.inputs, takesIt);
}

bool isCutIntoCells(const Variable& variable) {
    return std::holds_alternative<RealRange>(variable.values);
}

std::string asBound(const std::string& formula) {
    return outermostSign(formula, {"?", "||", "&&", "==", "!=", "<", "<=", ">", ">="}) ? "(" + formula + ")" : formula;
}

} // namespace

std::string Qualifier::predicateOf(std::string_view atom) const {
    const AtomSyntax syntax = parseAtom(atom);
    if (syntax.kind == AtomSyntax::Kind::Any)
        return {};
    if (syntax.kind == AtomSyntax::Kind::State)
        return stateCondition(syntax.state);
    const std::string_view formula = syntax.text.substr(1, syntax.text.size() - 2);
    const auto dots = outermostSign(formula, {".."});
    if (!dots || plant_[0].type->variables.empty())
        return qualified(formula);
    const std::string variable = portSource({plant_[0].system->name, plant_[0].type->variables[0].name});
    return variable + " >= " + asBound(qualified(formula.substr(0, dots->begin))) + " && " + variable +
           " <= " + asBound(qualified(formula.substr(dots->begin + dots->length)));
}

std::string Qualifier::qualified(std::string_view formula) const {
    formula = trimmed(formula);
    const std::vector<Token> tokens = tokenizeFormula(formula);
    return withTokensRewritten(formula, tokens, [&](std::size_t at) {
        const bool isName = tokens[at].kind == Token::Kind::Name && !isCallAt(formula, tokens, at);
        return isName ? qualifiedName(std::string(tokens[at].in(formula))) : std::nullopt;
    });
}

std::optional<std::string> Qualifier::qualifiedName(const std::string& name) const {
    if (plant_.size() > 1)
        return std::nullopt;
    const Type& type = *plant_[0].type;
    const NamedFormula* output = findNamedIn(type.outputs, name);
    const bool isLocal = findNamedIn(type.definitions, name) || findNamedIn(type.parameters, name);
    // After a dot an output comes first, and in a bare name last.
    if (isLocal && output && trimmed(output->formula) != name)
        throw TextError("the type " + inQuotes(type.name) + " has two things named " + inQuotes(name), {});
    if (isLocal || findNamedIn(type.variables, name) || (output && !isConstant(name) && !isSymbolOf(type, name)))
        return portSource({plant_[0].system->name, name});
    return std::nullopt;
}

std::string Qualifier::stateCondition(const StateLiteral& state) const {
    std::size_t width = 0;
    for (const PlantPart& part : plant_)
        width += part.type->variables.size();
    if (width != state.size())
        throw TextError(toSource(state) + " is not a state of the plant", {});
    std::vector<std::string> equations;
    for (const PlantPart& part : plant_) {
        if (std::ranges::any_of(part.type->variables, isCutIntoCells))
            throw TextError(toSource(state) +
                                " is a point among real values, and only conditions can be joined. Write it as a band",
                            {});
        for (const Variable& variable : part.type->variables)
            equations.push_back(portSource({part.system->name, variable.name}) +
                                " == " + valueSource(state[equations.size()], *part.type));
    }
    return joined(equations, " && ");
}

/// In a state a symbol hides a constant, and in a predicate it is the other way round.
std::string Qualifier::valueSource(const Value& value, const Type& type) const {
    if (isNumber(value))
        return toSource(value);
    const auto& name = std::get<std::string>(value);
    if (!isSymbolOf(type, name))
        return qualifiedName(name).value_or(name);
    return isConstant(name) || isOneOf(name, {"true", "false"}) ? "'" + name + "'" : toSource(value);
}

bool Qualifier::isConstant(const std::string& name) const {
    return std::ranges::count(constants_, name, &Constant::name) > 0;
}

std::string conjunctionOf(std::span<const std::string> predicates) {
    std::vector<std::string> parts;
    parts.reserve(predicates.size());
    for (const std::string& predicate : predicates)
        parts.push_back(predicates.size() > 1 && outermostSign(predicate, {"?", "||"}) ? "(" + predicate + ")"
                                                                                       : predicate);
    return joined(parts, " && ");
}

} // namespace nos
