#include "core/network/starts.h"

#include "core/base/odometer.h"
#include "core/model/limits.h"

namespace nos {

Starts::Starts(const Network& network, const Goal& goal) {
    parts_.reserve(goal.plant.size());
    for (const SystemId system : goal.plant)
        count_ = cappedProduct(count_, parts_.emplace_back(network.systems[system].initial).size());
    areListed_ = parts_.size() == 1 || goal.knowsInitialState || count_ <= limits::listedJointStarts;
}

std::vector<StartId> Starts::all() const {
    std::vector<StartId> starts(areListed_ ? count_ : 0);
    for (std::size_t index = 0; index < starts.size(); ++index)
        starts[index] = at(index);
    return starts;
}

std::vector<StateId> Starts::stateOf(StartId start) const {
    std::vector<StateId> state(parts_.size(), start);
    for (std::size_t part = parts_.size(); parts_.size() > 1 && part-- > 0; start /= parts_[part].size())
        state[part] = parts_[part][start % parts_[part].size()];
    return state;
}

std::optional<StartId> Starts::find(PlantState state) const {
    std::size_t index = 0;
    for (std::size_t part = 0; part < parts_.size(); ++part) {
        const auto found = std::ranges::lower_bound(parts_[part], state[part]);
        if (found == parts_[part].end() || *found != state[part])
            return std::nullopt;
        index = index * parts_[part].size() + static_cast<std::size_t>(found - parts_[part].begin());
    }
    return at(index);
}

bool Starts::numbersAlike(const Starts& other) const {
    return (parts_.size() == 1 && other.parts_.size() == 1) ||
           std::ranges::equal(parts_, other.parts_, std::ranges::equal);
}

} // namespace nos
