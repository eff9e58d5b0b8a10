#pragma once

#include "core/model/model.h"
#include "core/model/problem.h"

#include <span>

namespace nos::ui {

using Section = Place::Section;
/// Places in one section's list: ascending, and none twice.
using Indices = std::vector<std::size_t>;
/// Sorts, and drops repeats.
void normalise(Indices& indices);
bool isNormalised(const Indices& indices);
/// From `begin` up to, but without, `end`.
Indices indexRange(std::size_t begin, std::size_t end);

/// What a model has beside its lists. It is edited as entry 0 of Section::Model.
struct Heading {
    std::string name;
    std::string description;
    Cooperation cooperation = Cooperation::None;
    std::vector<NamedPosition> strayPositions;
    double period = 1;
    bool operator==(const Heading&) const = default;
};

/// One change to one section. Views may see the model between the changes of a step, when references may dangle.
struct Change {
    enum class Kind : std::uint8_t { Replaced, Inserted, Removed };
    Kind kind = Kind::Replaced;
    Section section = Section::Model;
    Indices indices;         ///< inserted entries by their new places, removed ones by their old
    bool isSemantic = true;  ///< false if only positions and descriptions changed
    bool isMoveOnly = false; ///< only positions changed
    bool renames = false;    ///< a replaced entry has another name
};

/// Where the entry that was at `index` is after the change; none if it was removed.
std::optional<std::size_t> indexAfter(const Change& change, std::size_t index);
/// As indexAfter() for each, without those that were removed.
Indices indicesAfter(const Change& change, Indices indices);

/// Puts `values` at the places `indices` of the longer list. Also keeps a view's own list in step with a section.
template <class T>
void insertAt(std::vector<T>& list, std::span<const std::size_t> indices, std::vector<T> values) {
    std::size_t from = list.size();
    list.resize(list.size() + indices.size());
    std::size_t to = list.size();
    for (std::size_t left = indices.size(); left > 0;) {
        --to;
        list[to] = to == indices[left - 1] ? std::move(values[--left]) : std::move(list[--from]);
    }
}

/// Takes the entries at `indices` out of the list.
template <class T>
std::vector<T> takeAt(std::vector<T>& list, std::span<const std::size_t> indices) {
    std::vector<T> taken;
    taken.reserve(indices.size());
    std::size_t to = indices.empty() ? list.size() : indices.front();
    for (std::size_t from = to; from < list.size(); ++from) {
        if (taken.size() < indices.size() && indices[taken.size()] == from)
            taken.push_back(std::move(list[from]));
        else
            list[to++] = std::move(list[from]);
    }
    list.resize(to);
    return taken;
}

template <class Entry>
struct EntryTraits;

template <Section Value, auto List>
struct ListedEntry {
    static constexpr Section section = Value;
    static constexpr auto list = List;
};

// clang-format off
template <> struct EntryTraits<Heading> { static constexpr Section section = Section::Model; };
template <> struct EntryTraits<Constant> : ListedEntry<Section::Constant, &Model::constants> {};
template <> struct EntryTraits<Lookup> : ListedEntry<Section::Lookup, &Model::lookups> {};
template <> struct EntryTraits<Type> : ListedEntry<Section::Type, &Model::types> {};
template <> struct EntryTraits<System> : ListedEntry<Section::System, &Model::systems> {};
template <> struct EntryTraits<Connection> : ListedEntry<Section::Connection, &Model::connections> {};
template <> struct EntryTraits<Controller> : ListedEntry<Section::Controller, &Model::controllers> {};
// clang-format on

/// Whether the two are equal but for where an automaton's states are drawn.
bool isSameButForLayout(const Spec& a, const Spec& b);

Heading headingOf(const Model& model);
std::size_t entryCount(const Model& model, Section section);
/// For a connection, "a.x → b.u".
std::string entryName(const Model& model, Section section, std::size_t index);

} // namespace nos::ui
