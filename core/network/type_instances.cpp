#include "core/network/type_instances.h"

#include "core/base/bytes.h"

#include <algorithm>

namespace nos {
namespace {

/// What sets a system apart from its type's defaults, whatever the order that it is written in.
std::string differencesOf(const Type& type, const System& system) {
    std::vector<std::tuple<bool, std::string_view, std::uint64_t>> differences;
    for (const NamedValue& own : system.parameters) {
        if (std::ranges::find(type.parameters, own) == type.parameters.end())
            differences.emplace_back(false, own.name, bitsOf(toScalar(own.value)));
    }
    for (const NamedValue& input : system.fixed)
        differences.emplace_back(true, input.name, bitsOf(toScalar(input.value)));
    std::ranges::sort(differences);
    ByteWriter bytes;
    for (const auto& [isInput, name, value] : differences) {
        bytes.put(isInput, value);
        bytes.putList(name);
    }
    return bytes.take();
}

} // namespace

TypeInstances::TypeInstances(const Model& model, NetworkStorage& storage, std::vector<Problem>& problems,
                             Budget& budget)
    : model_(model), storage_(storage), problems_(problems), budget_(budget), globals_(compileGlobals(model, problems)),
      areGlobalsSound_(problems.empty()), isUsed_(model.types.size()), plain_(model.types.size()) {}

TypeInstances::Instance TypeInstances::of(std::size_t type, const System& system) {
    const bool hasOwnValues = !system.parameters.empty() || !system.fixed.empty();
    if (const std::string own = hasOwnValues ? differencesOf(model_.types[type], system) : ""; !own.empty()) {
        const auto [entry, isNew] = varied_.try_emplace(std::to_string(type) + ":" + own);
        return isNew ? entry->second = compile(type, &system) : entry->second;
    }
    if (!plain_[type])
        plain_[type] = compile(type, nullptr);
    return *plain_[type];
}

void TypeInstances::checkUnused() {
    for (std::size_t type = 0; type < isUsed_.size(); ++type) {
        if (!isUsed_[type])
            compile(type, nullptr);
    }
}

TypeInstances::Instance TypeInstances::compile(std::size_t type, const System* system) {
    budget_.spend(1000);
    isUsed_[type] = true;
    std::vector<Problem> found;
    CompiledType compiled = compileType(model_.types[type], type, system, globals_, found, budget_);
    if (found.empty() && areGlobalsSound_)
        checkTransitions(*compiled.type, found, budget_);
    std::ranges::copy_if(found, std::back_inserter(problems_), [&](const Problem& problem) {
        return !told_.contains({type, problem.place.field, problem.place.item});
    });
    for (const Problem& problem : found)
        told_.emplace(type, problem.place.field, problem.place.item);
    return {storage_.types.emplace_back(std::move(compiled.type)).get(),
            storage_.lists.emplace_back(std::move(compiled.initial))};
}

} // namespace nos
