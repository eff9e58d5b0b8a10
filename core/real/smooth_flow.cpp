#include "core/real/smooth_flow.h"

namespace nos {

namespace {

/// The period is cut by halving, into at most this many parts.
constexpr std::uint32_t finestSmoothCut = 1U << 12U;
/// Past this many it is only cut for a bound to be found, and no longer for accuracy.
constexpr std::uint32_t finestFussyCut = 32;
/// In cells, for the whole period.
constexpr double mostCentreError = 0.02;
constexpr double mostLooseness = 0.4;
constexpr double mostPartNorm = 1.25;

} // namespace

SmoothFlow::Outcome SmoothFlow::enclose(const VectorField& field, std::span<const Interval> start, Motion& motion) {
    field_ = &field;
    size_ = field.variables.size();
    box_.assign(start.begin(), start.end());
    centre_.resize(start.size());
    offsets_.resize(start.size());
    for (std::size_t at = 0; at < start.size(); ++at) {
        centre_[at] = start[at].middle();
        offsets_[at] = start[at] - centre_[at];
    }
    sensitivity_.setIdentity(size_);
    drift_.assign(size_, 0);
    motion.tube.assign(start.begin(), start.begin() + static_cast<std::ptrdiff_t>(size_));

    for (std::uint32_t done = 0, part = finestSmoothCut; done < finestSmoothCut;) {
        const Attempt attempt = tryPart(field.period * (static_cast<double>(part) / finestSmoothCut),
                                        part > finestSmoothCut / finestFussyCut, motion);
        if (attempt == Attempt::Done)
            done += part;
        else if (attempt == Attempt::Hopeless || part == 1)
            return Outcome::Failed;
        else
            part /= 2;
    }

    motion.kind = Motion::Kind::Enclosed;
    motion.ends.assign(box_.begin(), box_.begin() + static_cast<std::ptrdiff_t>(size_));
    for (std::size_t row = 0; row < size_; ++row) {
        double looseness = 0;
        for (std::size_t column = 0; column < size_; ++column)
            looseness += sensitivity_(row, column).width() / 2 * offsets_[column].width();
        if (!(looseness <= mostLooseness * field.variables[row].scale))
            return Outcome::Loose;
    }
    return Outcome::Tight;
}

SmoothFlow::Attempt SmoothFlow::tryPart(double time, bool isFussy, Motion& motion) {
    if (!findTube(time))
        return isFussy || std::ranges::all_of(rates_, &Interval::isBounded) ? Attempt::Shorten : Attempt::Hopeless;
    for (std::size_t row = 0; row < size_; ++row) {
        if (field_->variables[row].stops && !field_->variables[row].limits.contains(tube_[row]))
            return Attempt::Hopeless;
    }
    differentiator_.prepare(field_->rates, tube_);
    differentiator_.findJacobian(jacobian_);
    if (!std::ranges::all_of(jacobian_.entries(), &Interval::isBounded))
        return Attempt::Hopeless;
    const double norm = (scaledNorm() * Interval(time)).high;
    if (norm > mostPartNorm)
        return Attempt::Shorten;
    if (const double error = moveCentre(time); isFussy && error > mostCentreError * time / field_->period)
        return Attempt::Shorten;
    moveSpread(time, norm);
    finishPart(time, motion);
    return Attempt::Done;
}

/// If the box moved by all rates over a guess lies inside the guess, no solution can be the first to reach its edge.
bool SmoothFlow::findTube(double time) {
    constexpr int mostGuesses = 5;
    tube_ = box_;
    rates_.resize(size_);
    for (int guess = 0; guess < mostGuesses; ++guess) {
        runner_.run(field_->rates, tube_);
        bool isInside = guess > 0;
        scratch_.resize(size_);
        for (std::size_t row = 0; row < size_; ++row) {
            rates_[row] = runner_.result(row);
            if (!rates_[row].isBounded())
                return false;
            scratch_[row] = box_[row] + Interval(0, time) * rates_[row];
            const Coordinate& variable = field_->variables[row];
            const auto isPast = [](double moved, double guessed, double limit) {
                return moved >= guessed && guessed != limit;
            };
            const Interval limits = variable.stops ? Interval::everything() : variable.limits;
            isInside = isInside && !isPast(scratch_[row].high, tube_[row].high, limits.high) &&
                       !isPast(-scratch_[row].low, -tube_[row].low, -limits.low);
        }
        for (std::size_t row = 0; row < size_; ++row) {
            const Coordinate& variable = field_->variables[row];
            const double room = isInside ? 0 : time * rates_[row].magnitude() / 8 + variable.scale / 128;
            tube_[row] = scratch_[row] + plusOrMinus(room);
            if (!variable.stops)
                tube_[row] = clamped(tube_[row], variable.limits);
        }
        if (isInside)
            return true;
    }
    return false;
}

/// Each order gives a bound: the series of the point below it, and that order's coefficient over the tube.
double SmoothFlow::moveCentre(double time) {
    constexpr std::size_t order = Differentiator::highestOrder;
    differentiator_.findSeries(order, tubeSeries_);
    differentiator_.prepare(field_->rates, centre_);
    differentiator_.findSeries(order - 1, centreSeries_);
    movedCentre_.resize(size_);
    double error = 0;
    for (std::size_t row = 0; row < size_; ++row) {
        Interval sum;
        Interval power = 1;
        movedCentre_[row] = tube_[row];
        for (std::size_t last = 1; last <= order; ++last) {
            sum += centreSeries_(row, last - 1) * power;
            power = power * time;
            movedCentre_[row] = narrowed(movedCentre_[row], sum + tubeSeries_(row, last) * power);
        }
        error = std::max(error, movedCentre_[row].width() / field_->variables[row].scale);
    }
    return error;
}

double SmoothFlow::scaledNorm() const {
    double norm = 0;
    for (std::size_t row = 0; row < size_; ++row) {
        double sum = 0;
        for (std::size_t column = 0; column < size_; ++column)
            sum += jacobian_(row, column).magnitude() * field_->variables[column].scale;
        norm = std::max(norm, sum / field_->variables[row].scale);
    }
    constexpr double pastRounding = 1 + 1e-12;
    return norm * pastRounding;
}

/// A solution's distance e from the centre's obeys e' = J e + B w, for some J and B in the Jacobian at each time. The
/// exponential series holds also for a J that varies, since interval products take their factors independently.
void SmoothFlow::moveSpread(double time, double norm) {
    constexpr double negligible = 1e-4;
    pushes_.resize(size_);
    scratch_.resize(size_);
    pushed_.assign(size_, 0);
    double mostPush = 0;
    for (std::size_t row = 0; row < size_; ++row) {
        pushes_[row] = jacobian_.dot(row, std::span(offsets_).subspan(size_), size_).magnitude() * Interval(time);
        mostPush = std::max(mostPush, roundedUp(pushes_[row].high / field_->variables[row].scale));
    }
    // What the inputs add is bounded by the same series with the worst slopes, of which only the diagonal has a sign.
    worst_.reset(size_, size_);
    for (std::size_t row = 0; mostPush > 0 && row < size_; ++row) {
        for (std::size_t column = 0; column < size_; ++column)
            worst_(row, column) = row == column ? jacobian_(row, row).high : jacobian_(row, column).magnitude();
    }

    term_.setIdentity(size_);
    flow_ = term_;
    double rest = norm;
    for (std::size_t order = 1;; ++order) {
        for (std::size_t row = 0; row < size_; ++row) {
            pushed_[row] += pushes_[row];
            scratch_[row] = worst_.dot(row, pushes_) * (time * roundedReciprocal(order + 1));
        }
        std::swap(pushes_, scratch_);
        if (rest < negligible)
            break;
        product_.setProduct(jacobian_, term_);
        std::swap(term_, product_);
        flow_ += term_ *= time * roundedReciprocal(order);
        rest *= norm / static_cast<double>(order + 1);
        runner_.addWork(size_ * size_ * size_);
    }

    // All further terms together are less than three times the first of them.
    for (std::size_t row = 0; row < size_; ++row) {
        const double left = 3 * rest * field_->variables[row].scale;
        for (std::size_t column = 0; column < size_; ++column)
            flow_(row, column) += plusOrMinus(left / field_->variables[column].scale);
        scratch_[row] = flow_.dot(row, drift_) + plusOrMinus(roundedUp(pushed_[row].magnitude() + left * mostPush));
    }
    std::swap(drift_, scratch_);
    product_.setProduct(flow_, sensitivity_);
    std::swap(sensitivity_, product_);
}

void SmoothFlow::finishPart(double time, Motion& motion) {
    for (std::size_t row = 0; row < size_; ++row) {
        const Interval limits = field_->variables[row].limits;
        centre_[row] = std::clamp(movedCentre_[row].middle(), limits.low, limits.high);
        drift_[row] += movedCentre_[row] - centre_[row];
        const Interval before = box_[row];
        const Interval spread = sensitivity_.dot(row, std::span(offsets_).first(size_)) + drift_[row];
        const Interval after = narrowed(narrowed(tube_[row], before + time * rates_[row]), centre_[row] + spread);
        const bool goesOneWay = rates_[row].low >= 0 || rates_[row].high <= 0;
        motion.tube[row] = hull(motion.tube[row], goesOneWay ? after : tube_[row]);
        box_[row] = hull(after, centre_[row]);
    }
}

} // namespace nos
