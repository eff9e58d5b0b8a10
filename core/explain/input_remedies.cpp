#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/explain/remedy_trials.h"
#include "core/explain/why_not.h"
#include "core/rewriting/controls.h"
#include "core/rewriting/narrowing.h"

#include <algorithm>
#include <cmath>

namespace nos {
namespace {

constexpr std::size_t mostInputsNarrowed = 3;
constexpr std::uint32_t mostValuesFixed = 9;
constexpr std::size_t mostDrivesTried = 24;
constexpr std::size_t mostDrivesOffered = 3;

bool isFreeInput(const Network& network, const OpenInput& input) {
    const InputSource& source = network.systems[input.system].inputs[input.input];
    return source.kind == InputSource::Kind::Disturbance && !source.isFixed;
}

std::vector<OpenInput> blamedDisturbances(RemedyTrials& trials) {
    const LevelResult* failed = deepestFailed(trials.result.controllers[trials.id].levels);
    std::vector<OpenInput> inputs;
    try {
        if (auto failure =
                failed ? whyNot(trials.network, trials.result, trials.id, failed->level, trials.share()) : std::nullopt)
            inputs = std::move(failure->blamedInputs);
    } catch (const OutOfBudget&) {
        trials.skip();
    }
    std::erase_if(inputs, [&](const OpenInput& input) { return !isFreeInput(*trials.network, input); });
    return inputs;
}

/// Finds one value of a disturbance with which the controller wins, and then allows as many around it as it can.
class Narrowing {
public:
    Narrowing(RemedyTrials& trials, const OpenInput& input)
        : trials_(trials), system_(input.system),
          input_(trials.network->systems[input.system].type->inputs()[input.input]),
          name_(trials.network->inputName(input.system, input.input)) {}

    void run() {
        if (const Axis* range = input_.values.axis())
            return shrinkRange(*range);
        for (const ValueIndex value : valuesToFix()) {
            if (!keep(fixedAt(value)))
                continue;
            if (input_.values.isNumeric() && input_.values.isAscending())
                widenInterval(value);
            else
                widenSet(value);
            trials_.offer(best_, solvedAt_);
            return;
        }
    }

private:
    /// A real input shrinks towards 0 if it can be that, and else towards its middle.
    void shrinkRange(const Axis& range) {
        const double calm = range.low <= 0 && range.high >= 0 ? 0 : (range.low + range.high) / 2;
        for (const double share : {0.125, 0.25, 0.5, 0.75}) {
            const double low = tidy(calm + (range.low - calm) * share);
            const double high = tidy(calm + (range.high - calm) * share);
            if (!keep(narrowedTo({input_.name, RealRange{low, high}},
                                 "between " + formatNumber(low) + " and " + formatNumber(high))))
                break;
        }
        trials_.offer(best_, solvedAt_);
    }

    /// Spread over all of them; the smallest numbers come first, as the calmest.
    std::vector<ValueIndex> valuesToFix() const {
        const Domain& values = input_.values;
        const std::uint64_t count = std::min(values.size(), mostValuesFixed);
        std::vector<ValueIndex> chosen;
        for (std::uint64_t at = 0; at < count && count > 1; ++at)
            chosen.push_back(static_cast<ValueIndex>(at * (values.size() - 1) / (count - 1)));
        if (const auto zero = values.findNumber(0); zero && count > 1)
            chosen.push_back(*zero);
        sortUnique(chosen);
        if (values.isNumeric())
            std::ranges::stable_sort(chosen, {}, [&](ValueIndex index) { return std::abs(values.number(index)); });
        return chosen;
    }

    bool keep(Remedy remedy) {
        const std::optional<Level> level = trials_.solvingLevel(remedy.apply);
        if (level) {
            best_ = std::move(remedy);
            solvedAt_ = level;
        }
        return level.has_value();
    }

    void widenInterval(ValueIndex value) {
        // By halving: fewer values never make it harder.
        const auto furthest = [](std::int64_t good, std::int64_t bad, const auto& wins) {
            while (std::abs(bad - good) > 1) {
                const std::int64_t middle = (good + bad) / 2;
                (wins(static_cast<ValueIndex>(middle)) ? good : bad) = middle;
            }
            return static_cast<ValueIndex>(good);
        };
        const auto wins = [&](ValueIndex low, ValueIndex high) {
            return high - low + 1 < input_.values.size() && keep(keptBetween(low, high));
        };
        const ValueIndex high = furthest(value, input_.values.size(), [&](ValueIndex end) { return wins(value, end); });
        furthest(value, -1, [&](ValueIndex end) { return wins(end, high); });
    }

