#pragma once

#include "core/runs/run.h"

namespace nos {

/// Who makes the choices that the model leaves open and the user has not made.
enum class Chooser : std::uint8_t {
    Random,    ///< by seed, the same on every platform
    WorstCase, ///< looks a few steps ahead for what drives plants to the edge of their band and delays completion
};

struct SimulationOptions {
    Chooser chooser = Chooser::Random;
    std::uint64_t seed = 1;
    std::vector<GoalId> targets; ///< whom Chooser::WorstCase works against; empty is all
    bool goesPastDone = false;   ///< do not end the run when every controller has reached its goal
    std::optional<GoalId> alone; ///< run only this controller, and leave the inputs of the others free
    bool keepsCurves = false;    ///< for Run::curve()
    /// Runs begin on the cells of a real network, where real inputs take their whole range, and not on its equations.
    bool isOnCells = false;
};

/// One decision that the model leaves open.
struct Choice {
    enum class Kind : std::uint8_t {
        Initial, ///< `value` is the system's state at step 0
        Input, ///< `value` is the index of a free input: a disturbance, or one whose controller is absent or done. For
               ///< a real input it is a Disturbance::code().
        Next,  ///< `value` is the system's next state
    };
    Kind kind = Kind::Initial;
    SystemId system = 0;
    std::uint32_t input = 0; ///< for Kind::Input
    std::uint32_t value = 0;
    bool operator==(const Choice&) const = default;
};

struct OpenChoice {
    Choice choice;               ///< with the value that will be taken unless another is given
    std::vector<StateId> states; ///< the options, at least two; empty for Kind::Input, which may take any of its values
};

/// Runs the delivered controllers on the whole network: where it has real variables, on their true values, of which the
/// controllers get the measured cells. Plants of partial controllers start only where those win.
/// A step's cost is linear in the network. Choices depend only on the options, the step and the state, so a run that
/// is cut back goes on as it did before. For one thread at a time; hand copies of run() to others.
class Simulator {
public:
    /// Begins a run: step 0 is there at once. Keeps no reference to `result`.
    Simulator(const std::shared_ptr<const Network>& network, const Result& result, SimulationOptions options = {});
    ~Simulator();
    Simulator(Simulator&&) noexcept;
    Simulator& operator=(Simulator&&) noexcept;

    const Run& run() const;
    const SimulationOptions& options() const;
    /// Applies to the steps that are made from now on.
    void setOptions(SimulationOptions options);

    /// The systems with several initial states, and the one that each has in this run.
    std::vector<OpenChoice> initialChoices() const;
    /// Begins anew. In all of these, a given choice that is not open is ignored.
    void restart(std::span<const Choice> given = {});

    /// What is open at the last step, by system: free inputs, then the next states that those inputs leave.
    std::vector<OpenChoice> openChoices(std::span<const Choice> given = {});
    /// Adds a step, unless the run has ended. The free inputs of the last step are settled only now.
    bool step(std::span<const Choice> given = {});
    /// Adds steps until there are `count` more, the run ends, or the budget does. Returns how many; never throws.
    std::size_t advance(std::size_t count, Budget budget = {});

    /// A measure of the work on equations since the options were set, which advance() also spends.
    std::uint64_t work() const;
    /// Keeps the first `length` steps, at least one, to go on from there.
    void truncate(std::size_t length);
    /// Takes over a run of the same network and result, such as one that verification found.
    void load(Run run);
    /// Makes a new run that follows `script`, which has the choices of step 0 and then those that lead to each later
    /// step. Its states are taken even where the network does not allow them; returns whether it allows all.
    bool replay(std::span<const std::vector<Choice>> script);
    /// Ends the run for a reason that its steps alone do not show.
    void end(Ending ending);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace nos
