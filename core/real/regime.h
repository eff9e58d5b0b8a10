#pragma once

#include "core/real/affine.h"
#include "core/real/equations.h"
#include "core/real/translation.h"

namespace nos {

/// The equations that are left when every listed value is known and every choice is made. Its unknowns are the real
/// variables, then the real inputs. Immutable.
class Regime {
public:
    /// How one real variable is followed.
    struct Role {
        std::uint32_t variable = 0; ///< among all
        const Axis* axis = nullptr;
        std::optional<std::uint32_t> mapRoot; ///< none if it has a rate
        /// What is worked out is how far it moves, and not where to. So a cell's open upper end stays open.
        bool isRelative = false;
        bool isFree = false; ///< it is relative and nothing depends on it, so it is followed as if it had no edges
        std::optional<double> constantMove;
    };

    /// Throws EvaluationError.
    Regime(const Equations& equations, std::span<const ValueIndex> values, ChoiceWalk& choices);

    std::vector<Role> roles;
    std::optional<VectorField> field; ///< if something moves by a rate that is not 0
    std::optional<AffineFlow> affineFlow;
    Tape map; ///< the next values of real variables
    std::optional<AffineForm> affineMap;
    std::vector<double> mapAccuracies;
    Tape listed;                ///< the next values of the other variables, in order
    bool isAffine = true;       ///< all of it
    std::uint64_t freeBits = 0; ///< by variable

private:
    void addRole(Terms& terms, TermId law, bool isRate, std::vector<TermId>& mapRoots);
    void findLimits(const Equations& equations, Terms& terms, std::span<const TermId> rates);
};

/// A fault of one variable's formula.
class LawError : public EvaluationError {
public:
    LawError(const std::string& cause, std::size_t faulty) : EvaluationError(cause), variable(faulty) {}

    std::size_t variable;
};

} // namespace nos
