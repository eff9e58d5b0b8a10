#pragma once

#include "core/base/text.h"
#include "core/network/network_storage.h"

#include <absl/container/flat_hash_map.h>
#include <map>

namespace nos {

template <typename Mapped>
using ByName = absl::flat_hash_map<std::string_view, Mapped, std::hash<std::string_view>>;

/// Finds systems and ports by name while a network is compiled, and gives each input its one source.
class PortIndex {
public:
    enum class Side : std::uint8_t { Input, Output };

    PortIndex(const Model& model, Network& network, NetworkStorage& storage, const std::vector<Problem>& problems,
              Budget& budget);

    /// False if the name is taken.
    bool addSystem(SystemId system) { return systems_.emplace(model_.systems[system].name, system).second; }
    bool hasSystem(std::string_view name) const { return systems_.contains(name); }
    /// Once all systems have their types.
    void layOutInputs();

    /// These throw TextError.
    SystemId findSystem(const std::string& name) const;
    /// The system and the index of its input or output. None if its type is unusable.
    std::optional<OutputRef> resolve(const Port& port, Side side);
    /// For an input that has no source yet.
    InputSource& claim(OutputRef input);
    /// The input's index of each of the output's values.
    std::span<const ValueIndex> valueMap(const Domain& output, const Domain& input);

    /// Past the end if there is none.
    std::size_t indexOfPort(const std::vector<NamedDomain>& ports, std::string_view name);

    /// Looking for the nearest name takes a pass over all of them, so only the first few problems get one.
    template <typename Named>
    std::string nearest(std::string_view name, const std::vector<Named>& candidates) const {
        constexpr std::size_t mostSuggestions = 20;
        std::vector<std::string_view> names;
        for (std::size_t i = 0; problems_.size() < mostSuggestions && i < candidates.size(); ++i)
            names.push_back(candidates[i].name);
        return suggestion(name, names);
    }

private:
    const Model& model_;
    Network& network_;
    NetworkStorage& storage_;
    const std::vector<Problem>& problems_;
    Budget& budget_;
    ByName<SystemId> systems_;
    std::map<const std::vector<NamedDomain>*, ByName<std::size_t>> portNames_;
    std::vector<std::size_t> firstInput_;
    std::map<std::pair<const Domain*, const Domain*>, std::span<const ValueIndex>> valueMaps_;
};

} // namespace nos
