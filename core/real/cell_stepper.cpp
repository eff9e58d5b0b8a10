#include "core/real/cell_stepper.h"

#include "core/base/odometer.h"
#include "core/real/abstraction.h"
#include "core/real/enclosure.h"

#include <absl/container/flat_hash_map.h>

namespace nos {

namespace {

constexpr std::size_t mostRememberedMotions = std::size_t{1} << 20U;

} // namespace

struct CellStepper::Parts {
    using Leaving = CellStep::Leaving;

    Parts(const Abstraction& of, std::uint64_t watchedBits)
        : abstraction(of), equations(of.equations()), watched(watchedBits) {
        for (std::uint32_t slot = 0; slot < equations.slots.size(); ++slot) {
            if (equations.axisOf(slot) != nullptr)
                realSlots.push_back(slot);
        }
        start.resize(realSlots.size());
        step.places.resize(equations.variableCount());
        encloser.wantsTubes = watched != 0;
    }

    const std::vector<Regime>& regimesAt(std::span<const ValueIndex> values) {
        const std::span<const std::uint32_t> slots = abstraction.listedSlots();
        if (regimesOfLastKey != nullptr &&
            std::ranges::equal(slots, key, {}, [&](std::uint32_t slot) { return values[slot]; }))
            return *regimesOfLastKey;
        regimesOfLastKey = nullptr;
        key.clear();
        for (const std::uint32_t slot : slots)
            key.push_back(values[slot]);
        const auto known = regimesOfKey.find(key);
        regimesOfLastKey =
            (known != regimesOfKey.end() ? known : regimesOfKey.emplace(key, &abstraction.regimesAt(values)).first)
                ->second;
        return *regimesOfLastKey;
    }

    void setInputs(std::span<const Interval> spans) {
        for (std::size_t unknown = 0; unknown < realSlots.size(); ++unknown) {
            const std::uint32_t slot = realSlots[unknown];
            if (slot < equations.variableCount())
                continue;
            const Axis& axis = *equations.axisOf(slot);
            const Interval span =
                spans.empty() ? Interval(axis.low, axis.high) : spans[slot - equations.variableCount()];
            if (std::exchange(start[unknown], span) != span)
                forget();
        }
    }

    void forget() {
        if (remembered.empty())
            return;
        remembered.clear();
        bounds.clear();
    }

    /// Cells that differ only in free variables move alike. Returns whether the motion is affine in the start.
    bool findMotion(const Regime& regime, std::span<const ValueIndex> values) {
        std::uint64_t cell = 0;
        for (std::size_t row = 0; row < regime.roles.size(); ++row) {
            const Regime::Role& role = regime.roles[row];
            start[row] = role.isFree ? Interval(0) : cells[role.variable];
            cell = role.isFree ? cell : cell * role.axis->cells + values[role.variable];
        }
        if (regime.freeBits == 0 || regime.isAffine)
            return encloser.enclose(regime, start, motion);

        const std::size_t size = regime.roles.size();
        if (remembered.size() == mostRememberedMotions)
            forget();
        const auto [entry, isNew] = remembered.try_emplace({&regime, cell});
        if (isNew) {
            encloser.enclose(regime, start, motion);
            entry->second = {static_cast<std::uint32_t>(bounds.size()), motion.kind};
            motion.ends.resize(size);
            bounds.insert(bounds.end(), motion.ends.begin(), motion.ends.end());
            bounds.insert(bounds.end(), motion.tube.begin(), motion.tube.end());
        } else {
            const auto kept = std::span(bounds).subspan(entry->second.first, 2 * size);
            motion.kind = entry->second.second;
            motion.ends.assign(kept.begin(), kept.begin() + static_cast<std::ptrdiff_t>(size));
            motion.tube.assign(kept.begin() + static_cast<std::ptrdiff_t>(size), kept.end());
        }
        return false;
    }

    void noteLeaving(Leaving how, std::uint32_t variable) {
        if (how > step.leaving) {
            step.leaving = how;
            step.leaver = variable;
        }
    }

    /// With no bound, it may be anywhere.
    void addAnywhere(Leaving how, std::uint32_t variable) {
        noteLeaving(how, variable);
        step.evenAlong = 0;
        for (std::size_t slot = 0; slot < equations.variableCount(); ++slot)
            step.runs.push_back({0, static_cast<std::int32_t>(equations.slots[slot].values.size()) - 1});
    }

