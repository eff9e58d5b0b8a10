#pragma once

#include "core/network/network_storage.h"
#include "core/network/type_compiler.h"

#include <set>
#include <unordered_map>

namespace nos {

/// Compiles a type once for each set of parameters and fixed inputs that systems give it. Its defaults only have to be
/// valid if a system takes them, or none has the type.
class TypeInstances {
public:
    struct Instance {
        const SystemType* type = nullptr; ///< null if it is unusable
        std::span<const StateId> initial;
    };

    TypeInstances(const Model& model, NetworkStorage& storage, std::vector<Problem>& problems, Budget& budget);

    Instance of(std::size_t type, const System& system);
    void checkUnused();

private:
    Instance compile(std::size_t type, const System* system);

    const Model& model_;
    NetworkStorage& storage_;
    std::vector<Problem>& problems_;
    Budget& budget_;
    std::shared_ptr<const Globals> globals_;
    bool areGlobalsSound_;
    std::vector<bool> isUsed_;
    std::vector<std::optional<Instance>> plain_;
    std::unordered_map<std::string, Instance> varied_;
    /// A fault is told for the first instance that has it, by type, field and item.
    std::set<std::tuple<std::size_t, std::string, std::optional<std::size_t>>> told_;
};

} // namespace nos
