#include "core/language/formula.h"

#include "core/language/evaluator.h"

#include <algorithm>

namespace nos {
namespace {

bool isSetCode(const Instruction& instruction) {
    return instruction.kind == Instruction::Kind::Choice || instruction.kind == Instruction::Kind::Range;
}

std::size_t findFirstSetCode(const std::vector<Instruction>& code) {
    std::size_t outermostBranch = 0;
    std::size_t depth = 0;
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (isSetCode(code[at]))
            return depth == 0 ? at : outermostBranch;
        if (code[at].kind == Instruction::Kind::Then && depth++ == 0)
            outermostBranch = at;
        depth -= code[at].kind == Instruction::Kind::EndIf ? 1 : 0;
    }
    return code.size();
}

/// For each definition that is needed, its place on the stack.
std::map<std::uint32_t, std::uint32_t> placeDefinitions(const Formula& formula, const Scope& scope) {
    std::map<std::uint32_t, std::uint32_t> places;
    for (std::vector<const Formula*> pending{&formula}; !pending.empty();) {
        const Formula& user = *pending.back();
        pending.pop_back();
        for (const Instruction& instruction : user.code) {
            if (instruction.kind == Instruction::Kind::Local && places.emplace(instruction.operand, 0).second)
                pending.push_back(&scope.definitions[instruction.operand].formula);
        }
    }
    std::uint32_t place = 0;
    for (auto& entry : places)
        entry.second = place++;
    return places;
}

void appendCode(Formula& whole, const Formula& part, const std::map<std::uint32_t, std::uint32_t>& places) {
    const auto firstCode = static_cast<std::uint32_t>(whole.code.size());
    const auto firstLookup = static_cast<std::uint32_t>(whole.lookups.size());
    whole.lookups.insert(whole.lookups.end(), part.lookups.begin(), part.lookups.end());
    for (Instruction instruction : part.code) {
        if (instruction.kind == Instruction::Kind::Then || instruction.kind == Instruction::Kind::Else)
            instruction.operand += firstCode;
        else if (instruction.kind == Instruction::Kind::Lookup)
            instruction.operand += firstLookup;
        else if (instruction.kind == Instruction::Kind::Local)
            instruction.operand = places.at(instruction.operand);
        whole.code.push_back(instruction);
    }
}

} // namespace

std::optional<Scalar> Scope::findConstant(std::string_view name) const {
    if (const auto parameter = parameters.find(name); parameter != parameters.end())
        return parameter->second;
    const auto constant = globals->constants.find(name);
    return constant == globals->constants.end() ? std::nullopt : std::optional(constant->second);
}

bool makesChoice(const Formula& formula) {
    return std::ranges::any_of(formula.code, isSetCode);
}

Formula linked(Formula formula, const Scope& scope) {
    if (const auto places = placeDefinitions(formula, scope); !places.empty()) {
        Formula whole{.slots = formula.slots, .usesChoices = formula.usesChoices};
        for (const auto& entry : places)
            appendCode(whole, scope.definitions[entry.first].formula, places);
        appendCode(whole, formula, places);
        formula = std::move(whole);
    }
    formula.firstSetCode = findFirstSetCode(formula.code);
    return formula;
}

Formula parseFormula(std::string_view text, const Scope& scope, Inputs inputs, const PlantNames* plant) {
    return linked(parseUnlinked(text, scope, inputs, plant), scope);
}

double evaluateConstant(std::string_view text, const Scope& scope) {
    const PlantNames none{
        .advise = [](std::string_view) { return std::string(" Only constants and parameters can be used here."); }};
    const Formula formula =
        parseFormula(text, {.globals = scope.globals, .parameters = scope.parameters}, Inputs::Forbidden, &none);
    try {
        Evaluator evaluator;
        const auto values = evaluator.evaluate(formula, {});
        if (values.size() != 1 || isSymbol(values[0]))
            throw EvaluationError("it must be one number");
        return values[0];
    } catch (const EvaluationError& error) {
        throw TextError(error.what(), {0, text.size()});
    }
}

} // namespace nos
