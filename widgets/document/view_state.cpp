#include "widgets/document/view_state.h"

#include "widgets/document/design_session.h"
#include "widgets/document/selection.h"

#include <algorithm>
#include <utility>

namespace nos::ui {

ViewState::ViewState(Selection& selection, DesignSession& session, QObject* parent)
    : QObject(parent), selection_(selection), session_(session) {
    connect(&session, &DesignSession::networkChanged, this, &ViewState::followNetwork);
    connect(&selection, &Selection::changed, this, [this] {
        if (const auto goal = selectedGoal(); goal && goal != focusedGoal_)
            setFocus(goal);
    });
}

void ViewState::focusGoal(GoalId goal) {
    if (goal != focusedGoal_)
        setFocus(goal);
    if (const auto controller = session_.controllerOf(goal))
        selection_.select(Section::Controller, *controller);
}

void ViewState::setSubNetwork(std::optional<SubNetwork> subNetwork) {
    if (subNetwork == subNetwork_)
        return;
    subNetwork_ = subNetwork;
    emit subNetworkChanged();
}

void ViewState::setMoment(std::shared_ptr<const Moment> moment) {
    if (moment == moment_)
        return;
    moment_ = std::move(moment);
    emit momentChanged();
}

void ViewState::openRun(const std::shared_ptr<const Run>& run) {
    show(View::Simulation);
    emit runRequested(run);
}

std::optional<GoalId> ViewState::selectedGoal() const {
    const std::optional<EntryRef> current = selection_.current();
    if (current && current->section == Section::Controller)
        return session_.goalOf(current->index);
    if (current && current->section == Section::System)
        if (const auto system = session_.systemIdOf(current->index))
            return session_.network()->systems[*system].controller();
    return std::nullopt;
}

void ViewState::followNetwork() {
    // All three are right before anyone hears of the first.
    const bool hadSubNetwork = std::exchange(subNetwork_, std::nullopt).has_value();
    const bool hadMoment = std::exchange(moment_, nullptr) != nullptr;
    std::optional<GoalId> goal = selectedGoal();
    if (const auto& network = session_.network(); network && !goal) {
        const auto same = std::ranges::find(network->goals, focusedName_, &Goal::name);
        goal = same == network->goals.end() ? 0 : static_cast<GoalId>(same - network->goals.begin());
    }
    setFocus(goal);
    if (hadSubNetwork)
        emit subNetworkChanged();
    if (hadMoment)
        emit momentChanged();
}

void ViewState::setFocus(std::optional<GoalId> goal) {
    focusedGoal_ = goal;
    focusedName_ = goal ? session_.network()->goals[*goal].name : std::string();
    emit focusedGoalChanged();
}

} // namespace nos::ui
