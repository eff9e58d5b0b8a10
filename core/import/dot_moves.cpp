#include "core/import/dot_moves.h"

#include "core/base/text.h"
#include "core/import/label_chances.h"
#include "core/import/label_guards.h"
#include "core/import/label_lists.h"
#include "core/import/label_outputs.h"
#include "core/import/names.h"
#include "core/model/problem.h"

#include <algorithm>
#include <map>
#include <set>

namespace nos {
namespace {

using Arrow = DrawnAutomaton::Arrow;

constexpr std::size_t mostMoves = 4'000'000;

/// A guard or an output on a line of its own belongs to the line above.
std::vector<std::string> wholeLines(const std::vector<std::string>& lines) {
    std::vector<std::string> whole;
    for (const std::string& line : lines) {
        const bool isGuard = line.starts_with('[') && !intervalMembers(line);
        const bool continues =
            !whole.empty() && (isGuard || line.starts_with('/') || line.starts_with('&') ||
                               whole.back().ends_with('&') || (whole.back().ends_with('/') && !splitAtSlash(line)));
        if (continues)
            whole.back() += line.starts_with('/') ? " / " + line.substr(1) : " " + line;
        else
            whole.push_back(line);
    }
    return whole;
}

/// One move for each line of a label; but LearnLib writes Mealy machines in HTML as `a | b<br/>output`.
std::vector<Move> movesOfLines(std::span<const Arrow> arrows) {
    const bool hasOutputLines = std::ranges::all_of(arrows, [](const Arrow& arrow) {
        return arrow.isHtml && arrow.label.size() == 2 && !splitAtSlash(arrow.label[0]);
    });
    std::vector<Move> moves;
    for (const Arrow& arrow : arrows) {
        if (arrow.label.empty())
            moves.push_back({arrow.from, arrow.to});
        for (const std::string& input : hasOutputLines ? splitOutsideBrackets(arrow.label[0], "|") : arrow.label)
            moves.push_back(
                {arrow.from, arrow.to, input, hasOutputLines ? std::optional(arrow.label[1]) : std::nullopt});
    }
    return moves;
}

std::vector<Move> literalMoves(const DrawnAutomaton& drawn, std::vector<std::string>& notes) {
    std::vector<Move> moves = movesOfLines(drawn.arrows);
    const bool isMealy =
        std::ranges::all_of(moves, [](const Move& move) { return !move.output && splitAtSlash(move.input); });
    UniqueNames names;
    for (Move& move : moves) {
        if (const auto parts = splitAtSlash(move.input); parts && isMealy)
            std::tie(move.input, move.output) = *parts;
        names.reserve(move.input);
    }
    const std::size_t count = std::ranges::count(moves, "", &Move::input);
    if (count == 0 || count == moves.size())
        return moves;
    const std::string name = names.take("unlabelled");
    for (Move& move : moves)
        move.input = move.input.empty() ? name : move.input;
    notes.push_back("Arrows without a label are taken on the input " + inQuotes(name) + ": " + formatCount(count) +
                    ".");
    return moves;
}

/// MONA writes a letter from top to bottom, with a line for each variable.
void refuseColumnsOfBits(std::span<const Arrow> arrows) {
    const auto isBits = [&](const Arrow& arrow) {
        return arrow.label.size() == arrows[0].label.size() &&
               joined(arrow.label, " ").find_first_not_of("01X, ") == std::string::npos;
    };
    if (arrows.empty() || arrows[0].label.size() < 2 || !std::ranges::all_of(arrows, isBits))
        return;
    for (const Arrow& arrow : arrows) {
        if (const std::string text = joined(arrow.label, "\n"); containsAny(text, {"X"}))
            refuseLabel(text, "seems to have a line for each of several bits, which have no names.");
    }
}

/// The words of `1X0` or `1-0`.
std::vector<std::string> wordsOfBits(const std::string& pattern) {
    std::vector<std::string> words{pattern};
    for (std::size_t bit = 0; bit < pattern.size(); ++bit) {
        if (pattern[bit] == '0' || pattern[bit] == '1')
            continue;
        for (std::size_t word = words.size(); word-- > 0;) {
            words[word][bit] = '0';
            words.push_back(words[word]);
            words.back()[bit] = '1';
        }
    }
    return words;
}

void refuseWhatIsNoInput(const std::string& input) {
    if (isSilentMove(input))
        refuseLabel(input, "is a silent move (epsilon), but a system takes one arrow at each step, on an input. Remove "
                           "the silent moves first.");
    if (input.size() > 3 && containsAny(input, {"->", "→"}))
        refuseLabel(input, "seems to rewrite a stack or a tape, or to give an output. Write an output after a slash.");
    if (containsAny(input, {" if ", " when ", " unless ", " (!", " (not "}))
        refuseLabel(input, "seems to have a guard. Write a guard in square brackets.");
    if (const std::size_t colon = input.rfind(':');
        colon != std::string::npos && parseNumber(stripped(std::string_view(input).substr(colon + 1))))
        refuseLabel(input,
                    "may have a weight, a rate or an output. Write a probability as 0.5, and an output after a slash.");
    const bool isSet = isOneOf(input, {"\\d", "\\w", "\\s"}) || (input.starts_with('{') && input.ends_with('}')) ||
                       (input.starts_with('[') && input.size() > 1) ||
                       (input.starts_with('(') && input.ends_with(']')) ||
                       (input != "Σ" && input.starts_with("Σ") && !isIdentifier(input));
    if (isSet)
        refuseLabel(input, "may be a set of inputs, an interval or a guard. List the inputs with commas, or write an "
                           "interval as 0..3.");
}

/// The names that `a=1, b=0` gives values to; none if the label is something else.
std::set<std::string> assignedNames(const std::string& label) {
    std::set<std::string> names;
    for (const std::string& part : splitOutsideBrackets(withReplaced(label, " = ", "="), ",; ")) {
        const std::vector<std::string> sides = splitOutsideBrackets(part, "=");
        if (sides.size() != 2 || !isIdentifier(sides[0]))
            return {};
        names.insert(sides[0]);
    }
    return names;
}

class InputReader {
public:
    InputReader(std::vector<Move> moves, std::vector<std::string>& notes, Budget& budget)
        : moves_(std::move(moves)), notes_(notes), budget_(budget) {}

