#pragma once

#include "core/language/evaluator.h"
#include "core/network/network.h"

namespace nos {

/// The state of a plant on a run of the equations.
struct TruePlant {
    PlantState cells;               ///< where it is measured
    std::span<const Scalar> values; ///< of all its variables
};

/// Judges the atoms of a goal at true values, from their text. Only what has no meaning without cells is left to those:
/// the distance from a predicate that is no interval, and the discrete metric or a table of distances.
class TrueAtoms {
public:
    /// The goal's specification must outlive it.
    TrueAtoms(const Network& network, const Goal& goal);

    bool isNear(std::uint32_t atom, const TruePlant& plant, double accuracy);
    double gap(std::uint32_t atom, const TruePlant& plant);
    /// Whether isNear() never asks the cells.
    bool isExact(double accuracy);

private:
    /// A `system.port` in a predicate over several systems.
    struct Term {
        std::size_t part;
        Formula formula;
    };
    struct Meaning {
        enum class Kind : std::uint8_t { Any, Point, Interval, Predicate, ByCells };
        Kind kind = Kind::Any;
        std::vector<Scalar> numbers; ///< of a point, or the ends of an interval
        Formula formula;
        std::vector<Term> terms;
    };

    const Meaning& meaningOf(std::uint32_t atom);
    Meaning readPoint(const StateLiteral& literal) const;
    Meaning readPredicate(std::string_view text) const;
    bool holds(const Meaning& predicate, std::span<const Scalar> values);
    double distance(std::span<const Scalar> point, std::span<const Scalar> values) const;

    const Specification& spec_;
    std::vector<std::string> systems_;
    std::vector<std::optional<Meaning>> meanings_;
    Evaluator evaluator_;
    std::vector<Scalar> termValues_;
};

} // namespace nos
