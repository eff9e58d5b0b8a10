#pragma once

#include "core/runs/closed_loop.h"
#include "core/runs/simulator.h"

namespace nos {

/// A way to make every open choice of a run, as a function of the step and the system alone.
struct Habit {
    enum class Kind : std::uint8_t {
        Random,
        Lowest,
        Highest,
        Extreme, ///< each choice always the lowest or always the highest, as the salt has it
    };
    Kind kind = Kind::Random;
    std::uint64_t salt = 0;
    bool isGreedy = false; ///< a target's own choices are instead those that do it the most harm at once

    /// One of `count` options.
    std::uint32_t pick(std::size_t step, SystemId system, std::uint32_t choice, std::size_t count) const;
};

/// Makes the choices of a simulation. The worst case tries some habits for a few steps on the systems near its
/// targets, and follows the most harmful for one step; systems further away only get the greedy choice.
class ChoiceMaker {
public:
    ChoiceMaker(ClosedLoop& loop, const SimulationOptions& options);

    /// Call before the choices that lead to `step`, from the world of the step before.
    void prepare(const World& world, std::size_t step);
    /// The state of a system at `step`; past step 0 it sets the system's free inputs in `world` on the way. `given`
    /// are the user's choices for this system. Throws InputError.
    StateId choose(World& world, SystemId system, std::size_t step, std::span<const Choice> given);
    /// Gives the free inputs of a system the values that a random run gives them at `step`.
    void drawInputs(World& world, SystemId system, std::size_t step) const;

private:
    void findRegion();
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
    double tryOut(const Habit& habit, const World& world, std::size_t step);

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
    std::vector<StateId> options_;
    std::map<std::tuple<const Specification*, std::uint32_t, std::size_t>, std::optional<std::pair<double, double>>>
        ranges_;
};

} // namespace nos
