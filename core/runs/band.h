#pragma once

#include "core/runs/run.h"

namespace nos {

/// Where a plant should be at one step of a run, given where it has been.
struct BandStep {
    std::span<const std::uint32_t> atoms; ///< of its Specification: the middle of the band. Owned by the Bands.
    double gap = 0;                       ///< from the plant's state to the nearest of them
    bool isOnTrack = true;
    bool isComplete = false;
};

class Trackers;

/// The bands of plants along runs. It remembers what it has worked out, so keep one for many plants and runs.
/// For one thread at a time.
class Bands {
public:
    Bands(std::shared_ptr<const Network> network, const Result& result);
    ~Bands();
    Bands(Bands&&) noexcept;
    Bands& operator=(Bands&&) noexcept;

    /// Half the width of the band: that of the delivered controller, or else the one that the model asks for.
    double accuracy(GoalId goal) const { return accuracies_[goal]; }
    /// One entry for each step from 0. It stops early after the plant goes off track or reaches its goal.
    std::vector<BandStep> along(const Run& run, GoalId goal);
    /// The least and the greatest number that a variable has in the middle of the band; none for symbols.
    std::optional<std::pair<double, double>> middle(GoalId goal, const BandStep& step, std::size_t variable) const;

private:
    std::shared_ptr<const Network> network_;
    std::vector<double> accuracies_;
    std::unique_ptr<Trackers> trackers_;
};

} // namespace nos
