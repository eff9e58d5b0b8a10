#pragma once

#include "core/base/lazy.h"
#include "core/language/pattern.h"
#include "core/network/joint_predicate.h"

namespace nos {

/// A non-empty set of a plant's states that a specification names.
class Atom {
public:
    /// The plant must outlive it. Throws TextError.
    Atom(const AtomSyntax& syntax, PlantScope& scope, Budget& budget);

    const std::string& text() const { return text_; }

    /// It is one of four things: a state, if this is not empty,
    const std::vector<StateId>& onlyState() const { return onlyState_; }
    /// a point of a plant with a real variable, which no cell lies in, if this is not empty,
    const StateLiteral& point() const { return point_; }
    /// a predicate over several systems, if this is not null,
    const JointPredicate* jointPredicate() const { return joint_.get(); }
    /// or else a predicate over the first system.
    const Predicate& predicate() const { return predicate_; }

    bool contains(PlantState state) const {
        if (!point_.empty())
            return false;
        if (!onlyState_.empty())
            return std::ranges::equal(state, onlyState_);
        return joint_ ? joint_->contains(state) : predicate_.contains(state[0]);
    }
    double gap(PlantState state) const;
    /// For a point: the gap in one system alone.
    double gapOfPart(std::size_t part, StateId state) const;
    bool isNear(PlantState state, double accuracy, Budget& budget) const;
    /// For a joint plant. It may be false although all are near, if they are not all in a predicate.
    bool isNearAll(PlantBox box, double accuracy, Budget& budget) const;
    /// False where that is dear to find out.
    bool isKnownToHoldAll() const;
    std::optional<std::pair<double, double>> range(std::size_t variable) const;

private:
    using Ranges = std::vector<std::optional<std::pair<double, double>>>;

    void compilePredicate(std::string_view formula, PlantScope& scope, Budget& budget);
    Ranges findRanges() const;

    const PlantType& plant_;
    std::string text_;
    std::vector<StateId> onlyState_;
    StateLiteral point_;
    std::vector<StateId> stateOfPoint_;
    std::unique_ptr<const JointPredicate> joint_;
    Predicate predicate_{{}, {true}};
    std::uint64_t size_ = 1;
    bool hasTable_ = false; ///< only a table of distances can put different states at none
    Lazy<std::vector<double>> gaps_;
    Lazy<Ranges> ranges_;
};

} // namespace nos
