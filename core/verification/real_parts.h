#pragma once

#include "core/verification/scope.h"

#include <map>

namespace nos {

/// What the parts of a scope need where values are real.
class RealParts {
public:
    RealParts(const LoopScope& scope, Budget& budget) : scope_(scope), budget_(budget), moves_(scope.parts.size()) {}

    /// As RealMoves::successors(), but a part that is known to stay in range does.
    void successors(std::size_t part, StateId state, std::span<const ValueIndex> inputs,
                    std::span<const Interval> spans, std::vector<StateId>& next);

    std::uint32_t numberOf(std::vector<StateId> lump);
    const std::vector<StateId>& lump(std::uint32_t number) const { return *lumps_[number]; }

    /// The values of a part's output. `placed` is its state, or its lump.
    Interval spanOf(std::size_t part, std::uint32_t placed, std::uint32_t output, Moment moment);
    /// The same number for the same span.
    std::uint32_t numberOf(Interval span) {
        return spanNumbers_.try_emplace({span.low, span.high}, spanNumbers_.size()).first->second;
    }

private:
    const LoopScope& scope_;
    Budget& budget_;
    std::vector<std::optional<RealMoves>> moves_;
    std::vector<ValueIndex> values_;
    std::map<std::vector<StateId>, std::uint32_t> lumpNumbers_;
    std::vector<const std::vector<StateId>*> lumps_;
    std::map<std::tuple<std::size_t, std::uint32_t, std::uint32_t, Moment>, Interval> spans_;
    std::map<std::pair<double, double>, std::uint32_t> spanNumbers_;
};

} // namespace nos
