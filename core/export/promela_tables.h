#pragma once

#include "core/runs/tracker.h"

#include <string>

namespace nos::exporting {

/// The constant tables of a Promela program, each written once. A table is used as a macro: `name(index)`.
/// Past a limit on their total size, every function throws InputError.
class PromelaTables {
public:
    /// A type's next states are `next` from `first(row)` up to `first(row + 1)`. The row is the state and then the
    /// inputs as one mixed-radix number. One past the last state stands for leaving the range.
    struct Transitions {
        std::string first;
        std::string next;
        bool mayLeave = false;
    };
    /// A deterministic monitor: the track after `track` and `state` is `next(track * states + state)`. The
    /// state of a joint plant is its systems' as one mixed-radix number.
    struct Monitor {
        std::string next;
        std::string isComplete;
        std::uint32_t trackCount = 0;
    };

    explicit PromelaTables(Budget& budget) : budget_(budget) {}

    std::string of(std::vector<std::uint32_t> numbers);
    /// An output by state; through `renamed`, unless that is empty.
    std::string ofOutput(const SystemType& type, std::size_t output, std::span<const ValueIndex> renamed = {});
    /// By number, below `count`: its place among `members`, from 1; or 0.
    std::string ofPlaces(std::span<const std::uint32_t> members, std::uint64_t count);
    const Transitions& transitionsOf(const SystemType& type);
    const Monitor& monitorOf(const Specification& spec, double accuracy);

    const std::string& text() const { return text_; }

private:
    void makeRoom(double entries) const;

    Budget& budget_;
    std::map<std::vector<std::uint32_t>, std::string> names_;
    std::map<const SystemType*, Transitions> transitions_;
    std::map<std::pair<const Specification*, double>, Monitor> monitors_;
    std::size_t entries_ = 0;
    std::string text_;
};

/// The smallest type of Promela that holds 0 to `largest`.
std::string promelaType(std::uint64_t largest);

} // namespace nos::exporting
