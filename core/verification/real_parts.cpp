#include "core/verification/real_parts.h"

namespace nos {

void RealParts::successors(std::size_t part, StateId state, std::span<const ValueIndex> inputs,
                           std::span<const Interval> spans, std::vector<StateId>& next) {
    const LoopScope::Part& moved = scope_.parts[part];
    if (!moves_[part])
        moves_[part].emplace(moved.type->definition(), moved.watched);
    values_.clear();
    for (std::size_t variable = 0; variable < moved.type->variables().size(); ++variable)
        values_.push_back(moved.type->variableValue(state, variable));
    values_.insert(values_.end(), inputs.begin(), inputs.end());
    moves_[part]->successors(values_, spans, next, budget_);
    if (moved.staysInRange)
        std::erase(next, outsideState);
}

std::uint32_t RealParts::numberOf(std::vector<StateId> lump) {
    const auto [entry, isNew] = lumpNumbers_.try_emplace(std::move(lump), lumps_.size());
    if (isNew)
        lumps_.push_back(&entry->first);
    return entry->second;
}

Interval RealParts::spanOf(std::size_t part, std::uint32_t placed, std::uint32_t output, Moment moment) {
    const LoopScope::Part& source = scope_.parts[part];
    const auto [entry, isNew] = spans_.try_emplace({part, placed, output, moment});
    if (isNew) {
        const std::span<const StateId> states = source.isLumped ? lump(placed) : std::span<const StateId>(&placed, 1);
        budget_.spend(16 * states.size());
        entry->second = nos::spanOf(*source.type, states[0], output, moment);
        for (const StateId state : states.subspan(1))
            entry->second = hull(entry->second, nos::spanOf(*source.type, state, output, moment));
    }
    return entry->second;
}

} // namespace nos
