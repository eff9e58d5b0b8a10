#include "tests/core/real/real_steps.h"

// This file reaches members named `slots`, which is a macro of Qt's.
#pragma push_macro("slots")
#undef slots
#include "core/language/evaluator.h"
#include "core/real/abstraction.h"
#include "core/real/cell_stepper.h"
#include "tests/support/real_models.h"

#include <QString>
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>
#include <random>

namespace nos::test {

namespace {

/// Real runs of one step, by Odeint and the language's own evaluator. They share nothing with the enclosures.
class RealSteps {
public:
    RealSteps(const Equations& equations, int parts, std::uint32_t seed)
        : equations_(equations), parts_(parts), random_(seed) {}

    /// Most often at an end.
    double within(double low, double high) {
        return low + (high - low) * std::clamp(std::uniform_real_distribution(-0.6, 1.6)(random_), 1e-7, 1 - 1e-7);
    }
    double blurred(const Axis& axis, double value) { return axis.confine(value + within(-axis.error, axis.error)); }

    std::vector<ValueIndex> pickCell() {
        std::vector<ValueIndex> values;
        values.reserve(equations_.slots.size());
        for (const NamedDomain& slot : equations_.slots)
            values.push_back(
                std::min(static_cast<ValueIndex>(
                             std::max(0.0, std::uniform_real_distribution(-0.1, 1.1)(random_) * slot.values.size())),
                         slot.values.size() - 1));
        return values;
    }

    /// The variables after each part of the period, from the start on. They are not wrapped.
    std::vector<std::vector<double>> run(std::span<const ValueIndex> cell) {
        slots_.clear();
        for (std::size_t slot = 0; slot < cell.size(); ++slot) {
            const Axis* axis = equations_.axisOf(slot);
            const double measured = axis != nullptr ? within(axis->endOf(cell[slot]), axis->endOf(cell[slot] + 1))
                                                    : equations_.slots[slot].values.scalar(cell[slot]);
            slots_.push_back(axis != nullptr ? stopped(slot, measured + within(-axis->error, axis->error)) : measured);
        }
        std::vector<double> state(slots_.begin(), slots_.begin() + std::ssize(equations_.laws));
        std::vector<std::vector<double>> curve{state};
        std::vector<double> mapped;
        slopesAt(state, mapped, false);
        boost::numeric::odeint::runge_kutta4<std::vector<double>> stepper;
        const auto switches = random_() % 4 == 0 ? 0 : 1 + random_() % 6;
        for (int part = 0; part < parts_; ++part) {
            for (std::size_t input = state.size(); input < slots_.size() && random_() % parts_ < switches; ++input) {
                if (const Axis* axis = equations_.axisOf(input))
                    slots_[input] = within(axis->low, axis->high);
            }
            stepper.do_step([this](const auto& at, auto& slopes, double) { slopesAt(at, slopes, true); }, state, 0,
                            equations_.period / parts_);
            for (std::size_t variable = 0; variable < state.size(); ++variable)
                state[variable] = stopped(variable, state[variable]);
            curve.push_back(state);
        }
        for (std::size_t variable = 0; variable < state.size(); ++variable)
            state[variable] = equations_.laws[variable].isRate ? state[variable] : mapped[variable];
        curve.push_back(state);
        return curve;
    }

private:
    double stopped(std::size_t slot, double value) const {
        const Axis& axis = *equations_.axisOf(slot);
        return axis.edge == RangeEdge::Stop ? axis.confine(value) : value;
    }

    void slopesAt(const std::vector<double>& state, std::vector<double>& slopes, bool ofRates) {
        slopes.assign(state.size(), 0);
        for (std::size_t variable = 0; variable < state.size(); ++variable)
            slots_[variable] = equations_.axisOf(variable)->confine(state[variable]);
        for (std::size_t variable = 0; variable < state.size(); ++variable) {
            if (equations_.laws[variable].isRate == ofRates)
                slopes[variable] = evaluator_.evaluate(equations_.laws[variable].formula, slots_)[0];
        }
    }

    const Equations& equations_;
    int parts_;
    std::mt19937 random_;
    Evaluator evaluator_;
    std::vector<Scalar> slots_;
};

/// What is wrong with the last step of `stepper`, given one real run from its cell.
std::string faultOfRun(const Equations& equations, const CellStepper& stepper, const CellStep& step, RealSteps& real,
                       const std::vector<std::vector<double>>& curve, double slack) {
    for (std::size_t variable = 0; variable < equations.variableCount(); ++variable) {
        const Axis& axis = *equations.axisOf(variable);
        const auto holds = [&](Interval bounds, double value) {
            const double turns = axis.edge == RangeEdge::Wrap && !equations.laws[variable].isRate
                                     ? std::round((bounds.middle() - value) / (axis.high - axis.low))
                                     : 0;
            return (bounds + plusOrMinus(slack)).contains(value + turns * (axis.high - axis.low));
        };
        const double end = curve.back()[variable];
        const Interval ends = axis.edge == RangeEdge::Stop ? clamped(stepper.ends()[variable], {axis.low, axis.high})
                                                           : stepper.ends()[variable];
        if (!holds(ends, axis.edge == RangeEdge::Stop ? axis.confine(end) : end))
            return QString::asprintf("variable %zu ends at %.9g, outside %.9g to %.9g", variable, end, ends.low,
                                     ends.high)
                .toStdString();
        if (!std::all_of(curve.begin(), curve.end() - 1,
                         [&](const auto& point) { return holds(stepper.tube()[variable], point[variable]); }))
            return "variable " + std::to_string(variable) + " leaves its tube";
        const double measured = real.blurred(axis, axis.confine(end));
        const std::vector<ValueIndex> cells = indicesOf(step.runs[variable], equations.slots[variable].values);
        const auto isListed = [&](double shift) {
            const auto cell = axis.cellOf(measured + shift);
            return cell ? std::ranges::binary_search(cells, *cell) : step.mayLeave();
        };
        if (!isListed(0) && !isListed(-slack) && !isListed(slack))
            return "variable " + std::to_string(variable) + " is measured in a cell that is not listed";
    }
    return {};
}

} // namespace

Findings holdAgainstRuns(const std::string& model, Trial trial, std::uint32_t seed) {
    const auto network = networkOfText(model);
    const Abstraction& abstraction = *network->systems[0].type->abstraction();
    const Equations& equations = abstraction.equations();
    CellStepper stepper(abstraction);
    stepper.wantTubes();
    RealSteps real(equations, trial.parts, seed);
    Budget budget;
    Findings found;
    for (int count = 0; count < trial.cells; ++count) {
        const std::vector<ValueIndex> cell = real.pickCell();
        const CellStep& step = stepper.step(cell, {}, budget);
        if (stepper.ends().empty())
            continue;
        std::optional<Interval> reached;
        for (int run = 0; run < trial.runs; ++run) {
            const auto curve = real.run(cell);
            if (const std::string fault = faultOfRun(equations, stepper, step, real, curve, trial.slack);
                !fault.empty())
                return {std::string(fault).append(" in ").append(model)};
            reached = hull(reached.value_or(curve.back()[0]), curve.back()[0]);
        }
        found.excess += (stepper.ends()[0].width() - reached->width()) / equations.axisOf(0)->width();
        ++found.bounded;
    }
    found.excess /= found.bounded;
    return found;
}

} // namespace nos::test
#pragma pop_macro("slots")
