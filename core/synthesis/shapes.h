#pragma once

#include "core/base/bytes.h"
#include "core/game/game.h"
#include "core/game/id_tables.h"

#include <absl/container/flat_hash_map.h>

namespace nos {

/// Numbers byte strings. Whole strings are compared, never only their hashes.
class Numbering {
public:
    Id numberOf(const std::string& bytes);
    std::size_t bytes() const { return bytes_; }

private:
    absl::flat_hash_map<std::string, Id> numbers_;
    std::size_t bytes_ = 0;
};

/// Tells which sub-networks are alike: the same systems, wiring, readings and goals, whatever their names and their
/// order in the file. Alike ones have the same games, actor for actor.
class Shapes {
public:
    /// Numbers stay comparable across networks that use the same `numbering`.
    Shapes(const Network& network, Numbering& numbering);

    Id shapeOf(const SubNetwork& part);

private:
    template <typename Signature>
    Id numberOnce(const void* address, const Signature& signature);
    Id numberOfList(std::span<const std::uint32_t> list);
    Id kindOfSystem(SystemId system);
    void addRealTraits(SystemId system);
    Id kindOfGoal(GoalId goal);
    void addSensors(const Goal& goal, std::uint32_t memberCount);

    const Network& network_;
    Numbering& numbering_;
    absl::flat_hash_map<const void*, Id> numberOfAddress_;
    std::vector<Id> kindOfSystem_;
    std::vector<Id> kindOfGoal_;
    std::vector<Id> actorOfSystem_;
    std::vector<std::uint64_t> sensors_;
    std::vector<Id> wiring_;
    ByteWriter kindBytes_;
    ByteWriter shapeBytes_;
};

} // namespace nos