    std::uint32_t blameFor(const Regime& regime) {
        if (regime.field)
            encloser.runner().run(regime.field->rates, start);
        for (std::size_t row = 0; row < regime.roles.size(); ++row) {
            const bool isMapped = regime.roles[row].mapRoot && motion.ends.size() == regime.roles.size();
            if (isMapped ? !motion.ends[row].isBounded() : regime.field && !encloser.runner().result(row).isBounded())
                return regime.roles[row].variable;
        }
        return std::ranges::min(regime.roles, {}, &Regime::Role::mapRoot).variable;
    }

    /// Corrects the end and the way of a free variable that may meet a stop. After it last touched one, it has gone no
    /// further than its rate, or the rest of its way, allows.
    void reboundFromStops(const Regime& regime, std::size_t row, Interval& end, Interval& way) {
        Interval onward = motion.tube[row] - motion.tube[row];
        if (regime.field) {
            swept = start;
            std::ranges::copy(motion.tube, swept.begin());
            encloser.runner().run(regime.field->rates, swept);
            onward = narrowed(onward, Interval(0, equations.period) * encloser.runner().result(row));
        }
        const Interval toEnd = narrowed(onward, motion.ends[row] - motion.tube[row]);
        const Interval range(regime.roles[row].axis->low, regime.roles[row].axis->high);
        const Interval unstopped = way;
        for (const auto& [bounds, after] : {std::pair(&end, toEnd), std::pair(&way, onward)}) {
            if (unstopped.low < range.low)
                bounds->high = std::max(bounds->high, (range.low + after).high);
            if (unstopped.high > range.high)
                bounds->low = std::min(bounds->low, (range.high + after).low);
            *bounds = clamped(*bounds, range);
        }
    }

    void land(const Regime& regime, std::size_t row, ValueIndex cell, bool isFirst) {
        const Regime::Role& role = regime.roles[row];
        const Axis& axis = *role.axis;
        const std::uint32_t variable = role.variable;
        Interval way = role.isFree ? cells[variable] + motion.tube[row] : motion.tube[row];
        if (role.constantMove == 0.0 || (role.isFree && role.mapRoot))
            way = cells[variable];
        // A steady move is simply cut off by a stop.
        const bool mayStop = role.isFree && axis.edge == RangeEdge::Stop && !role.mapRoot && !role.constantMove;
        const bool meetsStop = mayStop && !Interval(axis.low, axis.high).contains(way);
        Interval end = role.isRelative ? cells[variable] + motion.ends[row] : motion.ends[row];
        if (meetsStop)
            reboundFromStops(regime, row, end, way);
        const bool isByMove = role.isRelative && !meetsStop && (!mayStop || axis.error == 0);
        const Landing landing = isByMove ? landingAfter(axis, cell, motion.ends[row]) : landingAt(axis, end);
        box[variable] = landing.run;
        step.places[variable] = landing.places;
        if (landing.mayLeave)
            noteLeaving(Leaving::AtTheStep, variable);
        const std::uint64_t bit = std::uint64_t{1} << variable;
        const bool startsAtStop = axis.edge == RangeEdge::Stop && axis.error > 0 &&
                                  (cells[variable].low == axis.low || cells[variable].high == axis.high);
        if (landing.isCut || startsAtStop || meetsStop)
            step.evenAlong &= freeBits & ~bit;

        ends[variable] = isFirst ? end : hull(ends[variable], end);
        tube[variable] = hull(tube[variable], way);
        if ((watched & bit) != 0 && axis.edge == RangeEdge::Leave && !role.mapRoot) {
            // Only a free variable's way is known to move evenly.
            step.evenAlong &= freeBits;
            if (!hull({axis.low, axis.high}, cells[variable]).contains(way)) {
                step.evenAlong = 0;
                noteLeaving(landing.mayLeave ? Leaving::AtTheStep : Leaving::BetweenSteps, variable);
            }
        }
    }

