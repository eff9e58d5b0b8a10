#pragma once

#include "core/base/lazy.h"
#include "core/language/pattern.h"
#include "core/network/state_formula.h"

namespace nos {

/// A non-empty set of states that a specification names.
class Atom {
public:
    /// Throws TextError.
    Atom(const AtomSyntax& syntax, const SystemType& type, Budget& budget);

    const std::string& text() const { return text_; }
    /// Set if it is written as one state; otherwise predicate() says what it holds.
    const std::optional<StateId>& onlyState() const { return onlyState_; }
    const Predicate& predicate() const { return predicate_; }

    bool contains(StateId state) const { return onlyState_ ? state == *onlyState_ : predicate_.contains(state); }
    double gap(StateId state) const;
    bool isNear(StateId state, double accuracy) const;
    std::optional<std::pair<double, double>> range(std::size_t variable) const;

private:
    using Ranges = std::vector<std::optional<std::pair<double, double>>>;
    Ranges findRanges() const;

    const SystemType& type_;
    std::string text_;
    std::optional<StateId> onlyState_;
    Predicate predicate_{{}, {true}};
    std::uint64_t size_ = 1;
    Lazy<std::vector<double>> gaps_;
    Lazy<Ranges> ranges_;
};

} // namespace nos
