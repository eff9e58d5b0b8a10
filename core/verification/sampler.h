#pragma once

#include "core/runs/simulator.h"

namespace nos {

/// Looks for a failure in some runs of the whole network; for a real one, of its equations. Finding none proves
/// nothing.
class Sampler {
public:
    /// All three must outlive it. A unit of `work` is about one system in one move.
    Sampler(const std::shared_ptr<const Network>& network, const Result& result, std::uint64_t work,
            const Budget& budget)
        : network_(network), result_(result), work_(work), budget_(budget) {}

    /// A run on which a controller fails, if one turns up. Every other run begins in `start`, as far as that says.
    /// Throws InputError at a fault of the model.
    std::optional<Run> findFailure(const std::vector<GoalId>& targets, std::span<const Choice> start = {});

    std::uint64_t runCount() const { return runCount_; }
    /// What the runs on the equations were and what they show, as sentences.
    std::string equationsText() const;

private:
    const std::shared_ptr<const Network>& network_;
    const Result& result_;
    std::uint64_t work_;
    const Budget& budget_;
    std::uint64_t runCount_ = 0;
    std::uint64_t stepCount_ = 0;
    std::string earlyEnding_; ///< of the first run that could not go on, through no fault of a controller
};

} // namespace nos
