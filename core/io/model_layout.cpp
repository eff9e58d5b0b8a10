#include "core/io/model_layout.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace nos {

std::vector<LayoutEntry> layoutOf(const Model& model) {
    // Backwards, since a place is only held for a later entry.
    std::vector<LayoutEntry> layout;
    absl::flat_hash_set<std::string_view> placed;
    const auto addAll = [&](const auto& things) {
        for (auto thing = things.rbegin(); thing != things.rend(); ++thing) {
            const std::optional<Position> position = thing->position;
            if (position)
                placed.insert(thing->name);
            if (position || placed.contains(thing->name))
                layout.push_back({thing->name, position});
        }
    };
    addAll(model.strayPositions);
    addAll(model.controllers);
    addAll(model.systems);
    std::ranges::reverse(layout);
    return layout;
}

void applyLayout(std::span<const LayoutEntry> layout, Model& model) {
    const std::size_t systems = model.systems.size();
    const std::size_t none = systems + model.controllers.size();
    const auto nameOf = [&](std::size_t node) -> std::string_view {
        return node < systems ? model.systems[node].name : model.controllers[node - systems].name;
    };
    const auto place = [&](std::size_t node, const LayoutEntry& entry) {
        (node < systems ? model.systems[node].position : model.controllers[node - systems].position) = entry.position;
    };

    // A saved layout is in the model's order, and needs no search.
    std::size_t done = 0;
    for (; done < std::min(none, layout.size()) && layout[done].name == nameOf(done); ++done)
        place(done, layout[done]);
    if (done == layout.size())
        return;

    absl::flat_hash_map<std::string_view, std::size_t> firstUnplaced;
    std::vector<std::size_t> nextAlike(none, none);
    for (std::size_t node = none; node-- > done;) {
        std::size_t& first = firstUnplaced.try_emplace(nameOf(node), none).first->second;
        nextAlike[node] = first;
        first = node;
    }
    for (const LayoutEntry& entry : layout.subspan(done)) {
        if (const auto found = firstUnplaced.find(entry.name); found != firstUnplaced.end() && found->second != none) {
            place(found->second, entry);
            found->second = nextAlike[found->second];
        } else if (entry.position) {
            model.strayPositions.push_back({entry.name, *entry.position});
        }
    }
}

} // namespace nos
