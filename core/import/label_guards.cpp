#include "core/import/label_guards.h"

#include "core/base/text.h"
#include "core/import/label_lists.h"

#include <algorithm>
#include <unordered_set>

namespace nos {
namespace {

std::string_view withoutSquareBrackets(std::string_view label) {
    const bool hasThem = label.size() > 2 && label.starts_with('[') && label.find(']') == label.size() - 1;
    return hasThem ? stripped(label.substr(1, label.size() - 2)) : label;
}

/// The text outside brackets, where a sign may belong to a name's arguments.
std::string outerText(const std::string& label) {
    const std::size_t open = label.find_first_of("([{");
    return open != std::string::npos && open > 0 && identifierLength(label) >= open ? label.substr(0, open)
                                                                                    : label.substr(0, label.find('['));
}

/// Whether a label has a sign that only formulas have.
bool isSurelyCondition(std::string_view label) {
    const std::string plain = withPlainLogicSigns(label);
    return plain.size() > 1 &&
           (containsAny(plain, {"&&", " & ", "||", "!(", "&!", "&~", "| !", "|!"}) ||
            containsAny(label, {"∧", "∨", "¬", "⊤"}) || (containsAny(plain, {"~"}) && LabelCondition::parse(label)));
}

/// Whether some label is the negation of a name that another uses: `!a`, where `a` is no message being sent.
bool negatesOwnNames(std::span<const Move> moves) {
    std::unordered_set<std::string> plain;
    std::vector<std::string> negated;
    for (const Move& move : moves) {
        for (const std::string& part : splitOutsideBrackets(withoutSquareBrackets(move.input), "&|,")) {
            if (part.starts_with('!') || lowerCase(part).starts_with("not "))
                negated.emplace_back(stripped(std::string_view(part).substr(part[0] == '!' ? 1 : 4)));
            else
                plain.insert(part);
        }
    }
    return std::ranges::any_of(negated, [&](const std::string& name) { return plain.contains(name); });
}

/// For labels that are not all conditions, so that one that looks like a condition cannot be read.
void refuseConditions(std::span<const Move> moves) {
    std::unordered_set<std::string> labels;
    for (const Move& move : moves)
        labels.insert(lowerCase(move.input));
    const bool hasMessages =
        std::ranges::any_of(labels, [](const std::string& label) { return containsAny(label, {"?"}); });
    const bool hasBareTrue = labels.contains("true") && !labels.contains("false") && labels.size() > 1;
    for (const Move& move : moves) {
        const std::string outer = outerText(move.input);
        if (isSurelyCondition(outer))
            refuseLabel(move.input,
                        "is a condition, but not every label is a formula of Boolean names with !, & and |.");
        const bool isTuple = outer.starts_with('<') && outer.ends_with('>');
        if (outer.size() > 2 && !isTuple && !containsAny(outer, {"->"}) &&
            containsAny(outer, {"<", ">", "==", "!=", "≤", "≥", "≠"}))
            refuseLabel(move.input, "is a comparison. Only conditions on Boolean names can be imported.");
        const std::optional<LabelCondition> condition = LabelCondition::parse(outer);
        const std::string lower = lowerCase(outer);
        if ((hasBareTrue && lower == "true") ||
            (condition && !hasMessages && (containsAny(lower, {"&", "!", " and "}))))
            refuseLabel(move.input, "may be a condition, or the name of an input.");
    }
}

void setGuard(Move& move, std::string_view text, const std::string& label) {
    if (isElse(text)) {
        move.isFallback = true;
        return;
    }
    move.guard = LabelCondition::parse("(" + joined(splitOutsideBrackets(text, ","), ") & (") + ")");
    if (!move.guard)
        refuseLabel(label, "has a guard that is no formula of Boolean names with !, & and |.");
}

/// Where the brackets that end a label open, if an input comes before them.
std::optional<std::size_t> guardStart(const std::string& label) {
    const std::vector<std::size_t> opens = findOutsideBrackets(label, "[");
    if (opens.empty() || opens[0] == 0 || !label.ends_with(']'))
        return std::nullopt;
    const std::string_view before = stripped(std::string_view(label).substr(0, opens[0]));
    const std::string_view inside = withoutSquareBrackets(std::string_view(label).substr(opens[0]));
    const bool isIndex =
        before.size() == opens[0] && inside.find_first_not_of("0123456789,[] ") == std::string_view::npos;
    return isIndex || before.ends_with(',') ? std::nullopt : std::optional(opens[0]);
}

/// A guard covers all the inputs before it, back to a bar or to another guard.
std::vector<std::string> guardedParts(const std::string& label) {
    if (!containsAny(label, {"["}))
        return {label};
    return splitOutsideBrackets(withReplaced(label, "],", "];"), "|;");
}

} // namespace

bool readAsConditions(std::vector<Move>& moves) {
    const auto textOf = [](const Move& move) { return withoutSquareBrackets(move.input); };
    const auto isCondition = [&](const Move& move) {
        return isElse(textOf(move)) || LabelCondition::parse(textOf(move));
    };
    const auto isSure = [&](const Move& move) { return isSurelyCondition(textOf(move)); };
    if (!std::ranges::all_of(moves, isCondition) || !(std::ranges::any_of(moves, isSure) || negatesOwnNames(moves))) {
        refuseConditions(moves);
        return false;
    }
    for (Move& move : moves) {
        setGuard(move, textOf(move), move.input);
        move.input.clear();
    }
    return true;
}

void splitGuards(std::vector<Move>& moves) {
    std::vector<Move> split;
    std::string attached;
    bool areGuardsSure = false;
    for (const Move& whole : moves) {
        for (const std::string& part : guardedParts(whole.input)) {
            Move& move = split.emplace_back(Move{whole.from, whole.to, part, whole.output});
            const std::optional<std::size_t> start = guardStart(part);
            if (!start)
                continue;
            const std::string_view guard = withoutSquareBrackets(std::string_view(part).substr(*start));
            move.input = stripped(std::string_view(part).substr(0, *start));
            setGuard(move, guard, part);
            areGuardsSure |= move.input.size() < *start || !isIdentifier(guard) || move.isFallback;
            attached = part;
        }
    }
    if (!attached.empty() && !areGuardsSure)
        refuseLabel(attached, "may have a guard, or an index. Put a space before a guard.");
    moves = std::move(split);
}

} // namespace nos
