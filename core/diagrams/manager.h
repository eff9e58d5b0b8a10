#pragma once

#include <bdd.h>

#include <cstdint>
#include <span>
#include <vector>

namespace nos {

/// Starts BuDDy, once in a process. From then on its operations throw OutOfBudget: for work when more than `allowance`
/// nodes were made, and for memory when it can get no more.
void startDiagrams(std::uint64_t allowance);

void makeDiagramVariables(int count);

/// Counts steps of other work like so many nodes, and looks at the allowance.
void spendOnDiagrams(std::uint64_t steps = 1);

/// A number below `count`, in binary.
struct Field {
    std::vector<int> variables; ///< the most significant first
    std::uint32_t count = 1;

    static std::size_t bitsFor(std::uint32_t count);
    bdd is(std::uint32_t value) const;
    /// Leaves out the codes that stand for no number.
    bdd isValid() const;
};

bdd variableSet(std::span<const int> variables);
/// The variables that a diagram depends on, ascending.
std::vector<int> supportOf(const bdd& diagram);

inline bool isEmpty(const bdd& set) {
    return set.id() == bddfalse.id();
}

} // namespace nos
