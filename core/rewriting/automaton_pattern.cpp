#include "core/rewriting/automaton_pattern.h"

#include "core/base/text.h"
#include "core/language/pattern.h"

#include <algorithm>
#include <map>

namespace nos {

namespace {

/// Of transitions, and of initial or accepting states.
constexpr std::size_t mostConverted = 500;
constexpr std::size_t longestPattern = 4000;

struct Factor {
    std::string base;      ///< an atom, or a group in brackets
    std::string mark;      ///< nothing, ?, * or +
    std::size_t width = 1; ///< how many factors in a row the group has
    bool operator==(const Factor&) const = default;
};

/// Factors that follow one another. The empty word has none.
using FactorRow = std::vector<Factor>;
/// No two are equal.
using Branches = std::vector<FactorRow>;

std::string rowText(std::span<const Factor> row) {
    std::vector<std::string> parts;
    for (std::size_t at = 0; at < row.size();) {
        std::size_t run = 1;
        while (row[at].mark.empty() && at + run < row.size() && row[at + run] == row[at])
            ++run;
        parts.push_back(row[at].base + (run > 2 ? "{" + std::to_string(run) + "}" : row[at].mark));
        at += run > 2 ? run : 1;
    }
    return joined(parts, " ");
}

Factor withMark(std::span<const Factor> row, const std::string& mark) {
    if (row.size() > 1)
        return {"(" + rowText(row) + ")", mark, row.size()};
    // Two different marks on one factor allow any number of it.
    return {row[0].base, row[0].mark.empty() || row[0].mark == mark ? mark : "*", row[0].width};
}

/// Makes `a a*` and `a* a` into `a+`.
void appendFactor(FactorRow& row, Factor factor) {
    if (factor.mark == "*" && row.size() >= factor.width) {
        Factor repeated = withMark(std::span(row).last(factor.width), "+");
        if (repeated.base == factor.base) {
            row.resize(row.size() - factor.width);
            factor = std::move(repeated);
        }
    }
    if (factor.mark.empty() && !row.empty() && row.back().mark == "*" && row.back().base == factor.base)
        row.back().mark = "+";
    else
        row.push_back(std::move(factor));
}

FactorRow concatenated(std::initializer_list<FactorRow> rows) {
    FactorRow whole;
    for (const FactorRow& row : rows)
        for (const Factor& factor : row)
            appendFactor(whole, factor);
    return whole;
}

/// Takes out the factors that all branches start with.
FactorRow takeCommonStart(Branches& branches) {
    FactorRow common = branches[0];
    for (const FactorRow& branch : branches)
        common.erase(std::ranges::mismatch(common, branch).in1, common.end());
    for (FactorRow& branch : branches)
        branch.erase(branch.begin(), branch.begin() + std::ssize(common));
    return common;
}

FactorRow takeCommonEnd(Branches& branches) {
    std::ranges::for_each(branches, std::ranges::reverse);
    FactorRow common = takeCommonStart(branches);
    std::ranges::for_each(branches, std::ranges::reverse);
    std::ranges::reverse(common);
    return common;
}

FactorRow asOneRow(Branches branches) {
    if (branches.size() == 1)
        return std::move(branches[0]);
    const FactorRow start = takeCommonStart(branches);
    const FactorRow end = takeCommonEnd(branches);
    const bool isOptional = std::erase(branches, FactorRow()) > 0;
    std::vector<std::string> texts;
    std::ranges::transform(branches, std::back_inserter(texts), rowText);
    const FactorRow middle = branches.size() == 1 ? branches[0] : FactorRow{{"(" + joined(texts, " | ") + ")"}};
    return concatenated({start, isOptional ? FactorRow{withMark(middle, "?")} : middle, end});
}

/// Takes the nodes out one by one, and labels the edges that are left with the ways through them.
class Elimination {
public:
    static constexpr std::uint32_t start = 0;
    static constexpr std::uint32_t end = 1;

    void add(std::uint32_t from, std::uint32_t to, FactorRow row) {
        Branches& branches = edges_[{from, to}];
        if (std::ranges::count(branches, row) == 0)
            branches.push_back(std::move(row));
    }

    /// Every node must lie on a way from the start to the end.
    std::optional<FactorRow> run() {
        while (edges_.size() > 1) {
            const auto [node, lengthAfter] = cheapestNode();
            if (lengthAfter > 2 * longestPattern)
                return std::nullopt;
            eliminate(node);
        }
        return edges_.empty() ? std::nullopt : std::optional(asOneRow(edges_.begin()->second));
    }

private:
    struct Traffic {
        std::size_t ins = 0;
        std::size_t outs = 0;
        std::size_t inLength = 0;
        std::size_t outLength = 0;
        std::size_t loopLength = 0;

