#pragma once

#include "core/runs/run.h"

/// Checks a result by plain exploration of the closed loop. Nothing here is shared with the solver.
namespace nos {

/// From worst to best: the outcome for several controllers is the least.
enum class Outcome : std::uint8_t {
    Failed,
    Inconclusive, ///< too large to explore; sample runs showed no failure, which proves nothing
    Verified,     ///< it holds on every run
};

enum class Method : std::uint8_t {
    None,         ///< no controller was delivered, its claims contradict one another, or the check was cut short
    WholeNetwork, ///< every run of all systems that can affect the controller
    SubNetwork,   ///< every run of its sub-network, with all that is outside free or held to a promise
    Samples,      ///< some runs of the whole network
};

std::string_view toText(Outcome outcome);

struct ControllerCheck {
    Outcome outcome = Outcome::Inconclusive;
    Method method = Method::None;
    std::uint64_t states = 0; ///< of the closed loop that was explored for it
    bool usedSets = false;    ///< unread systems were followed as sets of states, which covers every run and more
};

struct VerificationFailure {
    std::optional<GoalId> goal; ///< none if it is about the result as a whole
    std::string text;           ///< in the model's own names
    std::optional<Run> run;     ///< for Simulator::load(); none if the result contradicts itself
    /// False if the run is one of the sub-network that the rest of the network was not seen to bring about, or one of
    /// the cells of a real network.
    bool isRealRun = true;
};

struct Verification {
    Outcome outcome = Outcome::Verified;
    std::string summary;                        ///< a sentence or two: what was done, and what that shows
    std::vector<ControllerCheck> controllers;   ///< for each goal
    std::optional<VerificationFailure> failure; ///< the first; verification stops there
};

struct VerifyOptions {
    /// The work that may go into the whole network before sub-networks are explored instead. A unit is about one
    /// system in one move.
    std::uint64_t wholeNetworkWork = 20'000'000;
    /// The same for each distinct sub-network, before sample runs are made instead.
    std::uint64_t subNetworkWork = 500'000'000;
    std::uint64_t sampleWork = 2'000'000;
};

/// When the budget ends, what is left is Outcome::Inconclusive. Throws InputError at a fault in a type that was too
/// large to validate. That no controller exists, where the result says so, is not checked.
Verification verify(const std::shared_ptr<const Network>& network, const Result& result,
                    const VerifyOptions& options = {}, const Budget& budget = {});

} // namespace nos
