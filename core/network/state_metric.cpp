#include "core/network/state_metric.h"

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

double gapBetween(double a, double b) {
    return std::abs(decimal::difference(a, b));
}

/// Spreads distances along one variable: the exact transform is one such pass for each, in any order.
class LinePass {
public:
    LinePass(Metric::Kind kind, const Domain& domain) : kind_(kind), order_(domain.size()) {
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
                const double gap = gapBetween(source.first, numbers_[place]);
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
    std::vector<ValueIndex> order_; ///< the numbers ascending, then the symbols
    std::vector<double> numbers_;
    std::vector<std::pair<double, double>> sources_; ///< a number, and the finite distance there
};

} // namespace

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
            total =
                withGap(kind, total,
                        domain.isSymbol(p) || domain.isSymbol(q) ? 1 : gapBetween(domain.number(p), domain.number(q)));
    }
    return kind == Metric::Kind::Euclidean ? std::sqrt(total) : total;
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
