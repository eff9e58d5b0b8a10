#include "core/real/enclosure.h"

namespace nos {

namespace {

bool meetsStop(const VectorField& field, const Box& tube) {
    for (std::size_t row = 0; row < tube.size(); ++row) {
        if (field.variables[row].stops && !field.variables[row].limits.contains(tube[row]))
            return true;
    }
    return false;
}

} // namespace

bool Encloser::enclose(const Regime& regime, std::span<const Interval> start, Motion& motion) {
    const std::size_t size = regime.roles.size();
    bool isAffine = regime.isAffine;
    if (regime.field) {
        isAffine = encloseFlow(regime, start, motion) && isAffine;
        if (motion.kind != Motion::Kind::Enclosed)
            return false;
    } else {
        motion.kind = Motion::Kind::Enclosed;
        motion.tube.assign(start.begin(), start.begin() + static_cast<std::ptrdiff_t>(size));
        motion.ends = motion.tube;
    }
    if (!regime.affineMap)
        mapImage_.enclose(regime.map, start, regime.mapAccuracies, scratch_);
    for (std::size_t row = 0; row < size; ++row) {
        const Regime::Role& role = regime.roles[row];
        Interval& end = motion.ends[row];
        if (role.mapRoot) {
            motion.tube[row] = start[row];
            end = regime.affineMap ? regime.affineMap->at(*role.mapRoot, start) : scratch_[*role.mapRoot];
        }
        if (role.constantMove)
            end = *role.constantMove;
        if (!end.isBounded())
            motion.kind = end.isDefined() ? Motion::Kind::Unbounded : Motion::Kind::Undefined;
    }
    runner_.addWork(size * start.size());
    return isAffine;
}

bool Encloser::encloseFlow(const Regime& regime, std::span<const Interval> start, Motion& motion) {
    const VectorField& field = *regime.field;
    if (regime.affineFlow) {
        regime.affineFlow->enclose(start, motion, scratch_);
        bool isAffine = motion.kind == Motion::Kind::Enclosed && !meetsStop(field, motion.tube);
        if (motion.kind == Motion::Kind::Enclosed && (wantsTubes || !isAffine))
            regime.affineFlow->narrowTube(start, motion, scratch_);
        if (motion.kind != Motion::Kind::Enclosed || meetsStop(field, motion.tube)) {
            rough_.enclose(field, start, motion);
            return false;
        }
        for (std::size_t row = 0; row < field.variables.size(); ++row) {
            const Interval limits = field.variables[row].limits;
            isAffine = isAffine && limits.contains(motion.ends[row]);
            motion.ends[row] = clamped(motion.ends[row], limits);
            motion.tube[row] = clamped(motion.tube[row], limits);
        }
        return isAffine;
    }
    const SmoothFlow::Outcome outcome = smooth_.enclose(field, start, motion);
    if (outcome == SmoothFlow::Outcome::Failed) {
        rough_.enclose(field, start, motion);
    } else if (outcome == SmoothFlow::Outcome::Loose) {
        rough_.enclose(field, start, other_);
        if (other_.kind == Motion::Kind::Enclosed) {
            std::ranges::transform(motion.ends, other_.ends, motion.ends.begin(), narrowed);
            std::ranges::transform(motion.tube, other_.tube, motion.tube.begin(), narrowed);
        }
    }
    return false;
}

} // namespace nos