    std::vector<Move> read() {
        refusePartialValuations();
        expand([](const std::string& label) {
            return label.empty() || assignedNames(label).size() > 1 ? std::vector{label} : listedParts(label);
        });
        expandBitPatterns();
        expand(membersOf);
        expandWords();
        refuseTransducers();
        expandWildcards();
        if (!merged_.empty())
            notes_.push_back("These labels each stand for several inputs: " +
                             someOf(std::vector(merged_.begin(), merged_.end())) + ".");
        return std::move(moves_);
    }

private:
    static std::vector<std::string> membersOf(const std::string& label) {
        if (auto members = intervalMembers(label))
            return std::move(*members);
        refuseWhatIsNoInput(label);
        return {bareSymbol(label)};
    }

    /// In the order of the file.
    std::vector<std::string> inputs() const {
        std::vector<std::string> inputs;
        std::unordered_set<std::string> seen;
        for (const Move& move : moves_) {
            if (seen.insert(move.input).second)
                inputs.push_back(move.input);
        }
        return inputs;
    }

    template <typename InputsOf>
    void expandMoves(InputsOf inputsOf) {
        std::vector<Move> single;
        for (const Move& move : moves_) {
            std::vector<std::string> inputs = inputsOf(move);
            budget_.spend(inputs.size() * 8);
            if (inputs.size() > 1)
                merged_.insert(move.input);
            if (single.size() + inputs.size() > mostMoves)
                throw InputError("Written out, the labels give more transitions than the limit of " +
                                 formatCount(mostMoves) + ".");
            for (std::string& input : inputs)
                single.emplace_back(move).input = std::move(input);
        }
        moves_ = std::move(single);
    }

    template <typename InputsOf>
    void expand(InputsOf inputsOf) {
        expandMoves([&](const Move& move) { return inputsOf(move.input); });
    }

    /// Values for the same names in every label are one input each. For different names, they are conditions that
    /// overlap.
    void refusePartialValuations() const {
        std::set<std::string> usual;
        for (const std::string& input : inputs()) {
            const std::set<std::string> names = assignedNames(input);
            if (!names.empty() && !usual.empty() && names != usual)
                refuseLabel(input, "is a comparison, on other names than another label's. Only conditions on Boolean "
                                   "names can be imported.");
            usual = names.empty() ? usual : names;
        }
    }

    void expandBitPatterns() {
        constexpr std::size_t mostBits = 12;
        const std::vector<std::string> all = inputs();
        const auto isBits = [&](const std::string& input) {
            return input.size() == all[0].size() && input.size() <= mostBits &&
                   input.find_first_not_of("01xX-") == std::string::npos;
        };
        const auto hasDigit = [](const std::string& input) { return containsAny(input, {"0", "1"}) && input != "0-1"; };
        // x0 and x1 alone are names.
        const auto startsWithDigit = [](const std::string& input) {
            return input.starts_with('0') || input.starts_with('1');
        };
        if (std::ranges::all_of(all, isBits) && std::ranges::any_of(all, hasDigit) &&
            std::ranges::any_of(all, startsWithDigit))
            expand(wordsOfBits);
    }