        /// How much longer all the labels together are without the node.
        std::size_t growth() const {
            return inLength * (outs - 1) + outLength * (ins - 1) + loopLength * (ins * outs - 1);
        }
    };

    /// With the length of all labels once it is gone.
    std::pair<std::uint32_t, std::size_t> cheapestNode() const {
        std::map<std::uint32_t, Traffic> nodes;
        std::size_t total = 0;
        for (const auto& [ends, branches] : edges_) {
            std::size_t length = 0;
            for (const FactorRow& branch : branches)
                for (const Factor& factor : branch)
                    length += factor.base.size() + 1;
            total += length;
            if (ends.first == ends.second) {
                nodes[ends.first].loopLength = length;
                continue;
            }
            ++nodes[ends.first].outs;
            nodes[ends.first].outLength += length;
            ++nodes[ends.second].ins;
            nodes[ends.second].inLength += length;
        }
        nodes.erase(start);
        nodes.erase(end);
        const auto cheapest =
            std::ranges::min_element(nodes, {}, [](const auto& node) { return node.second.growth(); });
        return {cheapest->first, total + cheapest->second.growth()};
    }

    void eliminate(std::uint32_t node) {
        FactorRow loop;
        if (auto edge = edges_.extract({node, node}))
            loop = {withMark(asOneRow(std::move(edge.mapped())), "*")};
        std::map<std::uint32_t, FactorRow> ins;
        std::map<std::uint32_t, FactorRow> outs;
        for (const auto& [ends, branches] : edges_) {
            if (ends.second == node)
                ins[ends.first] = asOneRow(branches);
            else if (ends.first == node)
                outs[ends.second] = asOneRow(branches);
        }
        std::erase_if(edges_, [&](const auto& edge) { return edge.first.first == node || edge.first.second == node; });
        for (const auto& [from, before] : ins)
            for (const auto& [to, after] : outs)
                add(from, to, concatenated({before, loop, after}));
    }

    std::map<std::pair<std::uint32_t, std::uint32_t>, Branches> edges_;
};

/// Between Elimination's start and end, without what lies on no way from one to the other. An edge's atom is the
/// place of its transition.
LetterAutomaton usefulPartOf(const Automaton& automaton) {
    std::map<std::string_view, std::uint32_t> nodes;
    const auto nodeOf = [&](const std::string& state) { return nodes.emplace(state, nodes.size() + 2).first->second; };
    std::vector<LetterAutomaton::Edge> edges;
    edges.reserve(automaton.initial.size() + automaton.transitions.size() + automaton.accepting.size());
    for (const std::string& state : automaton.initial)
        edges.push_back({Elimination::start, LetterAutomaton::noAtom, nodeOf(state)});
    for (std::uint32_t place = 0; place < automaton.transitions.size(); ++place)
        edges.push_back({nodeOf(automaton.transitions[place].from), place, nodeOf(automaton.transitions[place].to)});
    for (const std::string& state : automaton.accepting)
        edges.push_back({nodeOf(state), LetterAutomaton::noAtom, Elimination::end});
    return {static_cast<std::uint32_t>(nodes.size() + 2), std::move(edges), {&Elimination::end, 1}};
}

} // namespace

std::optional<std::string> patternOf(const Automaton& automaton) {
    if (std::max({automaton.transitions.size(), automaton.initial.size(), automaton.accepting.size()}) > mostConverted)
        return std::nullopt;
    std::vector<std::string> atoms;
    try {
        for (const AutomatonTransition& transition : automaton.transitions)
            atoms.emplace_back(parseAtom(transition.atom).text);
    } catch (const TextError&) {
        return std::nullopt;
    }

    Elimination elimination;
    const LetterAutomaton useful = usefulPartOf(automaton);
    for (const LetterAutomaton::Edge& edge : useful.edges())
        elimination.add(edge.from, edge.to,
                        edge.atom == LetterAutomaton::noAtom ? FactorRow() : FactorRow{{atoms[edge.atom]}});
    const std::optional<FactorRow> row = elimination.run();
    if (!row || row->empty())
        return std::nullopt;
    std::string pattern = rowText(*row);
    if (row->size() == 1 && row->front().mark.empty() && pattern.starts_with('('))
        pattern = pattern.substr(1, pattern.size() - 2);
    return pattern.size() <= longestPattern ? std::optional(pattern) : std::nullopt;
}

} // namespace nos
