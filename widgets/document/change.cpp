#include "widgets/document/change.h"

#include "core/base/sorted.h"

#include <algorithm>
#include <numeric>
#include <unordered_set>

namespace nos::ui {

namespace {

/// A position that names no state is a problem, so it stays and counts.
Automaton withoutLayout(Automaton automaton) {
    const std::unordered_set<std::string_view> states(automaton.states.begin(), automaton.states.end());
    std::erase_if(automaton.layout, [&](const NamedPosition& placed) { return states.contains(placed.name); });
    return automaton;
}

} // namespace

void normalise(Indices& indices) {
    if (!isNormalised(indices))
        sortUnique(indices);
}

bool isNormalised(const Indices& indices) {
    return std::ranges::adjacent_find(indices, std::greater_equal()) == indices.end();
}

Indices indexRange(std::size_t begin, std::size_t end) {
    Indices indices(end - begin);
    std::iota(indices.begin(), indices.end(), begin);
    return indices;
}

std::optional<std::size_t> indexAfter(const Change& change, std::size_t index) {
    const Indices& indices = change.indices;
    if (change.kind == Change::Kind::Replaced)
        return index;
    if (change.kind == Change::Kind::Removed) {
        const auto found = std::ranges::lower_bound(indices, index);
        if (found != indices.end() && *found == index)
            return std::nullopt;
        return index - static_cast<std::size_t>(found - indices.begin());
    }
    // A new entry's place, less the new entries before it, is the old index of the entry that it precedes.
    const auto after = std::ranges::partition_point(indices, [&](const std::size_t& place) {
        return place - static_cast<std::size_t>(&place - indices.data()) <= index;
    });
    return index + static_cast<std::size_t>(after - indices.begin());
}

Indices indicesAfter(const Change& change, Indices indices) {
    if (change.kind == Change::Kind::Replaced)
        return indices;
    Indices kept;
    for (const std::size_t index : indices)
        if (const auto moved = indexAfter(change, index))
            kept.push_back(*moved);
    return kept;
}

bool isSameButForLayout(const Spec& a, const Spec& b) {
    const auto* first = std::get_if<Automaton>(&a);
    const auto* second = std::get_if<Automaton>(&b);
    return a == b || (first && second && withoutLayout(*first) == withoutLayout(*second));
}

Heading headingOf(const Model& model) {
    return {model.name, model.description, model.cooperation, model.strayPositions, model.period};
}

std::size_t entryCount(const Model& model, Section section) {
    switch (section) {
    case Section::Constant:
        return model.constants.size();
    case Section::Lookup:
        return model.lookups.size();
    case Section::Type:
        return model.types.size();
    case Section::System:
        return model.systems.size();
    case Section::Connection:
        return model.connections.size();
    case Section::Controller:
        return model.controllers.size();
    case Section::Model:
        break;
    }
    return 1;
}

std::string entryName(const Model& model, Section section, std::size_t index) {
    switch (section) {
    case Section::Constant:
        return model.constants[index].name;
    case Section::Lookup:
        return model.lookups[index].name;
    case Section::Type:
        return model.types[index].name;
    case Section::System:
        return model.systems[index].name;
    case Section::Connection:
        return model.connections[index].from.text() + " → " + model.connections[index].to.text();
    case Section::Controller:
        return model.controllers[index].name;
    case Section::Model:
        break;
    }
    return model.name;
}

} // namespace nos::ui
