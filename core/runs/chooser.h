#pragma once

#include "core/runs/closed_loop.h"
#include "core/runs/simulator.h"
#include "core/runs/true_motion.h"
#include "core/runs/true_starts.h"

namespace nos {

/// Makes the choices of a simulation. The worst case tries some habits for a few steps on the systems near its
/// targets, and follows the most harmful for one step; systems further away only get the greedy choice.
class ChoiceMaker {
public:
    ChoiceMaker(ClosedLoop& loop, const SimulationOptions& options);

    /// Makes the choices that lead to `step` from the world of the step before, whose free inputs it sets on the way.
    /// `given` are the user's. Throws InputError, and OutOfBudget if it is stopped.
    void choose(World& world, std::size_t step, std::span<const Choice> given, Arrival& next,
                const std::stop_token& stop);
    /// After choose() past step 0: the states that a system could have gone to under the same inputs.
    std::vector<StateId> alternatives(const World& world, SystemId system);
    /// A measure of the work on equations so far.
    std::uint64_t work() const { return motion_.work() + (trialMotion_ ? trialMotion_->work() : 0); }
    /// Gives the free inputs of a system the values that a random run gives them at `step`.
    void drawInputs(World& world, SystemId system, std::size_t step) const;

private:
    void findRegion();
    void prepare(const World& world, std::size_t step, const std::stop_token& stop);
    const Habit& habitOf(SystemId system) const { return isInRegion_[system] ? nearTargets_ : usual_; }
    /// Settles a system's place in `next`; past step 0, one that moves by its equations only gets its inputs.
    void chooseFor(const Habit& habit, World& world, SystemId system, std::size_t step, std::span<const Choice> given,
                   Arrival& next);
    void startTruly(const Habit& habit, const World& world, SystemId system, Arrival& next);
    StateId chooseBy(const Habit& habit, World& world, SystemId system, std::size_t step,
                     std::span<const Choice> given);
    StateId chooseHarmful(const Habit& habit, World& world, SystemId system, std::size_t step,
                          std::span<const Choice> given);
    std::span<const StateId> optionsBy(const Habit& habit, World& world, SystemId system, std::size_t step,
                                       std::span<const Choice> given);
    void setInputs(const Habit& habit, World& world, SystemId system, std::size_t step,
                   std::span<const Choice> given) const;
    bool isUnderAttack(const World& world, SystemId system, std::size_t step) const;
    double harm(const World& world, SystemId system, std::size_t step, StateId state);
    double remoteness(GoalId goal, std::uint32_t track, PlantState state);
    double closenessToEdge(const World& world, SystemId system, std::size_t step, std::span<const double> values);
    std::optional<std::pair<double, double>> rangeOf(const Specification& spec, std::uint32_t atom,
                                                     std::size_t variable);
    void copyRegion(const World& world, std::size_t step);
    double tryOut(const Habit& habit, const World& world, std::size_t step, const std::stop_token& stop);

    ClosedLoop& loop_;
    Habit usual_;
    Habit nearTargets_;
    std::vector<bool> isTarget_;                  ///< by goal
    std::vector<std::optional<GoalId>> targetOf_; ///< by system: the first target whose plant it is in
    std::vector<bool> isInRegion_;                ///< by system
    std::vector<SystemId> region_;                ///< the systems that are tried out
    std::vector<SystemId> border_;                ///< those that they depend on, which are held still meanwhile
    std::vector<GoalId> regionGoals_;             ///< those that speak of the region or drive it
    World trial_;
    Arrival trialNext_;
    TrueStarts starts_;
    TrueMotion motion_;
    std::optional<TrueMotion> trialMotion_;
    std::vector<StateId> options_;
    std::map<std::tuple<const Specification*, std::uint32_t, std::size_t>, std::optional<std::pair<double, double>>>
        ranges_;
};

} // namespace nos
