#pragma once

#include "core/language/formula.h"
#include "core/model/axis.h"

#include <array>
#include <map>
#include <tuple>

namespace nos {

using TermId = std::uint32_t;

/// One operation of a formula of real values.
struct Term {
    enum class Kind : std::uint8_t {
        Constant,
        Unknown, ///< `operands[0]` is its number, and no term
        Apply,
        Square,
        Select, ///< a condition, and the values for true and for false
        Wrap,   ///< a value, and the two constant ends of the range that it wraps into
        Lookup, ///< `operands[0]` is the number of a LookupCall, and no term
        Undefined,
    };

    Kind kind = Kind::Undefined;
    Operation operation = Operation::Truth;
    std::uint8_t count = 0; ///< of the operands that are terms
    std::array<TermId, 3> operands{};
    Scalar value = 0;

    bool isTotal = true;     ///< it has a value wherever its unknowns are
    bool isAffine = false;   ///< in its unknowns
    bool isDiscrete = false; ///< it takes separate values, as a comparison does
    bool maySymbol = false;

    bool is(Operation wanted) const { return kind == Kind::Apply && operation == wanted; }
};

struct LookupCall {
    std::shared_ptr<const LookupTable> table;
    std::vector<TermId> keys;
};

/// Formulas as a graph in which equal parts are one, and operands come before what uses them. What depends on no
/// unknown is worked out at once, as it is in a finite type.
class Terms {
public:
    const Term& operator[](TermId id) const { return terms_[id]; }
    std::size_t size() const { return terms_.size(); }
    const LookupCall& callOf(const Term& lookup) const { return calls_[lookup.operands[0]]; }
    std::span<const TermId> operandsOf(const Term& term) const;
    std::optional<Scalar> constantAt(TermId id) const;
    /// The cause of the last constant that had no value.
    const std::string& fault() const { return fault_; }

    TermId constant(Scalar value);
    TermId unknown(std::uint32_t number, bool maySymbol = false);
    TermId apply(Operation operation, std::span<const TermId> operands);
    TermId apply(Operation operation, TermId a) { return apply(operation, std::array{a}); }
    TermId apply(Operation operation, TermId a, TermId b) { return apply(operation, std::array{a, b}); }
    TermId select(TermId condition, TermId ifTrue, TermId ifFalse);
    TermId wrap(TermId value, const Axis& axis);
    TermId lookup(std::shared_ptr<const LookupTable> table, std::vector<TermId> keys);

    /// The terms that `roots` rest on, themselves included, ascending.
    std::vector<TermId> below(std::span<const TermId> roots) const;
    /// `root` with `to` in place of `from`.
    TermId substituted(TermId root, TermId from, TermId to);

private:
    TermId add(Term term);
    template <typename Compute>
    std::optional<TermId> folded(std::span<const TermId> operands, const Compute& compute);
    std::optional<TermId> simplified(Operation operation, TermId a, TermId b);

    std::vector<Term> terms_;
    std::vector<LookupCall> calls_;
    std::map<std::tuple<Term::Kind, Operation, std::array<TermId, 3>, std::uint64_t>, TermId> ids_;
    std::string fault_;
};

/// Whether the operation has a value for all numbers.
bool isTotal(Operation operation);
/// Whether the operation gives 0 or 1.
inline bool isTest(Operation operation) {
    return operation <= Operation::GreaterOrEqual;
}
inline bool isRounding(Operation operation) {
    return operation >= Operation::Floor && operation <= Operation::Round;
}

} // namespace nos
