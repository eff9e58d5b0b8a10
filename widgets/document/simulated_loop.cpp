#include "widgets/document/simulated_loop.h"

#include "widgets/document/workspace.h"

#include <utility>

namespace nos::ui {

SimulatedLoop::SimulatedLoop(Workspace& workspace) : workspace_(workspace), announced_(network(), result()) {
    connect(&workspace.session, &DesignSession::networkChanged, this, &SimulatedLoop::follow);
    connect(&workspace.session, &DesignSession::finished, this, &SimulatedLoop::follow);
    connect(&workspace.validation, &Validation::finished, this, &SimulatedLoop::follow);
    connect(&workspace.document, &Document::settled, this, &SimulatedLoop::follow);
}

bool SimulatedLoop::isOpen() const {
    return !workspace_.session.network();
}

std::shared_ptr<const Network> SimulatedLoop::network() const {
    if (!isOpen())
        return workspace_.session.result() ? workspace_.session.network() : nullptr;
    const std::shared_ptr<const Network> valid = workspace_.validation.network();
    return valid && !valid->systems.empty() ? valid : nullptr;
}

std::shared_ptr<const Result> SimulatedLoop::result() const {
    static const auto none = std::make_shared<const Result>(Result{.verdict = Verdict::Undecided});
    return isOpen() ? none : workspace_.session.result();
}

void SimulatedLoop::follow() {
    const std::pair now(network(), result());
    if (std::exchange(announced_, now) != now)
        emit changed();
}

std::optional<GoalId> SimulatedLoop::focusedGoal() const {
    if (!isOpen())
        return workspace_.views.focusedGoal();
    const std::optional<EntryRef> current = workspace_.selection.current();
    if (current && current->section == Section::Controller)
        return static_cast<GoalId>(current->index);
    if (current && current->section == Section::System)
        return network()->systems[current->index].controller();
    return network()->goals.empty() ? std::nullopt : std::optional<GoalId>(0);
}

std::optional<SystemId> SimulatedLoop::systemIdOf(std::size_t system) const {
    return isOpen() ? static_cast<SystemId>(system) : workspace_.session.systemIdOf(system);
}

std::vector<SystemId> SimulatedLoop::selectedSystems(std::size_t most) const {
    std::vector<SystemId> systems;
    for (const std::size_t selected : workspace_.selection.of(Section::System)) {
        if (systems.size() == most)
            break;
        if (const auto id = systemIdOf(selected))
            systems.push_back(*id);
    }
    return systems;
}

void SimulatedLoop::select(SystemId system) {
    if (const auto index = isOpen() ? std::size_t{system} : workspace_.session.systemOf(system))
        workspace_.selection.select(Section::System, *index);
}

} // namespace nos::ui
