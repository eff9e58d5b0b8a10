#include "core/diagrams/manager.h"

#include "core/base/budget.h"

#include <algorithm>
#include <bit>

extern "C" int* bddrefstack; // of BuDDy's kernel.h, which is not installed

namespace nos {
namespace {

/// An operation that outgrows the caches does its work again and again, so they start larger where more is allowed.
constexpr std::uint64_t fewestFirstNodes = 30'000;
constexpr std::uint64_t mostFirstNodes = 300'000;
constexpr int nodesPerCacheEntry = 3;
constexpr int largestIncrease = 2'000'000;
constexpr int leastFreePercent = 60;

std::uint64_t allowedNodes = 0;
std::uint64_t otherSteps = 0;

void onBuddyError(int code) {
    // BDD_RANGE is more variables than it can number.
    throw OutOfBudget(code == BDD_MEMORY || code == BDD_NODENUM || code == BDD_RANGE ? Shortage::Memory
                                                                                     : Shortage::Crash);
}

void onGarbageCollection(int isBefore, bddGbcStat* /*statistics*/) {
    if (isBefore != 0)
        spendOnDiagrams(0);
}

} // namespace

void startDiagrams(std::uint64_t allowance) {
    allowedNodes = allowance;
    const auto firstNodes = static_cast<int>(allowance == std::numeric_limits<std::uint64_t>::max()
                                                 ? fewestFirstNodes
                                                 : std::clamp(allowance / 8, fewestFirstNodes, mostFirstNodes));
    if (bdd_init(firstNodes, firstNodes / nodesPerCacheEntry) != 0)
        throw OutOfBudget(Shortage::Memory);
    // Left alone, an error would exit, and each garbage collection would print.
    bdd_error_hook(onBuddyError);
    bdd_gbc_hook(onGarbageCollection);
    bdd_setcacheratio(nodesPerCacheEntry);
    bdd_setmaxincrease(largestIncrease);
    bdd_setminfreenodes(leastFreePercent);
}

void makeDiagramVariables(int count) {
    bdd_setvarnum(count);
    // BuDDy 2.4 moves the top of this stack before it fills the entry, so a garbage collection would mark whatever the
    // allocator left there.
    std::fill_n(bddrefstack, 2 * count + 4, 0);
}

void spendOnDiagrams(std::uint64_t steps) {
    otherSteps += steps;
    bddStat statistics{};
    bdd_stats(&statistics);
    if (static_cast<std::uint64_t>(statistics.produced) + otherSteps > allowedNodes)
        throw OutOfBudget(Shortage::Work);
}

std::size_t Field::bitsFor(std::uint32_t count) {
    return static_cast<std::size_t>(std::bit_width(count - 1));
}

bdd Field::is(std::uint32_t value) const {
    bdd code = bddtrue;
    for (auto variable = variables.rbegin(); variable != variables.rend(); ++variable, value /= 2)
        code &= value % 2 == 1 ? bdd_ithvar(*variable) : bdd_nithvar(*variable);
    return code;
}

bdd Field::isValid() const {
    bdd isAtMost = bddtrue;
    std::uint32_t highest = count - 1;
    for (auto variable = variables.rbegin(); variable != variables.rend(); ++variable, highest /= 2)
        isAtMost = highest % 2 == 1 ? bdd_nithvar(*variable) | isAtMost : bdd_nithvar(*variable) & isAtMost;
    return isAtMost;
}

bdd variableSet(std::span<const int> variables) {
    std::vector<int> sorted(variables.begin(), variables.end());
    std::sort(sorted.begin(), sorted.end());
    return bdd_makeset(sorted.data(), static_cast<int>(sorted.size()));
}

std::vector<int> supportOf(const bdd& diagram) {
    std::vector<int> variables;
    for (bdd rest = bdd_support(diagram); rest.id() > 1; rest = bdd_high(rest))
        variables.push_back(bdd_var(rest));
    std::sort(variables.begin(), variables.end());
    return variables;
}

} // namespace nos
