#include "widgets/charts/atom_spans.h"

#include <algorithm>
#include <cmath>

namespace nos::ui {
namespace {

std::vector<Span> merged(std::vector<Span> spans) {
    std::ranges::sort(spans, {}, &Span::low);
    std::vector<Span> result;
    for (const Span span : spans) {
        if (!result.empty() && span.low <= result.back().high + tolerance)
            result.back() = result.back().joinedWith(span);
        else
            result.push_back(span);
    }
    return result;
}

} // namespace

double axisPosition(const Domain& domain, ValueIndex index) {
    return domain.isNumeric() ? domain.number(index) : index;
}

Span rangeOf(const Domain& domain) {
    Span range{axisPosition(domain, 0), axisPosition(domain, 0)};
    for (ValueIndex index = domain.isAscending() ? domain.size() - 1 : 0; index < domain.size(); ++index)
        range = range.joinedWith({axisPosition(domain, index), axisPosition(domain, index)});
    return range;
}

AtomSpans::AtomSpans(const Specification& spec, std::size_t variable, std::uint32_t mostListed, Budget budget)
    : spec_(spec), variable_(variable), mostListed_(mostListed), budget_(std::move(budget)),
      isByDifference_(domain().isNumeric() && measuresByDifference()) {}

/// Whether states that differ in just this variable are as far apart as its numbers, so that ± θ means what it shows.
bool AtomSpans::measuresByDifference() const {
    const std::size_t part = spec_.plant().partOf(variable_);
    const SystemType& type = spec_.plant()[part];
    std::vector<ValueIndex> values(type.variables().size());
    const StateId origin = type.stateOf(values);
    for (ValueIndex index = 1; index < std::min(domain().size(), mostListed_); ++index) {
        values[variable_ - spec_.plant().firstVariableOf(part)] = index;
        const double difference = std::abs(domain().number(index) - domain().number(0));
        if (std::abs(type.distance(origin, type.stateOf(values)) - difference) > tolerance)
            return false;
    }
    return true;
}

std::vector<Span> AtomSpans::targets(const std::vector<std::uint32_t>& atoms) {
    std::vector<Span> spans;
    for (const std::uint32_t atom : atoms)
        std::ranges::copy(valuesNear(atom, 0), std::back_inserter(spans));
    return merged(std::move(spans));
}

std::vector<Span> AtomSpans::band(const std::vector<std::uint32_t>& atoms, double accuracy) {
    std::vector<Span> spans;
    for (const std::uint32_t atom : atoms)
        for (const Span span : valuesNear(atom, isByDifference_ ? 0 : accuracy))
            spans.push_back(span.widenedBy(isByDifference_ ? accuracy : 0));
    return merged(std::move(spans));
}

const std::vector<Span>& AtomSpans::valuesNear(std::uint32_t atom, double accuracy) {
    const auto [entry, isNew] = known_.try_emplace({atom, accuracy});
    if (!isNew)
        return entry->second;
    if (spec_.plant().stateCount() <= mostListed_)
        entry->second = listed(atom, accuracy);
    else if (const auto range = domain().isNumeric() ? spec_.atomRange(atom, variable_) : std::nullopt)
        entry->second = {{range->first, range->second}};
    return entry->second;
}

std::vector<Span> AtomSpans::listed(std::uint32_t atom, double accuracy) {
    const PlantType& type = spec_.plant();
    std::map<double, bool> isInside;
    for (std::uint64_t number = 0, count = type.stateCount(); number < count; ++number) {
        const std::vector<StateId> state = type.stateAt(number);
        budget_.spend(10);
        isInside[axisPosition(domain(), type.variableValue(state, variable_))] |=
            accuracy == 0 ? spec_.atomContains(atom, state) : spec_.gap(atom, state) <= accuracy + tolerance;
    }
    std::vector<Span> spans;
    bool continues = false;
    for (const auto& [place, inside] : isInside) {
        if (inside && continues)
            spans.back().high = place;
        else if (inside)
            spans.push_back({place, place});
        continues = inside;
    }
    return spans;
}

} // namespace nos::ui