    /// Adds a box for each combination of the listed variables' next values.
    void addBoxes(const Regime& regime, bool isFirst) {
        if (regime.listed.roots.empty()) {
            step.runs.insert(step.runs.end(), box.begin(), box.end());
            return;
        }
        encloser.runner().run(regime.listed, start);
        std::vector<std::uint32_t> variables;
        std::vector<std::vector<std::int32_t>> options;
        for (std::uint32_t variable = 0; variable < equations.variableCount(); ++variable) {
            if (equations.axisOf(variable) != nullptr)
                continue;
            std::vector<std::int32_t>& indices = options.emplace_back();
            for (const Scalar value : encloser.runner().choicesOf(variables.size())) {
                if (const auto index = equations.slots[variable].values.findScalar(value))
                    indices.push_back(static_cast<std::int32_t>(*index));
                else
                    noteLeaving(Leaving::AtTheStep, variable);
            }
            if (indices.empty())
                return addAnywhere(Leaving::Undefined, variable);
            const Interval end = encloser.runner().result(variables.size());
            ends[variable] = isFirst ? end : hull(ends[variable], end);
            variables.push_back(variable);
        }
        std::vector<std::uint32_t> digits(variables.size());
        do {
            for (std::size_t at = 0; at < variables.size(); ++at)
                box[variables[at]] = {options[at][digits[at]], options[at][digits[at]]};
            step.runs.insert(step.runs.end(), box.begin(), box.end());
        } while (nextCombination(digits, [&](std::size_t at) { return options[at].size(); }));
    }

    void addRegime(const Regime& regime, std::span<const ValueIndex> values, bool isFirst) {
        const bool isAffine = findMotion(regime, values);
        freeBits = regime.freeBits;

        if (motion.kind != Motion::Kind::Enclosed)
            return addAnywhere(motion.kind == Motion::Kind::Undefined ? Leaving::Undefined : Leaving::Unbounded,
                               blameFor(regime));
        std::uint64_t even = freeBits;
        for (const Regime::Role& role : regime.roles)
            even |= isAffine ? std::uint64_t{1} << role.variable : 0;
        step.evenAlong &= even;
        for (std::size_t row = 0; row < regime.roles.size(); ++row)
            land(regime, row, values[regime.roles[row].variable], isFirst);
        addBoxes(regime, isFirst);
    }

    const Abstraction& abstraction;
    const Equations& equations;
    std::uint64_t watched;
    std::vector<std::uint32_t> realSlots;
    absl::flat_hash_map<std::vector<ValueIndex>, const std::vector<Regime>*> regimesOfKey;
    std::vector<ValueIndex> key;
    const std::vector<Regime>* regimesOfLastKey = nullptr;

    /// By regime and cell: the place of a motion's ends and tube in `bounds`, and its kind.
    absl::flat_hash_map<std::pair<const Regime*, std::uint64_t>, std::pair<std::uint32_t, Motion::Kind>> remembered;
    Box bounds;

    Encloser encloser;
    Box start;
    Box swept;
    Motion motion;
    std::uint64_t freeBits = 0;

    /// By variable.
    Box cells = Box(equations.variableCount());
    std::vector<ValueIndex> indices = std::vector(cells.size(), std::numeric_limits<ValueIndex>::max()); ///< of `cells`
    Box tube = cells;
    Box ends = cells;
    std::vector<CellRun> box = std::vector<CellRun>(equations.variableCount());
    CellStep step;
};

CellStepper::CellStepper(const Abstraction& abstraction, std::uint64_t watched)
    : parts_(std::make_unique<Parts>(abstraction, watched)) {}
CellStepper::CellStepper(CellStepper&&) noexcept = default;
CellStepper::~CellStepper() = default;

const CellStep& CellStepper::step(std::span<const ValueIndex> values, std::span<const Interval> spans, Budget& budget) {
    Parts& parts = *parts_;
    for (std::size_t variable = 0; variable < parts.cells.size(); ++variable) {
        if (std::exchange(parts.indices[variable], values[variable]) != values[variable])
            parts.cells[variable] =
                trueValuesOf(parts.equations.slots[variable].values, values[variable], values[variable]);
        parts.tube[variable] = parts.cells[variable];
    }
    parts.setInputs(spans);
    parts.step.runs.clear();
    parts.step.leaving = CellStep::Leaving::No;
    parts.step.evenAlong = ~std::uint64_t{0};
    const std::vector<Regime>& regimes = parts.regimesAt(values);
    for (const Regime& regime : regimes) {
        parts.addRegime(regime, values, &regime == regimes.data());
        budget.spend(16 + parts.encloser.runner().takeWork());
    }
    return parts.step;
}

void CellStepper::wantTubes() {
    parts_->encloser.wantsTubes = true;
}

std::span<const Interval> CellStepper::tube() const {
    return parts_->step.leaving < CellStep::Leaving::Unbounded ? std::span<const Interval>(parts_->tube)
                                                               : std::span<const Interval>();
}

std::span<const Interval> CellStepper::ends() const {
    return parts_->step.leaving < CellStep::Leaving::Unbounded ? std::span<const Interval>(parts_->ends)
                                                               : std::span<const Interval>();
}

} // namespace nos