    void widenSet(ValueIndex value) {
        std::vector<ValueIndex> kept{value};
        for (const ValueIndex other : valuesToFix()) {
            std::vector<ValueIndex> more = kept;
            more.push_back(other);
            sortUnique(more);
            if (more != kept && more.size() < input_.values.size() && keep(keptAmong(more)))
                kept = std::move(more);
        }
    }

    Remedy fixedAt(ValueIndex index) const {
        const NamedValue fixed{input_.name, input_.values.at(index)};
        return {Remedy::Kind::NarrowInput,
                "Fix " + name_ + " at " + toText(fixed.value),
                {},
                [system = system_, fixed](Model& model) { model.systems.at(system).fixed.push_back(fixed); }};
    }

    Remedy keptBetween(ValueIndex low, ValueIndex high) const {
        const Domain& values = input_.values;
        Variable narrowed{input_.name};
        if (values.isRange())
            narrowed.values =
                Range{values.number(low), values.number(high), decimal::difference(values.number(1), values.number(0))};
        for (ValueIndex index = low; !values.isRange() && index <= high; ++index)
            std::get<std::vector<Value>>(narrowed.values).push_back(values.at(index));
        return narrowedTo(narrowed, "between " + toText(values.at(low)) + " and " + toText(values.at(high)));
    }

    Remedy keptAmong(const std::vector<ValueIndex>& indices) const {
        std::vector<Value> values;
        std::vector<std::string> texts;
        values.reserve(indices.size());
        texts.reserve(indices.size());
        for (const ValueIndex index : indices)
            texts.push_back(toText(values.emplace_back(input_.values.at(index))));
        return narrowedTo({input_.name, values}, "to " + listed(texts, "or"));
    }

    Remedy narrowedTo(const Variable& narrowed, const std::string& where) const {
        const System& system = trials_.model.systems[system_];
        const bool sharesType = std::ranges::count(trials_.model.systems, system.type, &System::type) > 1;
        return {Remedy::Kind::NarrowInput, "Keep " + name_ + " " + where,
                sharesType ? "For that, " + system.name + " gets its own copy of the type " + system.type + "." : "",
                [index = system_, narrowed](Model& model) { narrowInput(model, index, narrowed); }};
    }

    RemedyTrials& trials_;
    SystemId system_;
    const NamedDomain& input_;
    std::string name_;
    Remedy best_;
    std::optional<Level> solvedAt_;
};

/// Those to blame come first, and then the nearest.
void tryDrivingMore(RemedyTrials& trials, std::vector<OpenInput> inputs) {
    const Network& network = *trials.network;
    for (const SystemId system : membersAt(network, trials.goal, trials.level + 1)) {
        for (std::uint32_t index = 0; index < network.systems[system].inputs.size(); ++index) {
            const OpenInput input{system, index};
            if (inputs.size() <= mostDrivesTried && isFreeInput(network, input) &&
                network.systems[system].driver.value_or(trials.id) == trials.id &&
                std::ranges::count(inputs, input) == 0)
                inputs.push_back(input);
        }
    }
    std::erase_if(inputs, [&](const OpenInput& input) {
        return network.systems[input.system].type->inputs()[input.input].values.axis() != nullptr;
    });
    std::size_t offered = 0;
    for (std::size_t at = 0; at < inputs.size() && offered < mostDrivesOffered; ++at) {
        if (at == mostDrivesTried)
            return trials.skip();
        const Port port = Port::parse(network.inputName(inputs[at].system, inputs[at].input));
        offered +=
            trials.tryAndOffer({Remedy::Kind::DriveInput,
                                "Drive " + port.text() + (trials.goal.drives.empty() ? "" : " too"),
                                {},
                                [id = trials.id, port](Model& model) { driveInput(model.controllers.at(id), port); }});
    }
}

} // namespace

void tryOtherInputs(RemedyTrials& trials) {
    const std::vector<OpenInput> blamed = blamedDisturbances(trials);
    for (const OpenInput& input : std::span(blamed).first(std::min(blamed.size(), mostInputsNarrowed)))
        Narrowing(trials, input).run();
    tryDrivingMore(trials, blamed);
}

} // namespace nos
