#pragma once

#include "core/control/result.h"

namespace nos {

/// Finds the first arc that matches, by binary search. Immutable. The machine must outlive it.
class Stepper {
public:
    /// Arcs that follow one another in a list and test the same columns, sorted, without those that can never be taken.
    /// Where two first differ, the earlier one's run ends before the later's begins. The first block with a match
    /// decides.
    using Block = std::span<const std::uint32_t>;

    explicit Stepper(const Machine& machine);

    const Machine& machine() const { return *machine_; }
    /// The first state. `told` is the plant's initial state, or anyState if the controller is not told it.
    std::optional<std::uint32_t> start(StartId told, std::span<const ValueIndex> readings) const;
    std::optional<std::uint32_t> next(std::uint32_t state, std::span<const ValueIndex> readings) const;

    /// The lists are numbered: one for each state (empty if it is `like` another), then the start, then the shared one.
    std::size_t startList() const { return machine_->states.size(); }
    std::size_t sharedList() const { return startList() + 1; }
    const Arcs& arcsOf(std::size_t list) const;
    std::vector<Block> blocksOf(std::size_t list) const;

private:
    void index(std::size_t list);
    std::optional<std::uint32_t> find(std::size_t list, StartId told, std::span<const ValueIndex> readings) const;

    const Machine* machine_;
    std::vector<std::uint32_t> order_;    ///< arcs, by their place in their list
    std::vector<std::size_t> blockBegin_; ///< in order_
    std::vector<std::size_t> firstBlock_; ///< for each list
};

/// A Stepper for each machine of a result, made when it is first needed. Keeps the machines alive.
class Steppers {
public:
    explicit Steppers(const Result& result) : machines_(result.machines), steppers_(machines_.size()) {}

    const Stepper& of(std::uint32_t machine) {
        if (!steppers_[machine])
            steppers_[machine].emplace(*machines_[machine]);
        return *steppers_[machine];
    }

private:
    std::vector<std::shared_ptr<const Machine>> machines_;
    std::vector<std::optional<Stepper>> steppers_;
};

} // namespace nos