    /// `a b` and `a+b` are two inputs where a and b are also inputs of their own.
    void expandWords() {
        const std::vector<std::string> all = inputs();
        const std::unordered_set<std::string> known(all.begin(), all.end());
        expand([&](const std::string& label) {
            const std::vector<std::string> words = splitOutsideBrackets(label, " +");
            const bool isList = words.size() > 1 && std::ranges::all_of(words, [&](const std::string& word) {
                                    return known.contains(word);
                                });
            const auto isLetter = [](const std::string& word) { return word.size() == 1; };
            if (isList && containsAny(label, {"+"}) && !std::ranges::all_of(words, isLetter))
                refuseLabel(label, "may be any of these inputs, or all of them at once. Write a list with commas.");
            return isList ? words : std::vector{label};
        });
    }

    void refuseTransducers() const {
        const std::vector<std::string> all = inputs();
        const auto hasColon = [](const std::string& input) {
            return input.size() > 2 && findOutsideBrackets(input, ":").size() == 1;
        };
        if (!all.empty() && std::ranges::all_of(all, hasColon))
            refuseLabel(all[0], "may be an input with an output or a weight. Write an output after a slash.");
    }

    /// Σ is every input. `else` and `*` are those that the state has no other arrow for.
    void expandWildcards() {
        std::vector<std::string> named = inputs();
        const bool isArithmetic = std::ranges::count(named, "+") > 0;
        const auto isRest = [&](const std::string& input) {
            return (input == "*" && !isArithmetic) || isElse(input) || lowerCase(input) == "anything_else";
        };
        if (std::erase_if(named, [&](const std::string& input) { return input == "Σ" || isRest(input); }) == 0 ||
            named.empty())
            return;
        std::map<std::uint32_t, std::unordered_set<std::string>> taken;
        for (const Move& move : moves_)
            taken[move.from].insert(move.input);
        const auto restOf = [&](const Move& move) {
            std::vector<std::string> rest;
            std::ranges::copy_if(named, std::back_inserter(rest),
                                 [&](const std::string& input) { return !taken[move.from].contains(input); });
            return rest;
        };
        // An arrow that no named input is left for shows that there are more inputs.
        const auto idle =
            std::ranges::find_if(moves_, [&](const Move& move) { return isRest(move.input) && restOf(move).empty(); });
        if (idle != moves_.end()) {
            named.push_back(idle->input);
            for (auto& [state, own] : taken)
                own.erase(named.back());
            notes_.push_back("The input " + inQuotes(named.back()) + " stands for all that no label names.");
        }
        expandMoves([&](const Move& move) {
            if (move.input != "Σ" && !isRest(move.input))
                return std::vector{move.input};
            merged_.insert(move.input);
            return move.input == "Σ" ? named : restOf(move);
        });
    }

    std::vector<Move> moves_;
    std::vector<std::string>& notes_;
    Budget& budget_;
    std::set<std::string> merged_;
};

void refuseUnlabelled(const DrawnAutomaton& drawn, std::span<const Move> moves) {
    const auto bare = std::ranges::find(moves, "", &Move::input);
    if (bare == moves.end() || std::ranges::all_of(moves, &std::string::empty, &Move::input))
        return;
    throw InputError("The arrow from " + inQuotes(drawn.states[bare->from].id) + " to " +
                     inQuotes(drawn.states[bare->to].id) +
                     " has no label, though others have, so it may be a silent move or be taken on any input. Label "
                     "it, or import the labels as they are written (--literal), which gives it an input of its own.");
}

} // namespace

std::vector<Move> readMoves(const DrawnAutomaton& drawn, bool isLiteral, std::vector<std::string>& notes,
                            Budget& budget) {
    if (isLiteral)
        return literalMoves(drawn, notes);
    std::vector<Arrow> arrows = drawn.arrows;
    refuseColumnsOfBits(arrows);
    removeProbabilities(arrows, notes);
    for (Arrow& arrow : arrows)
        arrow.label = wholeLines(arrow.label);
    std::vector<Move> moves = movesOfLines(arrows);
    splitOutputs(moves);
    refuseUnlabelled(drawn, moves);
    if (readAsConditions(moves))
        return moves;
    splitGuards(moves);
    return InputReader(std::move(moves), notes, budget).read();
}

} // namespace nos
