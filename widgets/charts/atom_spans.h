#pragma once

#include "core/network/specification.h"
#include "widgets/charts/axis.h"

#include <map>

namespace nos::ui {

/// The place of a value on a chart's axis: its number, or in a domain with symbols, its index.
double axisPosition(const Domain& domain, ValueIndex index);
/// From the lowest such place to the highest.
Span rangeOf(const Domain& domain);
/// The same, but for a real domain from end to end, and not from centre to centre.
Span trueRangeOf(const Domain& domain);

/// Where on the axis of one variable the atoms of a specification lie, worked out once for each. Throws OutOfBudget.
class AtomSpans {
public:
    /// `variable` is one of the plant's. In a plant with more states than `mostListed`, an atom is taken to fill its
    /// range.
    AtomSpans(const Specification& spec, std::size_t variable, std::uint32_t mostListed, Budget budget = {});

    std::vector<Span> targets(const std::vector<std::uint32_t>& atoms);
    /// What lies within the accuracy of the targets.
    std::vector<Span> band(const std::vector<std::uint32_t>& atoms, double accuracy);

private:
    const Domain& domain() const { return spec_.plant().variable(variable_).values; }
    bool measuresByDifference() const;
    const std::vector<Span>& valuesNear(std::uint32_t atom, double accuracy);
    std::vector<Span> listed(std::uint32_t atom, double accuracy);
    std::vector<Span> trueValuesIn(std::uint32_t atom, const Axis& axis);

    const Specification& spec_;
    std::size_t variable_;
    std::uint32_t mostListed_;
    Budget budget_;
    bool isByDifference_;
    std::map<std::pair<std::uint32_t, double>, std::vector<Span>> known_;
};

} // namespace nos::ui
