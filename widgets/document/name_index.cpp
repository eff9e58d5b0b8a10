#include "widgets/document/name_index.h"

#include <algorithm>

namespace nos::ui {

namespace {

bool concernsNames(const Change& change) {
    return (change.kind != Change::Kind::Replaced || change.renames) && change.section != Section::Model &&
           change.section != Section::Connection;
}

bool concernsUsers(const Change& change) {
    return change.isSemantic && change.section == Section::System;
}

} // namespace

void NameIndex::rebuild(const Model& model) {
    *this = {};
    for (const Section section :
         {Section::Constant, Section::Lookup, Section::Type, Section::System, Section::Controller}) {
        const std::size_t count = entryCount(model, section);
        namesOf(section).cells.reserve(count);
        for (std::size_t index = 0; index < count; ++index)
            add(model, section, index);
    }
    for (const System& system : model.systems)
        ++userCounts_[system.type];
}

void NameIndex::beforeChange(const Model& model, const Change& change) {
    if (change.kind == Change::Kind::Inserted)
        return;
    if (concernsUsers(change))
        for (const std::size_t index : change.indices)
            --userCounts_[model.systems[index].type];
    if (concernsNames(change))
        for (const std::size_t index : change.indices)
            drop(model, change.section, index);
}

void NameIndex::afterChange(const Model& model, const Change& change) {
    if (concernsUsers(change) && change.kind != Change::Kind::Removed)
        for (const std::size_t index : change.indices)
            ++userCounts_[model.systems[index].type];
    if (!concernsNames(change))
        return;
    Names& names = namesOf(change.section);
    if (change.kind != Change::Kind::Replaced && change.indices.front() < names.cells.size())
        for (std::size_t& index : names.indexInCell)
            index = indexAfter(change, index).value_or(0);
    if (change.kind != Change::Kind::Removed)
        for (const std::size_t index : change.indices)
            add(model, change.section, index);
}

std::optional<std::size_t> NameIndex::find(Section section, const std::string& name) const {
    std::optional<std::size_t> first;
    const Names& names = names_[static_cast<std::size_t>(section)];
    for (auto [at, end] = names.cells.equal_range(name); at != end; ++at) {
        const std::size_t index = names.indexInCell[at->second];
        first = std::min(first.value_or(index), index);
    }
    return first;
}

std::size_t NameIndex::userCount(const std::string& typeName) const {
    const auto found = userCounts_.find(typeName);
    return found == userCounts_.end() ? 0 : found->second;
}

void NameIndex::add(const Model& model, Section section, std::size_t index) {
    Names& names = namesOf(section);
    if (names.freeCells.empty()) {
        names.freeCells.push_back(names.indexInCell.size());
        names.indexInCell.emplace_back();
    }
    names.indexInCell[names.freeCells.back()] = index;
    names.cells.emplace(entryName(model, section, index), names.freeCells.back());
    names.freeCells.pop_back();
}

void NameIndex::drop(const Model& model, Section section, std::size_t index) {
    Names& names = namesOf(section);
    const auto [begin, end] = names.cells.equal_range(entryName(model, section, index));
    const auto found =
        std::find_if(begin, end, [&](const auto& entry) { return names.indexInCell[entry.second] == index; });
    names.freeCells.push_back(found->second);
    names.cells.erase(found);
}

} // namespace nos::ui
