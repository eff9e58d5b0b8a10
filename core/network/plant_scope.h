#pragma once

#include "core/language/formula.h"
#include "core/network/plant_type.h"

#include <unordered_map>

namespace nos {

/// The systems that a goal's predicates may name, while it is compiled.
class PlantScope {
public:
    /// Both must outlive it. `names` has one for each part, or none.
    PlantScope(const PlantType& plant, std::span<const std::string> names);

    const PlantType& plant() const { return plant_; }
    std::string nameOf(std::size_t part) const { return part < names_.size() ? names_[part] : plant_[part].name(); }
    /// Whether anything has been found by its system's name.
    bool wasAsked() const { return wasAsked_; }

    /// The part that has `port` as an output, a definition or a parameter. Throws EvaluationError.
    std::size_t partWith(const std::string& system, std::string_view port);
    /// For PlantNames::advise.
    std::string adviceOn(std::string_view bareName) const;

private:
    const PlantType& plant_;
    std::span<const std::string> names_;
    std::unordered_map<std::string_view, std::size_t> parts_;
    bool wasAsked_ = false;
};

} // namespace nos
