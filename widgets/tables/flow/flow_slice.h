#pragma once

#include "core/network/system_type.h"
#include "core/real/interval.h"
#include "widgets/document/equations.h"

#include <map>
#include <memory>

namespace nos::ui {

/// What the user has chosen to see of a real type. It goes by name, and so lasts through edits of the type.
struct FlowChoices {
    std::string across;
    std::optional<std::string> up; ///< empty for the formula of `across`; none until one is chosen
    std::string swept;
    std::map<std::string, Value> held; ///< a real input without a value takes all of its range
};

/// A plane through the states and inputs of a real type, and one cell on it.
struct FlowSlice {
    /// None unless the type has a real variable, and formulas that compile.
    static std::optional<FlowSlice> of(std::shared_ptr<const SystemType> type, const FlowChoices& choices);

    const Equations& equations() const;
    /// The variables, then the inputs.
    const NamedDomain& slot(std::size_t index) const;
    const Axis& axisOf(std::size_t variable) const { return *equations().axisOf(variable); }
    bool isRealInput(std::size_t index) const {
        return index >= equations().variableCount() && equations().axisOf(index);
    }
    /// For CellStepper::step().
    std::vector<Interval> spans() const;

    std::shared_ptr<const SystemType> type;
    std::size_t across = 0;
    std::optional<std::size_t> up;        ///< with none, the formula of `across` is drawn against it
    std::optional<std::size_t> swept;     ///< the listed input that then has a curve for each value
    std::vector<ValueIndex> values;       ///< of each slot: the cell, and the listed inputs
    std::map<std::size_t, double> pinned; ///< the real inputs that have a value, by slot

    bool operator==(const FlowSlice&) const = default;
};

} // namespace nos::ui
