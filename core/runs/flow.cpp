#include "core/runs/flow.h"

#include <algorithm>

namespace nos {

Scalar trueOutput(const Equations& equations, std::size_t output, std::span<const Scalar> variables,
                  Evaluator& evaluator) {
    if (output < equations.variableCount())
        return variables[output];
    return evaluator.evaluate(equations.outputs[output - equations.variableCount()], variables).front();
}

void Flow::add(Mover& mover) {
    movers_.push_back(&mover);
    for (std::uint32_t variable = 0; variable < mover.equations->variableCount(); ++variable) {
        if (!mover.equations->laws[variable].isRate)
            continue;
        const Axis* axis = mover.equations->axisOf(variable);
        flowing_.push_back({&mover, variable, axis});
        scale_ = std::min(scale_, axis->high - axis->low);
    }
}

void Flow::link(Mover& from, std::uint32_t output, Mover& to, std::uint32_t slot) {
    links_.push_back({&from, output, &to, slot});
}

bool Flow::slope(const Vector& x, Vector& rates) {
    for (std::size_t at = 0; at < x.size(); ++at) {
        if (!std::isfinite(x[at]))
            return false;
        flowing_[at].mover->slots[flowing_[at].variable] = flowing_[at].axis->confine(x[at]);
    }
    std::pair<SystemId, std::uint32_t> place;
    try {
        for (const Link& link : links_) {
            place = {link.from->system, 0};
            link.to->slots[link.slot] = trueOutput(*link.from->equations, link.output, link.from->slots, *evaluator_);
        }
        for (std::size_t at = 0; at < x.size(); ++at) {
            const auto [mover, variable, axis] = flowing_[at];
            place = {mover->system, variable};
            const Scalar rate = evaluator_->evaluate(mover->equations->laws[variable].formula, mover->slots).front();
            if (isSymbol(rate))
                throw EvaluationError("a rate must be a number");
            const bool isHeld = axis->edge == RangeEdge::Stop && (rate < 0 ? x[at] <= axis->low : x[at] >= axis->high);
            rates[at] = isHeld ? 0 : rate;
        }
    } catch (const EvaluationError& error) {
        undefined_ = {Departure::Kind::Undefined, place.first, place.second, 0, error.what()};
        return false;
    }
    return true;
}

void Flow::watch(const Vector& x) {
    for (std::size_t at = 0; at < x.size() && !departure_; ++at) {
        const auto [mover, variable, axis] = flowing_[at];
        if ((mover->watched >> variable & 1U) != 0 && axis->edge == RangeEdge::Leave && !axis->cellOf(x[at]))
            departure_ = {Departure::Kind::BetweenSteps, mover->system, variable, x[at]};
    }
}

bool Flow::pass(Vector& x) {
    constexpr double farAway = 1e9;
    if (task_->stop.stop_requested())
        throw OutOfBudget(Shortage::Cancelled);
    watch(x);
    for (std::size_t at = 0; at < x.size(); ++at) {
        const auto [mover, variable, axis] = flowing_[at];
        if (axis->edge == RangeEdge::Stop)
            x[at] = axis->confine(x[at]);
        if (axis->edge == RangeEdge::Leave && std::abs(x[at] - axis->low) > farAway * (axis->high - axis->low)) {
            departure_ = departure_.value_or(Departure{Departure::Kind::RunsAway, mover->system, variable, x[at]});
            return false;
        }
    }
    return true;
}

void Flow::sample(const Vector& x) {
    watch(x);
    for (std::size_t at = 0; at < x.size() && !task_->curves.empty(); ++at) {
        const auto [mover, variable, axis] = flowing_[at];
        const double value = axis->edge == RangeEdge::Stop ? axis->confine(x[at]) : x[at];
        task_->curves[(mover->firstValue + variable) * task_->pieces + piece_] = static_cast<float>(value - start_[at]);
    }
    ++piece_;
}

std::uint32_t Flow::enterQuarter(std::uint32_t quarter) {
    std::uint32_t until = Disturbance::quarters;
    for (Mover* mover : movers_) {
        for (const auto& [slot, disturbance] : mover->disturbances) {
            mover->slots[slot] = disturbance.valueIn(quarter, *mover->equations->axisOf(slot));
            if (disturbance.switchAt > quarter)
                until = std::min(until, disturbance.switchAt);
        }
    }
    return until;
}

/// Steep growth can outrun the integrator before it is far away.
void Flow::noteFailure(Integration outcome) {
    constexpr double rangesInAStep = 1e6;
    Vector rates(x_.size());
    const bool hasRates = slope(x_, rates);
    for (std::size_t at = 0; hasRates && at < x_.size() && !departure_; ++at) {
        const auto [mover, variable, axis] = flowing_[at];
        const double outwards = x_[at] < axis->low ? -rates[at] : rates[at];
        if (!axis->cellOf(x_[at]) && outwards * mover->equations->period > rangesInAStep * (axis->high - axis->low))
            departure_ = {Departure::Kind::RunsAway, mover->system, variable, x_[at]};
    }
    if (!departure_)
        departure_ = outcome == Integration::Undefined && !undefined_.cause.empty()
                         ? undefined_
                         : Departure{Departure::Kind::TooHard, movers_.front()->system};
}

bool Flow::run(const Task& task, Evaluator& evaluator) {
    task_ = &task;
    evaluator_ = &evaluator;
    piece_ = 0;
    departure_.reset();
    undefined_.cause.clear();
    start_.clear();
    for (const Flowing& each : flowing_)
        start_.push_back(each.mover->slots[each.variable]);
    x_ = start_;
    const double period = movers_.front()->equations->period;
    for (std::uint32_t quarter = 0; quarter < Disturbance::quarters;) {
        const std::uint32_t count = enterQuarter(quarter) - quarter;
        const Stretch stretch{period * count / Disturbance::quarters, task.pieces * count / Disturbance::quarters,
                              task.tolerance, scale_};
        if (const Integration outcome = integrate(*this, x_, stretch); outcome != Integration::Finished) {
            noteFailure(outcome);
            return false;
        }
        quarter += count;
    }
    for (std::size_t at = 0; at < x_.size(); ++at)
        flowing_[at].mover->slots[flowing_[at].variable] = x_[at];
    return true;
}

} // namespace nos
