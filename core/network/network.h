#pragma once

#include "core/network/specification.h"

namespace nos {

/// Indices into Network::systems and Network::goals, which are in the model's order.
using SystemId = std::uint32_t;
using GoalId = std::uint32_t;

struct OutputRef {
    SystemId system = 0;
    std::uint32_t output = 0;
    bool operator==(const OutputRef&) const = default;
};

/// What feeds one input.
struct InputSource {
    enum class Kind : std::uint8_t { Disturbance, Connection, Controller };
    Kind kind = Kind::Disturbance;
    OutputRef from;                     ///< for a connection
    std::span<const ValueIndex> values; ///< the input's index of each value of the output, or of a control that it
                                        ///< shares; empty for a real input
    bool isFixed = false;               ///< a disturbance that its system's type has left a single value
};

/// Whether a system's real variables stay in their ranges whatever its inputs do.
enum class Containment : std::uint8_t {
    Unproved,
    UnderPromises, ///< if the controllers of the systems that feed it keep their promises
    Proved,
};

struct NetworkSystem {
    std::string name;
    const SystemType* type = nullptr;
    std::span<const StateId> initial;    ///< ascending; systems with the same initial states share the storage
    std::span<const InputSource> inputs; ///< one for each input of the type
    std::optional<GoalId> goal;          ///< the first whose plant it is in; with contracts, the only one
    std::optional<GoalId> driver;
    Containment containment = Containment::Proved; ///< only looked into for a system that feeds another
    /// A bit for each variable that feeds another system's `rate`. These also count as leaving between two steps.
    std::uint64_t watched = 0;

    /// The controller that it has most to do with.
    std::optional<GoalId> controller() const { return driver ? driver : goal; }
};

/// An input that a controller sets.
struct Drive {
    SystemId system = 0;
    std::uint32_t input = 0;
    std::uint32_t control = 0; ///< ascending along Goal::drives; inputs that share one get the same value

    bool operator==(const Drive&) const = default;
};

/// What a controller of the model is asked to do.
struct Goal {
    std::string name;
    std::vector<SystemId> plant; ///< the systems that it speaks of
    std::vector<Drive> drives;   ///< in the model's order
    std::vector<OutputRef> reads;
    const Specification* spec = nullptr;
    double accuracy = 0;
    Objective objective = Objective::Reach;
    bool knowsInitialState = true;

    /// Those of the plant, then the others that it drives.
    std::vector<SystemId> ownSystems() const;
};

struct NetworkStorage;

/// A valid model, compiled. A copy is cheap in types and specifications, which it shares, and may be changed to ask
/// "what if": another accuracy, one more reading, contracts.
struct Network {
    std::string name;
    Cooperation cooperation = Cooperation::None;
    std::vector<NetworkSystem> systems;
    std::vector<Goal> goals;
    std::shared_ptr<const NetworkStorage> storage; ///< owns what the pointers and spans above refer to
    double period = 1;
    bool isReal = false; ///< a system has a real variable or input

    /// Whether that is proved, or part of a promise that never lapses.
    bool staysInRange(SystemId system) const;

    const Domain& valuesOf(OutputRef output) const;
    const Domain& valuesOf(Drive drive) const;
    /// "system.port"
    std::string outputName(OutputRef output) const;
    std::string inputName(SystemId system, std::size_t input) const;
    std::string inputName(Drive drive) const { return inputName(drive.system, drive.input); }
    /// Without its system's name, if the controller has but one system.
    std::string shortName(const Goal& goal, Drive drive) const;
    /// "tank", or "left, right and spare".
    std::string plantName(const Goal& goal) const;
};

struct Compilation {
    std::shared_ptr<const Network> network; ///< null if there are problems
    std::vector<Problem> problems;
};

/// Validates a model, listing every problem, and compiles it if there is none. Throws OutOfBudget.
Compilation compile(const Model& model, Budget budget = {});
/// As compile(), but throws InputError if there are problems.
std::shared_ptr<const Network> compileOrThrow(const Model& model, Budget budget = {});

enum class Hashing : std::uint8_t {
    Exact,
    /// What older result files carry. It takes numbers to nine decimals, as their design did, and counts the spaces
    /// in a pattern.
    Rounded,
};

/// A hash of all that decides what the network does and is asked to do; layout and descriptions do not count.
std::string fingerprint(const Network& network, Hashing hashing = Hashing::Exact);

} // namespace nos
