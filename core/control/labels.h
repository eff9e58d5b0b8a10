#pragma once

#include "core/control/result.h"

namespace nos {

/// Ascending indices of a domain as text, with ranges: "18..20, 22". Cells show what they cover: "19 to 19.5".
std::string describeValues(const Domain& domain, std::span<const ValueIndex> values);
/// Ascending states of a type as text: "18..20", or "x = 1..3, y = 0 or x = 4, y = 1". Cut short after `mostParts`.
std::string describeStates(const SystemType& type, std::span<const StateId> states, std::size_t mostParts = 6);
/// The same for initial states of a goal's plant.
std::string describeStarts(const Network& network, const Goal& goal, std::span<const StartId> starts,
                           std::size_t mostParts = 6);

/// Some readings, merged into ranges.
struct Condition {
    std::string initial;             ///< on a start arc: the plant's initial states; else, or if any will do, empty
    std::vector<std::string> values; ///< for each reading: "18..20, 22"; empty if any will do
    /// 0 if the conditions of the list exclude one another, as design leaves them. Else the lowest that matches counts.
    std::size_t rank = 0;
};

/// All arcs of one list that lead to one state.
struct ArcGroup {
    std::uint32_t to = 0;
    std::vector<Condition> conditions; ///< any of these
};

/// A delivered controller in the model's own names, to show. The network and the result must outlive it.
class MachineLabels {
public:
    /// `goal` must have a delivered controller.
    MachineLabels(const Network& network, const Result& result, GoalId goal);

    const Machine& machine() const { return *machine_; }
    /// "system.port"
    const std::vector<std::string>& readingNames() const { return readingNames_; }
    const std::vector<std::string>& controlNames() const { return controlNames_; }
    /// Whether the shared arcs are all that there is: the controls follow from the present readings alone.
    bool isMemoryless() const;
    /// Whether the controller's work is over in this state, so that it emits nothing.
    bool isDone(std::uint32_t state) const;

    /// One for each control.
    std::vector<std::string> controlValues(std::uint32_t state) const;
    /// "v = 2", one line for each control; "done" if isDone(). With no controls, whether it is final.
    std::string stateLabel(std::uint32_t state) const;

    /// Groups ascend by target. Where none of a list matches, the shared ones apply. A state `like` another has none.
    std::vector<ArcGroup> startArcs() const;
    std::vector<ArcGroup> arcsFrom(std::uint32_t state) const;
    std::vector<ArcGroup> sharedArcs() const;

    /// "hall.x = 18..20, den.x = 19", or "any".
    std::string conditionLabel(const Condition& condition) const;
    /// One line for each condition; past `mostLines` the last says how many more there are.
    std::string groupLabel(const ArcGroup& group, std::size_t mostLines = 4) const;

private:
    std::vector<ArcGroup> group(const Arcs& arcs, std::span<const StateId> startStates) const;

    const Network* network_;
    const Goal* goal_;
    const DeliveredController* delivered_;
    const Machine* machine_;
    std::vector<std::string> readingNames_;
    std::vector<std::string> controlNames_;
};

} // namespace nos
