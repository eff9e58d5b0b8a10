#include "widgets/tables/flow/flow_samples.h"

#include "core/base/sorted.h"

#include <cmath>

namespace nos::ui {

namespace {

class LawSampler {
public:
    LawSampler(const FlowSlice& slice, Budget& budget)
        : equations_(slice.equations()), budget_(budget), slots_(slice.values.size() + equations_.choices.size()) {
        for (std::size_t slot = 0; slot < slice.values.size(); ++slot)
            slots_[slot] = slice.pinned.contains(slot) ? slice.pinned.at(slot)
                                                       : slice.slot(slot).values.scalar(slice.values[slot]);
    }

    void set(std::size_t slot, Scalar value) { slots_[slot] = value; }

    /// The rate or the next value; not a number if there is none.
    double lawOf(std::size_t variable) {
        budget_.check();
        try {
            for (std::size_t choice = 0; choice < equations_.choices.size(); ++choice)
                slots_[slots_.size() - equations_.choices.size() + choice] = middleOf(equations_.choices[choice]);
            return middleOf(equations_.laws[variable].formula);
        } catch (const EvaluationError&) {
            return std::nan("");
        }
    }

    double changeOf(std::size_t variable) {
        const double value = lawOf(variable);
        if (equations_.laws[variable].isRate)
            return value * equations_.period;
        const Axis& axis = *equations_.axisOf(variable);
        return axis.edge == RangeEdge::Wrap ? std::remainder(value - slots_[variable], axis.high - axis.low)
                                            : value - slots_[variable];
    }

private:
    Scalar middleOf(const Formula& formula) {
        const std::span<const Scalar> values = evaluator_.evaluate(formula, slots_);
        return values.empty() ? std::nan("") : values[values.size() / 2];
    }

    const Equations& equations_;
    Budget& budget_;
    Evaluator evaluator_;
    std::vector<Scalar> slots_;
};

std::vector<ValueIndex> sweptValues(const FlowSlice& slice) {
    constexpr std::uint64_t mostCurves = 7;
    if (!slice.swept)
        return {0};
    const std::uint64_t size = slice.slot(*slice.swept).values.size();
    const std::uint64_t count = size <= mostCurves ? size : 5;
    std::vector<ValueIndex> values{slice.values[*slice.swept]};
    for (std::uint64_t curve = 0; count > 1 && curve < count; ++curve)
        values.push_back(static_cast<ValueIndex>(curve * (size - 1) / (count - 1)));
    sortUnique(values);
    return values;
}

std::vector<QPointF> curveOver(LawSampler& sampler, std::size_t variable, Span span, int points) {
    std::vector<QPointF> curve;
    curve.reserve(points);
    for (int point = 0; point < points; ++point) {
        const double x = std::lerp(span.low, span.high, point / (points - 1.0));
        sampler.set(variable, x);
        curve.emplace_back(x, sampler.lawOf(variable));
    }
    return curve;
}

} // namespace

FlowSamples sampleArrows(const FlowSlice& slice, Span across, Span up, QSize grid, Budget budget) {
    LawSampler sampler(slice, budget);
    FlowSamples samples{.grid = grid};
    samples.arrows.reserve(static_cast<std::size_t>(grid.width()) * grid.height());
    for (int row = 0; row < grid.height(); ++row) {
        for (int column = 0; column < grid.width(); ++column) {
            const QPointF at(std::lerp(across.low, across.high, (column + 0.5) / grid.width()),
                             std::lerp(up.low, up.high, (row + 0.5) / grid.height()));
            sampler.set(slice.across, at.x());
            sampler.set(slice.up.value(), at.y());
            const QPointF change(sampler.changeOf(slice.across), sampler.changeOf(*slice.up));
            samples.arrows.push_back(
                {at, std::isfinite(change.x() + change.y()) ? std::optional(change) : std::nullopt});
        }
    }
    return samples;
}

FlowSamples sampleCurves(const FlowSlice& slice, Span across, int points, Budget budget) {
    constexpr int pointsForHeight = 65;
    constexpr double greatestHeight = 1e100;
    const Axis& axis = slice.axisOf(slice.across);
    const Span whole{axis.low, axis.high};
    LawSampler sampler(slice, budget);
    FlowSamples samples{.height = slice.equations().laws[slice.across].isRate ? Span{0, 0} : whole};
    for (const ValueIndex input : sweptValues(slice)) {
        if (slice.swept)
            sampler.set(*slice.swept, slice.slot(*slice.swept).values.scalar(input));
        samples.curves.push_back({input, curveOver(sampler, slice.across, across, std::max(points, 2))});
        for (const QPointF point : curveOver(sampler, slice.across, whole, pointsForHeight))
            if (std::abs(point.y()) < greatestHeight)
                samples.height = samples.height.joinedWith({point.y(), point.y()});
    }
    samples.height = samples.height.widenedBy(samples.height.length() > 0 ? samples.height.length() / 14 : 1);
    return samples;
}

} // namespace nos::ui
