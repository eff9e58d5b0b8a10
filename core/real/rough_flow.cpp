#include "core/real/rough_flow.h"

namespace nos {

namespace {

/// The period is cut by halving, into parts no shorter than one in this many.
constexpr std::uint32_t finestRoughCut = 1U << 16U;
/// Past this many it is only cut for a bound to be found, and no longer for accuracy.
constexpr std::uint32_t finestAccurateCut = 128;
constexpr int mostRoughAttempts = 3000;
/// In cells, for the whole period.
constexpr double mostRoughError = 0.15;

double outerEnd(Interval interval, double sign) {
    return sign > 0 ? interval.high : -interval.low;
}

} // namespace

void RoughFlow::enclose(const VectorField& field, std::span<const Interval> start, Motion& motion) {
    field_ = &field;
    const std::size_t size = field.variables.size();
    box_.assign(start.begin(), start.end());
    motion.tube.assign(start.begin(), start.begin() + static_cast<std::ptrdiff_t>(size));
    std::uint32_t done = 0;
    std::uint32_t part = finestRoughCut / 4;
    for (int attempt = 0; done < finestRoughCut; ++attempt) {
        const double share = static_cast<double>(part) / finestRoughCut;
        metUndefined_ = false;
        const std::optional<double> error = tryPart(field.period * share);
        const double allowed = mostRoughError * std::max(share, 1.0 / 32);
        if (attempt == mostRoughAttempts || (!error && part == 1)) {
            motion.kind = metUndefined_ ? Motion::Kind::Undefined : Motion::Kind::Unbounded;
            return;
        }
        const bool mayBeFiner = part > finestRoughCut / finestAccurateCut;
        if (!error || (*error > allowed && mayBeFiner)) {
            part /= 2;
            continue;
        }
        for (std::size_t row = 0; row < size; ++row)
            motion.tube[row] = hull(motion.tube[row], box_[row] = moved_[row]);
        done += part;
        if (done % (2 * part) == 0 && (*error < allowed / 4 || part < finestRoughCut / finestAccurateCut))
            part *= 2;
    }
    motion.kind = Motion::Kind::Enclosed;
    motion.ends.assign(box_.begin(), box_.begin() + static_cast<std::ptrdiff_t>(size));
}

std::optional<double> RoughFlow::tryPart(double time) {
    constexpr int mostGuesses = 5;
    const std::size_t size = field_->variables.size();
    tube_ = moved_ = box_;
    firstEnds_.resize(size);
    for (int guess = 0; guess < mostGuesses; ++guess) {
        bool isInside = true;
        double error = faceError_ = 0;
        for (std::size_t row = 0; row < size; ++row) {
            const auto low = moveFace({row, -1}, time);
            const auto high = low ? moveFace({row, 1}, time) : std::nullopt;
            if (!high)
                return std::nullopt;
            moved_[row] = clamped({-*low, *high}, field_->variables[row].limits);
            if (guess == 0)
                firstEnds_[row] = moved_[row];
            isInside = isInside && (size == 1 || tube_[row].contains(moved_[row]));
            error = std::max(error, (moved_[row].width() - firstEnds_[row].width()) / field_->variables[row].scale);
        }
        if (isInside) {
            // The faces saw the rates only on themselves.
            for (std::size_t row = 0; row < size; ++row)
                tube_[row] = hull(box_[row], moved_[row]);
            return isDefinedInTube() ? std::optional(std::max(error, faceError_)) : std::nullopt;
        }
        for (std::size_t row = 0; row < size; ++row) {
            const Interval swept = hull(box_[row], moved_[row]);
            const double room = (swept.width() - box_[row].width()) / 4 + field_->variables[row].scale / 1024;
            tube_[row] = clamped(swept + plusOrMinus(room), field_->variables[row].limits);
        }
    }
    return std::nullopt;
}

bool RoughFlow::isDefinedInTube() {
    runner_.run(field_->rates, tube_);
    for (std::size_t row = 0; row < field_->variables.size(); ++row)
        metUndefined_ = metUndefined_ || !runner_.result(row).isDefined();
    return !metUndefined_;
}

double RoughFlow::speedAt(Face face, double from, double to) {
    const Coordinate& variable = field_->variables[face.variable];
    const Interval kept = tube_[face.variable];
    tube_[face.variable] = clamped(
        hull(face.sign * from, face.sign * to) + plusOrMinus(field_->sliverOf(variable.scale)), variable.limits);
    runner_.run(field_->rates, tube_);
    tube_[face.variable] = kept;
    const Interval rate = runner_.result(face.variable);
    // A solution may slip through a face that is only just as fast, where solutions are not unique.
    constexpr double margin = 1e-12;
    return rate.isDefined() ? roundedUp(outerEnd(rate, face.sign) + margin * variable.scale / field_->period)
                            : std::nan("");
}

std::optional<double> RoughFlow::moveFace(Face face, double time) {
    const double from = outerEnd(box_[face.variable], face.sign);
    const double speed = speedAt(face, from, from);
    metUndefined_ = metUndefined_ || std::isnan(speed);
    if (!std::isfinite(speed * time))
        return std::nullopt;
    const std::optional<double> to =
        speed < 0 ? moveInward(face, from, speed, time) : moveOutward(face, from, speed, time);
    return to && std::isfinite(*to) ? to : std::nullopt;
}

void RoughFlow::noteError(Face face, double distance) {
    faceError_ = std::max(faceError_, std::abs(distance) / field_->variables[face.variable].scale);
}

std::optional<double> RoughFlow::moveOutward(Face face, double from, double speed, double time) {
    constexpr int mostTries = 4;
    constexpr int mostHalvings = 40;
    const double limit = outerEnd(field_->variables[face.variable].limits, face.sign);
    double guess = speed;
    for (int tries = 0; tries < mostTries && from < limit; ++tries) {
        const double to = roundedUp(roundedUp((from + Interval(1.25 * guess) * time).high));
        const double speedThere = speedAt(face, to, to);
        if (speedThere < 0) {
            // No solution passes a place where all go back, so the nearest such place is a bound at any time.
            double barrier = to;
            for (int halving = 0; halving < mostHalvings; ++halving) {
                const double nearer = from + (barrier - from) / 2;
                if (!(speedAt(face, nearer, nearer) < 0))
                    break;
                barrier = nearer;
            }
            noteError(face, (barrier - from) / 2);
            return barrier;
        }
        const double fastest = speedAt(face, from, to);
        metUndefined_ = metUndefined_ || std::isnan(fastest);
        if (!std::isfinite(fastest))
            return std::nullopt;
        if (const double end = (from + Interval(fastest) * time).high; end <= to || to >= limit) {
            noteError(face, std::min(end, limit) - std::min(from + std::min(speed, speedThere) * time, limit));
            return end;
        }
        guess = fastest;
    }
    return from >= limit ? std::optional(from) : std::nullopt;
}

double RoughFlow::moveInward(Face face, double from, double speed, double time) {
    constexpr int mostHalvings = 40;
    double reach = speed * time;
    for (int halving = 0; halving < mostHalvings; ++halving, reach /= 2) {
        const double to = from + reach;
        if (const double slowest = speedAt(face, from, to); slowest < 0) {
            const double end = std::max(to, (from + Interval(slowest) * time).high);
            noteError(face, end - to + (halving > 0 ? reach : 0));
            return end;
        }
    }
    return from;
}

} // namespace nos
