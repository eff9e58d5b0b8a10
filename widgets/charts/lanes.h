#pragma once

#include "core/network/specification.h"
#include "widgets/charts/timeline.h"

#include <limits>

/// Turns runs of systems into the lanes of a Timeline. Safe on any thread.
namespace nos::ui {

inline constexpr ValueIndex noValue = std::numeric_limits<ValueIndex>::max();

/// Where a plant should have been.
struct Corridor {
    const Specification* spec = nullptr;
    double accuracy = 0;
    std::vector<std::vector<std::uint32_t>> atoms; ///< by step; may end before the run does
    std::optional<std::size_t> offTrackStep;
    std::vector<StateId> offTrackState; ///< of the whole plant, at that step
    std::size_t part = 0;               ///< of the plant, whose lanes are made
};

/// Numbers if all values of the domain are, else symbols. A step may have noValue.
Lane valueLane(const QString& title, Signal signal, const Domain& domain, const std::vector<ValueIndex>& values);

/// A lane for each variable, in their order. With a corridor, numbers get its band; symbols, and the last system of a
/// joint plant, get one more lane, last.
std::vector<Lane> systemLanes(const std::string& name, const SystemType& type, Signal signal,
                              const std::vector<StateId>& states, const Corridor* corridor = nullptr);

std::vector<std::size_t> numericVariables(const SystemType& type);
/// The value that a numeric variable has in a state.
inline double numberOf(const SystemType& type, StateId state, std::size_t variable) {
    return type.variables()[variable].values.number(type.variableValue(state, variable));
}

/// For a numeric domain.
double resolutionOf(const Domain& domain);
/// The length of a range that wraps; else 0.
double turnOf(const Domain& domain);

} // namespace nos::ui
