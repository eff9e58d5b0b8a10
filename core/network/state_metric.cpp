#include "core/network/state_metric.h"
#include "core/base/sorted.h"
#include "core/network/real_predicates.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace nos {
namespace {

constexpr double infinitelyFar = std::numeric_limits<double>::infinity();

/// Adds one variable's gap to the distance over the others. A Euclidean distance is still squared.
double withGap(Metric::Kind kind, double distance, double gap) {
    if (kind == Metric::Kind::Max)
        return std::max(distance, gap);
    return decimal::sum(distance, kind == Metric::Kind::Euclidean ? decimal::product(gap, gap) : gap);
}

double gapOfNumbers(double a, double b) {
    return std::abs(decimal::difference(a, b));
}

/// The length of a range that wraps, and else 0.
double turnOf(const Domain& domain) {
    const Axis* axis = domain.axis();
    return axis != nullptr && axis->edge == RangeEdge::Wrap ? axis->high - axis->low : 0;
}

/// Between two values of a variable.
std::vector<double> gapsWithin(const Domain& domain, Budget& budget) {
    std::vector<double> gaps{0};
    for (ValueIndex a = 0; a < (domain.isRange() ? 1 : domain.size()); ++a) {
        budget.spend(domain.size() + gaps.size());
        for (ValueIndex b = a + 1; b < domain.size(); ++b)
            gaps.push_back(gapBetween(domain, a, b));
        sortUnique(gaps);
    }
    return gaps;
}

/// Spreads distances along one variable: the exact transform is one such pass for each, in any order.
class LinePass {
public:
    LinePass(Metric::Kind kind, const Domain& domain) : kind_(kind), turn_(turnOf(domain)), order_(domain.size()) {
        std::iota(order_.begin(), order_.end(), 0);
        if (!domain.isAscending())
            std::sort(order_.begin(), order_.end(),
                      [&](ValueIndex a, ValueIndex b) { return scalarLess(domain.scalar(a), domain.scalar(b)); });
        for (const ValueIndex index : order_) {
            if (!domain.isSymbol(index))
                numbers_.push_back(domain.number(index));
        }
    }

    void run(double* line, std::size_t stride) {
        sources_.clear();
        double least = infinitelyFar;
        double leastAtSymbol = infinitelyFar;
        for (std::size_t place = 0; place < order_.size(); ++place) {
            const double distance = line[order_[place] * stride];
            least = std::min(least, distance);
            if (place >= numbers_.size())
                leastAtSymbol = std::min(leastAtSymbol, distance);
            else if (distance < infinitelyFar)
                sources_.emplace_back(numbers_[place], distance);
        }
        if (turn_ > 0) {
            const auto once = std::exchange(sources_, {});
            for (const double shift : {-turn_, 0.0, turn_})
                std::ranges::transform(once, std::back_inserter(sources_), [&](const auto& source) {
                    return std::pair(source.first + shift, source.second);
                });
        }
        std::size_t above = 0;
        for (std::size_t place = 0; place < order_.size(); ++place) {
            double& distance = line[order_[place] * stride];
            const bool isAtNumber = place < numbers_.size();
            distance = std::min(distance, withGap(kind_, isAtNumber ? leastAtSymbol : least, 1));
            if (!isAtNumber)
                continue;
            while (above < sources_.size() && sources_[above].first < numbers_[place])
                ++above;
            const auto improves = [&](const std::pair<double, double>& source) {
                const double gap = gapOfNumbers(source.first, numbers_[place]);
                distance = std::min(distance, withGap(kind_, source.second, gap));
                return withGap(kind_, least, gap) < distance;
            };
            for (std::size_t next = above; next < sources_.size() && improves(sources_[next]);)
                ++next;
            for (std::size_t next = above; next > 0 && improves(sources_[next - 1]);)
                --next;
        }
    }

private:
    Metric::Kind kind_;
    double turn_;
    std::vector<ValueIndex> order_; ///< the numbers ascending, then the symbols
    std::vector<double> numbers_;
    std::vector<std::pair<double, double>> sources_; ///< a number, and the finite distance there
};

} // namespace

double gapBetween(const Domain& domain, ValueIndex a, ValueIndex b) {
    if (domain.isSymbol(a) || domain.isSymbol(b))
        return a == b ? 0 : 1;
    const double direct = gapOfNumbers(domain.number(a), domain.number(b));
    return turnOf(domain) > 0 ? std::min(direct, turnOf(domain) - direct) : direct;
}

double StateMetric::distanceToPoint(const Slots& slots, StateId state, StateId near,
                                    std::span<const Value> point) const {
    if (kind >= Metric::Kind::Discrete)
        return distance(slots, state, near);
    double total = 0;
    for (std::size_t variable = 0; variable < slots.variables.size(); ++variable) {
        const Domain& domain = slots.variables[variable].values;
        const ValueIndex own = slots.valueIn(state, variable);
        double gap = 0;
        if (const Axis* axis = domain.axis()) {
            const Interval extent = extentOf(*axis, own);
            gap = axis->distance(extent.middle(), std::get<double>(point[variable])) + extent.width() / 2;
            gap = turnOf(domain) > 0 ? std::min(gap, turnOf(domain) / 2) : gap;
        } else {
            gap = gapBetween(domain, own, slots.valueIn(near, variable));
        }
        total = withGap(kind, total, gap);
    }
    return kind == Metric::Kind::Euclidean ? std::sqrt(total) : total;
}

