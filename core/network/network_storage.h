#pragma once

#include "core/model/cells.h"
#include "core/network/network.h"

#include <deque>

namespace nos {

/// What a Network and its copies point into. Deques, because entries must not move as more are added.
struct NetworkStorage {
    std::vector<std::shared_ptr<const SystemType>> types;
    std::deque<Specification> specifications;
    std::deque<std::vector<std::uint32_t>> lists; ///< initial states, and the value maps of connections
    std::vector<InputSource> inputs;
    std::uint64_t typesHash = 0;
    std::uint64_t roundedTypesHash = 0;
    std::vector<CellCount> cells;  ///< as they are written
    std::vector<Initial> initials; ///< by system, as they are written; empty unless it has equations
};

/// A hash of the constants, lookups and types, and of the systems' own values, as they are written.
std::uint64_t hashTypes(const Model& model, Hashing hashing);

} // namespace nos
