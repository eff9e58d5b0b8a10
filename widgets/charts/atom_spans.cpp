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

/// What sticks out at one end of the range comes in at the other.
std::vector<Span> wrappedInto(Span range, const std::vector<Span>& spans) {
    std::vector<Span> parts;
    for (const Span span : spans) {
        for (const double shift : {-range.length(), 0.0, range.length()}) {
            const Span part{std::max(span.low + shift, range.low), std::min(span.high + shift, range.high)};
            if (part.length() > tolerance || (shift == 0 && part.length() >= 0))
                parts.push_back(part);
        }
    }
    return parts;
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

Span trueRangeOf(const Domain& domain) {
    return domain.axis() != nullptr ? Span{domain.axis()->low, domain.axis()->high} : rangeOf(domain);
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
    // Cells are even, and where they wrap only the near ones are as far apart as their numbers.
    const std::uint32_t count = std::min(domain().size(), domain().axis() != nullptr ? 2 : mostListed_);
    for (ValueIndex index = 1; index < count; ++index) {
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
    const Axis* axis = domain().axis();
    return merged(axis != nullptr && axis->edge == RangeEdge::Wrap ? wrappedInto(trueRangeOf(domain()), spans)
                                                                   : std::move(spans));
}

/// A predicate takes in all true values of the cells that it holds of, which may lie apart.
std::vector<Span> AtomSpans::trueValuesIn(std::uint32_t atom, const Axis& axis) {
    constexpr std::uint64_t mostCellsListed = 1'000'000;
    std::vector<Span> spans;
    if (spec_.atomText(atom).starts_with('[') && spec_.plant().size() == 1 &&
        spec_.plant().stateCount() <= mostCellsListed) {
        for (const Span centres : listed(atom, 0))
            spans.push_back(centres.widenedBy(axis.width() / 2 + axis.error));
    } else if (const auto range = spec_.atomRange(atom, variable_)) {
        spans = {{range->first, range->second}};
    }
    for (Span& span : spans)
        span = {tidy(std::clamp(span.low, axis.low, axis.high)), tidy(std::clamp(span.high, axis.low, axis.high))};
    return spans;
}

const std::vector<Span>& AtomSpans::valuesNear(std::uint32_t atom, double accuracy) {
    const auto [entry, isNew] = known_.try_emplace({atom, accuracy});
    if (!isNew)
        return entry->second;
    if (domain().axis() != nullptr && accuracy == 0)
        entry->second = trueValuesIn(atom, *domain().axis());
    else if (spec_.plant().stateCount() <= mostListed_)
        entry->second = listed(atom, accuracy);
    else if (const auto range = domain().isNumeric() ? spec_.atomRange(atom, variable_) : std::nullopt)
        entry->second = {{range->first, range->second}};
    return entry->second;
}

std::vector<Span> AtomSpans::listed(std::uint32_t atom, double accuracy) {
    const PlantType& type = spec_.plant();
    std::vector<std::pair<double, bool>> isInside(domain().size());
    for (ValueIndex index = 0; index < isInside.size(); ++index)
        isInside[index].first = axisPosition(domain(), index);
    for (std::uint64_t number = 0, count = type.stateCount(); number < count; ++number) {
        const std::vector<StateId> state = type.stateAt(number);
        budget_.spend(10);
        bool& inside = isInside[type.variableValue(state, variable_)].second;
        inside = inside ||
                 (accuracy == 0 ? spec_.atomContains(atom, state) : spec_.gap(atom, state) <= accuracy + tolerance);
    }
    std::ranges::sort(isInside);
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
