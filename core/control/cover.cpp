#include "core/control/cover.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace nos {
namespace {

/// Below this the arcs are written as they are, which keeps the cost linear however many readings there are.
constexpr std::size_t deepestTest = 24;

} // namespace

Coverer::Coverer(const RowTable& letters, Budget& budget) : letters_(letters), budget_(budget) {
    RowTable values(2);
    cells_.reserve(letters.size() * letters.width());
    for (std::uint32_t letter = 0; letter < letters.size(); ++letter) {
        budget_.spend(letters.width());
        for (std::uint32_t column = 0; column < letters.width(); ++column)
            cells_.push_back(values.add(std::array{column, letters[letter][column]}.data()));
    }
    lastSeen_.resize(values.size());
}

/// The column whose values leave the fewest targets open on average; of equals, the one with the fewest values.
std::size_t Coverer::bestColumn(std::span<const LetterArc> arcs) {
    const std::size_t width = letters_.width();
    std::size_t best = 0;
    std::uint64_t bestPairs = 1;
    std::uint64_t bestValues = 0;
    for (std::size_t column = 0; column < width; ++column) {
        budget_.spend(arcs.size());
        const std::uint64_t firstStamp = ++stamp_;
        std::uint64_t pairs = 0;
        std::uint64_t values = 0;
        std::uint32_t target = arcs.front().to;
        for (const LetterArc arc : arcs) {
            stamp_ += arc.to != target ? 1 : 0;
            target = arc.to;
            std::uint64_t& seen = lastSeen_[cells_[arc.letter * width + column]];
            values += seen < firstStamp ? 1 : 0;
            pairs += seen < stamp_ ? 1 : 0;
            seen = stamp_;
        }
        if (values > 1 && std::pair(pairs * bestValues, values) < std::pair(bestPairs * values, bestValues)) {
            best = column;
            bestPairs = pairs;
            bestValues = values;
        }
    }
    return best;
}

void Coverer::split(const Branch& branch, std::size_t column) {
    keyed_.clear();
    for (std::size_t at = branch.begin; at < branch.end; ++at)
        keyed_.emplace_back(std::uint64_t{letters_[work_[at].letter][column]} << 32U | work_[at].to, work_[at].letter);
    std::sort(keyed_.begin(), keyed_.end());
    std::size_t end = branch.end;
    for (std::size_t at = keyed_.size(); at-- > 0;) {
        work_[branch.begin + at] = {keyed_[at].second, static_cast<std::uint32_t>(keyed_[at].first)};
        if (at == 0 || keyed_[at - 1].first >> 32U != keyed_[at].first >> 32U) {
            branches_.push_back({branch.begin + at, end, branch.depth + 1, column});
            end = branch.begin + at;
        }
    }
}

Arcs Coverer::cover(std::span<const LetterArc> arcs, std::span<const std::uint32_t> fallback) {
    Arcs found;
    if (arcs.empty())
        return found;
    work_.assign(arcs.begin(), arcs.end());
    std::sort(work_.begin(), work_.end(), [](LetterArc a, LetterArc b) { return a.to < b.to; });
    const auto fallsBack = [&](LetterArc arc) { return !fallback.empty() && fallback[arc.letter] == arc.to; };
    std::array<std::size_t, deepestTest + 1> tested{};
    branches_.assign(1, {0, work_.size(), 0, 0});
    while (!branches_.empty()) {
        const Branch branch = branches_.back();
        branches_.pop_back();
        tested[branch.depth] = branch.column;
        const auto part = std::span(work_).subspan(branch.begin, branch.end - branch.begin);
        budget_.spend(part.size());
        if (std::ranges::all_of(part, fallsBack))
            continue;
        if (part.front().to == part.back().to) {
            const std::size_t row = found.see.size();
            found.see.resize(row + letters_.width(), anyValue);
            for (std::size_t depth = 1; depth <= branch.depth; ++depth)
                found.see[row + tested[depth]] = letters_[part.front().letter][tested[depth]];
            found.to.push_back(part.front().to);
        } else if (branch.depth == deepestTest) {
            for (const LetterArc arc : part)
                found.add(letters_[arc.letter], arc.to);
        } else {
            split(branch, bestColumn(part));
        }
    }
    return inBlocks(found);
}

Arcs Coverer::inBlocks(const Arcs& arcs) const {
    if (arcs.size() < 3)
        return arcs;
    const std::size_t width = letters_.width();
    const auto testsFewer = [&](std::uint32_t a, std::uint32_t b) {
        for (std::size_t column = 0; column < width; ++column) {
            const bool isOpen = arcs.see[a * width + column] == anyValue;
            if (isOpen != (arcs.see[b * width + column] == anyValue))
                return isOpen;
        }
        return false;
    };
    std::vector<std::uint32_t> order(arcs.size());
    std::iota(order.begin(), order.end(), 0);
    if (std::is_sorted(order.begin(), order.end(), testsFewer))
        return arcs;
    std::stable_sort(order.begin(), order.end(), testsFewer);
    Arcs sorted;
    sorted.see.reserve(arcs.see.size());
    sorted.to.reserve(arcs.size());
    for (const std::uint32_t arc : order)
        sorted.add(arcs.seenAt(arc), arcs.to[arc]);
    return sorted;
}

} // namespace nos
