#include "core/runs/true_motion.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/real/abstraction.h"

#include <algorithm>
#include <numeric>

namespace nos {
namespace {

bool hasRates(const Equations& equations) {
    return std::ranges::any_of(equations.laws, &Law::isRate);
}

/// The cells that a true value may be measured in.
std::vector<ValueIndex> measurableCells(const Axis& axis, double value) {
    constexpr double mostPlaces = 256;
    const auto places = static_cast<int>(std::min(mostPlaces, std::ceil(2 * axis.error / axis.width())));
    std::vector<ValueIndex> cells;
    for (int place = -places; place <= places; ++place) {
        if (const auto cell = axis.cellOf(value + (places == 0 ? 0 : axis.error * place / places)))
            cells.push_back(*cell);
    }
    sortUnique(cells);
    return cells;
}

} // namespace

TrueMotion::TrueMotion(const ClosedLoop& loop, std::span<const SystemId> systems, double tolerance)
    : loop_(loop), tolerance_(tolerance) {
    for (const SystemId id : systems) {
        const NetworkSystem& system = loop.network().systems[id];
        if (const Abstraction* abstraction = system.type->abstraction())
            movers_.push_back({id, &abstraction->equations(), system.watched, loop.firstValueOf(id)});
    }
    std::ranges::sort(movers_, {}, &Mover::system);
    starts_.resize(movers_.size());
    findFlows();
}

std::size_t TrueMotion::placeOf(SystemId system) const {
    const auto found = std::ranges::lower_bound(movers_, system, {}, &Mover::system);
    return found != movers_.end() && found->system == system ? static_cast<std::size_t>(found - movers_.begin())
                                                             : movers_.size();
}

/// Systems that do not feed one another are integrated apart, so that a stiff one does not slow the rest.
void TrueMotion::findFlows() {
    const auto forEachLink = [this](const auto& visit) {
        for (std::size_t to = 0; to < movers_.size(); ++to) {
            const Equations& equations = *movers_[to].equations;
            auto slot = static_cast<std::uint32_t>(equations.variableCount());
            for (const InputSource& source : loop_.network().systems[movers_[to].system].inputs) {
                const bool isLive = source.kind == InputSource::Kind::Connection && equations.axisOf(slot) != nullptr;
                const std::size_t from = isLive ? placeOf(source.from.system) : movers_.size();
                if (from < movers_.size() && hasRates(equations) && hasRates(*movers_[from].equations))
                    visit(from, source.from.output, to, slot);
                ++slot;
            }
        }
    };
    std::vector<std::size_t> leaders(movers_.size());
    std::iota(leaders.begin(), leaders.end(), 0);
    const auto leaderOf = [&](std::size_t place) {
        while (leaders[place] != place)
            place = leaders[place] = leaders[leaders[place]];
        return place;
    };
    forEachLink([&](std::size_t from, std::uint32_t, std::size_t to, std::uint32_t) {
        const std::size_t one = leaderOf(from);
        const std::size_t other = leaderOf(to);
        leaders[std::max(one, other)] = std::min(one, other);
    });
    std::vector<std::size_t> flowOf(movers_.size());
    for (std::size_t place = 0; place < movers_.size(); ++place) {
        if (!hasRates(*movers_[place].equations))
            continue;
        flowOf[place] = leaderOf(place) == place ? flows_.size() : flowOf[leaderOf(place)];
        flows_.resize(std::max(flows_.size(), flowOf[place] + 1));
        flows_[flowOf[place]].add(movers_[place]);
    }
    forEachLink([&](std::size_t from, std::uint32_t output, std::size_t to, std::uint32_t slot) {
        flows_[flowOf[to]].link(movers_[from], output, movers_[to], slot);
    });
}

void TrueMotion::load(const World& world, Mover& mover) {
    const Network& network = loop_.network();
    const std::span<const double> own = loop_.valuesOf(world, mover.system);
    mover.slots.assign(own.begin(), own.end());
    mover.disturbances.clear();
    const ValueIndex* free = loop_.slotsOf(world, mover.system).data();
    for (const InputSource& source : network.systems[mover.system].inputs) {
        const auto slot = static_cast<std::uint32_t>(mover.slots.size());
        const Domain& domain = mover.equations->slots[slot].values;
        if (source.kind != InputSource::Kind::Connection) {
            if (domain.axis() != nullptr)
                mover.disturbances.emplace_back(slot, Disturbance::of(*free));
            mover.slots.push_back(domain.axis() != nullptr ? Disturbance::of(*free).valueIn(0, *domain.axis())
                                                           : domain.scalar(*free));
            ++free;
            continue;
        }
        const Abstraction* feeder = network.systems[source.from.system].type->abstraction();
        const ValueIndex read = loop_.output(world, source.from);
        if (domain.axis() == nullptr)
            mover.slots.push_back(domain.scalar(source.values[read]));
        else if (feeder == nullptr)
            mover.slots.push_back(network.valuesOf(source.from).scalar(read));
        else
            mover.slots.push_back(trueOutput(feeder->equations(), source.from.output,
                                             loop_.valuesOf(world, source.from.system), evaluator_));
    }
}

void TrueMotion::chooseDefinitions(const Equations& equations, std::vector<Scalar>& slots, const Pick& pick) {
    slots.resize(equations.slots.size());
    for (std::uint32_t at = 0; at < equations.choices.size(); ++at) {
        const auto options = evaluator_.evaluate(equations.choices[at], slots);
        if (options.empty())
            throw EvaluationError("a definition has no value to choose");
        slots.push_back(options[pick(choice::definition + at, options.size())]);
    }
}

void TrueMotion::applyNext(std::size_t place, std::span<const Scalar> start, const Pick& pick,
                           std::span<double> values) {
    const Mover& mover = movers_[place];
    for (variableAtHand_ = 0; variableAtHand_ < values.size(); ++variableAtHand_) {
        const Law& law = mover.equations->laws[variableAtHand_];
        const Domain& domain = mover.equations->slots[variableAtHand_].values;
        Scalar value = mover.slots[variableAtHand_];
        if (!law.isRate) {
            const auto options = evaluator_.evaluate(law.formula, start);
            if (options.empty())
                throw EvaluationError("there is no value to choose");
            value = options[pick(choice::nextValue + variableAtHand_, options.size())];
        }
        if (domain.axis() != nullptr && isSymbol(value))
            throw EvaluationError("a real variable takes no symbol");
        const auto index = domain.axis() != nullptr ? std::nullopt : domain.findScalar(value);
        if (domain.axis() == nullptr && !index)
            throw InputError(toSource(toValue(value)) + " is out of range for " +
                             inQuotes(loop_.network().outputName({mover.system, variableAtHand_})) + ".");
        values[variableAtHand_] = index ? domain.scalar(*index) : domain.axis()->confine(value);
    }
}

void TrueMotion::measure(const Mover& mover, const Habit& habit, std::size_t step, Arrival& next) {
    cells_.clear();
    for (std::uint32_t variable = 0; variable < mover.equations->variableCount(); ++variable) {
        const double value = next.values[mover.firstValue + variable];
        const Axis* axis = mover.equations->axisOf(variable);
        if (axis == nullptr) {
            cells_.push_back(mover.equations->slots[variable].values.findScalar(value).value_or(0));
            continue;
        }
        const double measured =
            value + axis->error * (2 * habit.share(step, mover.system, choice::error + variable) - 1);
        const auto cell = axis->cellOf(measured);
        if (!cell)
            next.departures.push_back({Departure::Kind::AtTheStep, mover.system, variable, measured});
        cells_.push_back(cell.value_or(measured < axis->low ? 0 : axis->cells - 1));
    }
    next.states[mover.system] = loop_.network().systems[mover.system].type->stateOf(cells_);
}

void TrueMotion::step(const World& world, std::size_t step, const std::function<const Habit&(SystemId)>& habitOf,
                      Arrival& next, const std::stop_token& stop) {
    SystemId system = 0;
    const Pick pick = [&](std::uint32_t choice, std::size_t count) {
        return habitOf(system).pick(step, system, choice, count);
    };
    try {
        variableAtHand_ = 0;
        for (std::size_t place = 0; place < movers_.size(); ++place) {
            system = movers_[place].system;
            load(world, movers_[place]);
            chooseDefinitions(*movers_[place].equations, movers_[place].slots, pick);
            starts_[place] = movers_[place].slots;
        }
        const std::size_t pieces =
            next.curves.empty() ? Disturbance::quarters : next.curves.size() / next.values.size();
        const Flow::Task task{tolerance_, pieces, next.curves, stop};
        for (Flow& flow : flows_) {
            next.isCutShort = !flow.run(task, evaluator_);
            if (flow.departure())
                next.departures.insert(next.isCutShort ? next.departures.begin() : next.departures.end(),
                                       *flow.departure());
            if (next.isCutShort)
                return;
        }
        for (std::size_t place = 0; place < movers_.size(); ++place) {
            const Mover& mover = movers_[place];
            system = mover.system;
            applyNext(place, starts_[place], pick,
                      std::span(next.values).subspan(mover.firstValue, mover.equations->variableCount()));
            measure(mover, habitOf(system), step, next);
        }
    } catch (const EvaluationError& error) {
        next.departures.insert(next.departures.begin(),
                               {Departure::Kind::Undefined, system, variableAtHand_, 0, error.what()});
        next.isCutShort = true;
    }
}

void TrueMotion::forEachAlternative(std::size_t place, const Visit& visit) {
    constexpr std::size_t mostSeen = 4096;
    const Equations& equations = *movers_[place].equations;
    const bool areDefinitionsSpent =
        std::ranges::any_of(equations.laws, [](const Law& law) { return law.isRate && law.formula.usesChoices; });
    // The choices of one pass, with their counts. The next pass takes the last of them one further.
    std::vector<std::pair<std::uint32_t, std::size_t>> path;
    std::size_t depth = 0;
    const Pick pick = [&](std::uint32_t, std::size_t count) {
        if (depth == path.size())
            path.emplace_back(0, count);
        return path[depth++].first;
    };
    std::vector<double> values(equations.variableCount());
    for (std::size_t seen = 0; seen < mostSeen; ++seen) {
        depth = 0;
        cells_.clear();
        try {
            std::vector<Scalar> start = starts_[place];
            if (!areDefinitionsSpent)
                chooseDefinitions(equations, start, pick);
            applyNext(place, start, pick, values);
            for (std::size_t variable = 0; variable < values.size(); ++variable) {
                const Domain& domain = equations.slots[variable].values;
                const std::vector<ValueIndex> cells =
                    domain.axis() != nullptr ? measurableCells(*domain.axis(), values[variable])
                                             : std::vector{domain.findScalar(values[variable]).value_or(0)};
                if (!cells.empty())
                    cells_.push_back(cells[pick(0, cells.size())]);
            }
        } catch (const EvaluationError&) {
            cells_.clear();
        }
        if (cells_.size() == values.size() &&
            !visit(loop_.network().systems[movers_[place].system].type->stateOf(cells_), values))
            return;
        while (!path.empty() && ++path.back().first == path.back().second)
            path.pop_back();
        if (path.empty())
            return;
    }
}

std::vector<StateId> TrueMotion::alternatives(SystemId system) {
    std::vector<StateId> states;
    forEachAlternative(placeOf(system), [&](StateId state, std::span<const double>) {
        states.push_back(state);
        return true;
    });
    sortUnique(states);
    return states;
}

void TrueMotion::prefer(SystemId system, StateId state, Arrival& next) {
    const auto isOwn = [system](const Departure& departure) {
        return departure.system == system && departure.kind == Departure::Kind::AtTheStep;
    };
    if (next.isCutShort || (next.states[system] == state && std::ranges::none_of(next.departures, isOwn)))
        return;
    forEachAlternative(placeOf(system), [&](StateId found, std::span<const double> values) {
        if (found != state)
            return true;
        next.states[system] = state;
        std::ranges::copy(values, next.values.data() + loop_.firstValueOf(system));
        std::erase_if(next.departures, isOwn);
        return false;
    });
}

} // namespace nos
