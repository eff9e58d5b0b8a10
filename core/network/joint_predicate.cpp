#include "core/network/joint_predicate.h"

#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/network/real_predicates.h"
#include "core/network/type_definition.h"

#include <numeric>

namespace nos {
namespace {

constexpr double anyRadius = std::numeric_limits<double>::infinity();
/// Past this much work validation leaves a fault for design to meet, and a chart draws too wide a band.
constexpr std::uint64_t mostValidationSteps = 50'000'000;
constexpr std::uint64_t mostRangeSteps = 200'000;

/// None if `steps` are not enough.
template <typename Ask>
std::optional<bool> answerWithin(std::uint64_t steps, const Budget& budget, const Ask& ask) {
    Budget limited = budget.withWork(steps);
    try {
        return ask(limited);
    } catch (const OutOfBudget& shortage) {
        if (shortage.shortage() != Shortage::Work)
            throw;
        return std::nullopt;
    }
}

} // namespace

JointPredicate::JointPredicate(std::string_view text, PlantScope& scope, Budget& budget)
    : plant_(scope.plant()), text_(text) {
    compile(scope, budget);
    std::map<std::size_t, Named> byPart;
    for (std::uint32_t term = 0; term < terms_.size(); ++term) {
        Named& named = byPart[terms_[term].part];
        named.part = terms_[term].part;
        named.terms.push_back(term);
        std::ranges::copy(terms_[term].table.projection.variables(), std::back_inserter(named.variables));
        sortUnique(named.variables);
    }
    for (auto& entry : byPart)
        named_.push_back(std::move(entry.second));
    try {
        validate(budget);
    } catch (const EvaluationError& error) {
        throw TextError(error.what(), {0, text.size()});
    }
}

JointPredicate::~JointPredicate() = default;

void JointPredicate::compile(PlantScope& scope, Budget& budget) {
    Scope shared{.globals = plant_[0].definition().scope.globals};
    for (std::size_t part = 0; part < plant_.size(); ++part)
        shared.symbols.insert(plant_[part].definition().scope.symbols.begin(),
                              plant_[part].definition().scope.symbols.end());
    std::map<std::string, std::uint32_t> known;
    std::vector<JointCells::Port> ports;
    bool isReal = false;
    const auto resolve = [&](const std::string& system, std::string_view port) {
        const std::size_t part = scope.partWith(system, port);
        const auto [entry, isNew] = known.try_emplace(system + "." + std::string(port));
        if (isNew) {
            entry->second = addTerm(part, port, entry->first, budget);
            const TypeDefinition& type = plant_[part].definition();
            const auto output = type.scope.outputNames.find(port);
            ports.push_back({part, output != type.scope.outputNames.end()
                                       ? linked(type.scope.definitions[output->second].formula, type.scope)
                                       : parseFormula(port, type.scope, Inputs::Forbidden)});
            isReal = isReal || readsRealVariable(ports.back().formula, type.slots);
        }
        return std::optional(Instruction{.kind = Instruction::Kind::Slot, .operand = entry->second});
    };
    const PlantNames names{resolve, [&](std::string_view name) { return scope.adviceOn(name); }};
    formula_ = parseFormula(text_, shared, Inputs::Forbidden, &names);
    try {
        if (isReal)
            cells_ = std::make_unique<JointCells>(formula_, ports, plant_);
    } catch (const EvaluationError& error) {
        throw TextError(error.what(), {0, text_.size()});
    }
}

std::uint32_t JointPredicate::addTerm(std::size_t part, std::string_view port, std::string name, Budget& budget) {
    const TypeDefinition& type = plant_[part].definition();
    const auto output =
        static_cast<std::uint32_t>(std::ranges::find(type.outputs, port, &NamedDomain::name) - type.outputs.begin());
    std::pair<OutputTable, Domain> made;
    if (output < type.slots.variables.size()) {
        made = {{{type.slots, {output}}, std::vector<ValueIndex>(type.outputs[output].values.size())},
                type.outputs[output].values};
        std::iota(made.first.values.begin(), made.first.values.end(), 0);
    } else if (output < type.outputs.size()) {
        made = {type.outputTables[output - type.slots.variables.size()], type.outputs[output].values};
    } else {
        try {
            made = tabulateOutput(port, type.slots, type.scope, budget);
        } catch (const TextError& error) {
            throw EvaluationError(error.what());
        }
    }
    // An output that has a problem of its own has no values.
    if (made.second.size() == 0)
        made.second = Domain(std::vector<Value>{0.0});
    terms_.push_back({part, std::move(made.first)});
    slots_.inputs.push_back({std::move(name), std::move(made.second)});
    return static_cast<std::uint32_t>(terms_.size() - 1);
}

Scalar JointPredicate::valueOf(std::uint32_t term, StateId state) const {
    const OutputTable& table = terms_[term].table;
    return slots_.inputs[term].values.scalar(table.values[table.projection.indexOf(state)]);
}

std::vector<StateId> JointPredicate::statesNear(const Named& named, StateId state, double radius) const {
    const TypeDefinition& type = plant_[named.part].definition();
    return type.metric.statesNear(type.slots, state, named.variables, radius);
}

template <typename StatesOf>
WitnessSearch JointPredicate::searchAmong(const StatesOf& statesOf, Budget& budget) const {
    WitnessSearch search(formula_, slots_, budget);
    for (const Named& named : named_) {
        std::vector<WitnessSearch::Row> rows;
        for (const StateId state : statesOf(named)) {
            budget.spend(4 * named.terms.size());
            WitnessSearch::Row& row = rows.emplace_back();
            for (const std::uint32_t term : named.terms)
                row.push_back(valueOf(term, state));
        }
        search.addGroup(named.terms, std::move(rows));
    }
    return search;
}

void JointPredicate::validate(Budget& budget) {
    if (makesChoice(formula_))
        throw EvaluationError("it must have exactly one value, so it cannot make a choice");
    const auto holdsSomewhere = answerWithin(mostValidationSteps, budget, [&](Budget& limited) {
        if (cells_)
            return cells_->holdsSomewhere(limited);
        WitnessSearch search =
            searchAmong([&](const Named& named) { return statesNear(named, 0, anyRadius); }, limited);
        alwaysHolds_ = search.estimate() == WitnessSearch::Estimate::Always;
        const bool isFound = WitnessSearch(search).findsWitness();
        if (isFound)
            search.lookForFaults();
        return isFound;
    });
    if (holdsSomewhere == false)
        throw EvaluationError(inQuotes(text_) + std::string(cells_ ? noWholeCell : " holds in no state"));
}

void JointPredicate::refuse(const EvaluationError& error) const {
    throw InputError("The predicate " + inQuotes(text_) + ": " + error.what() + ".");
}

bool JointPredicate::contains(PlantState state) const {
    if (Budget unlimited; cells_)
        return cells_->isNear(state, 0, unlimited);
    thread_local std::vector<ValueIndex> values;
    values.clear();
    for (const Term& term : terms_)
        values.push_back(term.table.values[term.table.projection.indexOf(state[term.part])]);
    try {
        return isTrue(slots_.evaluate(formula_, values)[0]);
    } catch (const EvaluationError& error) {
        refuse(EvaluationError(error.what() + (" when " + slots_.describe(values, values.size()))));
    }
}

bool JointPredicate::isNear(PlantState state, double radius, Budget& budget) const {
    budget.spend(formula_.code.size());
    if (contains(state))
        return true;
    if (cells_)
        return radius > 0 && cells_->isNear(state, radius, budget);
    const auto hasTable = [&](const Named& named) {
        return plant_[named.part].definition().metric.kind == Metric::Kind::Table;
    };
    // Only a table can put different states at no distance.
    if (radius == 0 && std::ranges::none_of(named_, hasTable))
        return false;
    try {
        return searchAmong([&](const Named& named) { return statesNear(named, state[named.part], radius); }, budget)
            .findsWitness();
    } catch (const EvaluationError& error) {
        refuse(error);
    }
}

bool JointPredicate::containsAll(PlantBox box, Budget& budget) const {
    try {
        return !cells_ && !searchAmong([&](const Named& named) { return box[named.part]; }, budget).findsWitness(false);
    } catch (const EvaluationError& error) {
        refuse(error);
    }
}

double JointPredicate::gap(PlantState state) const {
    if (contains(state))
        return 0;
    std::vector<double> radii;
    for (const Named& named : named_) {
        for (const StateId other : statesNear(named, state[named.part], anyRadius))
            radii.push_back(plant_[named.part].distance(state[named.part], other));
    }
    sortUnique(radii);
    Budget unlimited;
    const auto isTooSmall = [&](double radius) { return !isNear(state, radius, unlimited); };
    // Small radii are far cheaper to try, so the search gallops up from below.
    std::size_t end = 1;
    while (end < radii.size() && isTooSmall(radii[end - 1]))
        end = std::min(2 * end, radii.size());
    const auto tried = std::span(radii).first(std::min(end, radii.size()));
    const auto found = std::ranges::partition_point(tried, isTooSmall);
    return found == tried.end() ? anyRadius : *found;
}

bool JointPredicate::mayAllow(std::size_t variable, ValueIndex value) const {
    const std::size_t part = plant_.partOf(variable);
    const auto own = static_cast<std::uint32_t>(variable - plant_.firstVariableOf(part));
    const auto named = std::ranges::find(named_, part, &Named::part);
    if (named == named_.end() || !std::ranges::binary_search(named->variables, own))
        return true;
    const auto statesOf = [&](const Named& each) {
        std::vector<StateId> states = statesNear(each, 0, anyRadius);
        std::erase_if(states, [&](StateId state) {
            return each.part == part && plant_[part].variableValue(state, own) != value;
        });
        return states;
    };
    try {
        return answerWithin(mostRangeSteps, {},
                            [&](Budget& limited) {
                                return cells_ ? cells_->holdsSomewhere(limited, variable, value)
                                              : searchAmong(statesOf, limited).findsWitness();
                            })
            .value_or(true);
    } catch (const EvaluationError&) {
        return true;
    }
}

} // namespace nos