double StateMetric::distance(const Slots& slots, StateId a, StateId b) const {
    if (a == b)
        return 0;
    if (kind == Metric::Kind::Discrete)
        return 1;
    if (kind == Metric::Kind::Table) {
        const auto found = listed.find({a, b});
        return found == listed.end() ? otherwise : found->second;
    }
    double total = 0;
    for (std::size_t variable = 0; variable < slots.variables.size(); ++variable) {
        const Domain& domain = slots.variables[variable].values;
        const ValueIndex p = slots.valueIn(a, variable);
        const ValueIndex q = slots.valueIn(b, variable);
        if (p != q)
            total = withGap(kind, total, gapBetween(domain, p, q));
    }
    return kind == Metric::Kind::Euclidean ? std::sqrt(total) : total;
}

std::vector<StateId> StateMetric::statesNear(const Slots& slots, StateId state,
                                             std::span<const std::uint32_t> variables, double radius) const {
    const auto isNear = [&](StateId other) { return distance(slots, state, other) <= radius + tolerance; };
    std::vector<StateId> states{state};
    if (kind == Metric::Kind::Table) {
        for (StateId other = 0; other < slots.stateCount; ++other) {
            if (other != state && isNear(other))
                states.push_back(other);
        }
        return states;
    }
    // In the other metrics, changing one more variable never brings a state nearer.
    for (const std::uint32_t variable : variables) {
        const Domain& domain = slots.variables[variable].values;
        const ValueIndex own = slots.valueIn(state, variable);
        for (const StateId from : std::vector(states)) {
            const auto goesOnAfter = [&](ValueIndex value) {
                const StateId other = from + (value - own) * slots.strides[variable];
                const bool isInside = isNear(other);
                if (isInside)
                    states.push_back(other);
                return isInside || !domain.isAscending() || turnOf(domain) > 0;
            };
            for (ValueIndex value = own + 1; value < domain.size() && goesOnAfter(value);)
                ++value;
            for (ValueIndex value = own; value > 0 && goesOnAfter(value - 1);)
                --value;
        }
    }
    return states;
}

std::vector<double> StateMetric::distances(const Slots& slots, Budget& budget) const {
    if (kind == Metric::Kind::Discrete)
        return {0, 1};
    std::vector<double> all{0};
    if (kind == Metric::Kind::Table) {
        all.push_back(otherwise);
        for (const auto& entry : listed)
            all.push_back(entry.second);
        return all;
    }
    for (const NamedDomain& variable : slots.variables) {
        const std::vector<double> gaps = gapsWithin(variable.values, budget);
        for (const double rest : kind == Metric::Kind::Max ? std::vector{0.0} : std::vector(all)) {
            budget.spend(gaps.size());
            for (const double gap : gaps)
                all.push_back(withGap(kind, rest, gap));
        }
        sortUnique(all);
    }
    if (kind == Metric::Kind::Euclidean)
        std::ranges::transform(all, all.begin(), [](double square) { return std::sqrt(square); });
    return all;
}

double StateMetric::diameter(const Slots& slots) const {
    double most = kind == Metric::Kind::Discrete ? 1 : otherwise;
    for (const auto& entry : listed)
        most = std::max(most, entry.second);
    if (kind == Metric::Kind::Discrete || kind == Metric::Kind::Table)
        return most;
    for (const NamedDomain& variable : slots.variables) {
        const Domain& domain = variable.values;
        double low = infinitelyFar;
        double high = -infinitelyFar;
        for (ValueIndex index = 0; index < domain.size();
             index += domain.isRange() ? std::max(1U, domain.size() - 1) : 1) {
            low = domain.isSymbol(index) ? low : std::min(low, domain.number(index));
            high = domain.isSymbol(index) ? high : std::max(high, domain.number(index));
        }
        if (const Axis* axis = domain.axis())
            std::tie(low, high) = std::pair(axis->low, axis->high + axis->error);
        most = withGap(kind, most, std::max(high - low, domain.isNumeric() ? 0.0 : 1.0));
    }
    return kind == Metric::Kind::Euclidean ? std::sqrt(most) : most;
}

double StateMetric::tableGap(StateId state, std::uint64_t size, const std::function<bool(StateId)>& contains) const {
    double least = infinitelyFar;
    for (auto pair = listed.lower_bound({state, 0}); pair != listed.end() && pair->first.first == state; ++pair) {
        if (contains(pair->first.second)) {
            least = std::min(least, pair->second);
            --size;
        }
    }
    return size > 0 ? std::min(least, otherwise) : least;
}

std::vector<double> StateMetric::distanceTransform(const Slots& slots, const Predicate& predicate) const {
    std::vector<double> distances;
    distances.reserve(predicate.holds.size());
    for (const bool holds : predicate.holds)
        distances.push_back(holds ? 0 : infinitelyFar);

    std::vector<std::pair<const Domain*, std::size_t>> passes;
    std::size_t stride = distances.size();
    for (const std::uint32_t variable : predicate.projection.variables()) {
        stride /= slots.variables[variable].values.size();
        passes.emplace_back(&slots.variables[variable].values, stride);
    }
    // The first pass is linear whatever the length of its lines, so the longest go first.
    std::stable_sort(passes.begin(), passes.end(),
                     [](const auto& a, const auto& b) { return a.first->size() > b.first->size(); });
    for (const auto& [domain, step] : passes) {
        LinePass pass(kind, *domain);
        for (std::size_t block = 0; block < distances.size(); block += step * domain->size()) {
            for (std::size_t offset = 0; offset < step; ++offset)
                pass.run(&distances[block + offset], step);
        }
    }
    if (kind == Metric::Kind::Euclidean) {
        for (double& distance : distances)
            distance = std::sqrt(distance);
    }
    return distances;
}

} // namespace nos
