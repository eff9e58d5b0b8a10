#include "core/import/label_chances.h"

#include "core/base/text.h"
#include "core/import/label_lists.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace nos {
namespace {

/// How a number is set apart from the rest of its label.
enum class ChanceForm : std::uint8_t {
    None,
    Marked,   ///< `a: 0.5`, `0.5: a`, `a (0.5)`, `a p=0.5`: a probability, or nothing that can be imported
    Beside,   ///< `a 0.5`, `a, 0.5`, `0.5`: a probability if the sums say so, or else part of a name or a list
    Doubtful, ///< `a(0.5)`, `1/2`: as likely an argument or an output, whatever the sums
};

struct Chance {
    std::string text;
    std::string rest;
    ChanceForm form = ChanceForm::None;
    double probability = 1;
    bool isDecimal = false; ///< 1.0, and not 1

    bool isPartial() const { return probability > 0 && probability < 1; }
};

std::optional<double> probabilityIn(std::string_view text) {
    std::optional<double> number = parseNumber(text);
    const std::size_t slash = text.find('/');
    if (text.ends_with('%')) {
        number = parseNumber(stripped(text.substr(0, text.size() - 1))).value_or(-1) / 100;
    } else if (slash != std::string_view::npos) {
        const double divisor = parseNumber(text.substr(slash + 1)).value_or(0);
        number = divisor > 0 ? parseNumber(text.substr(0, slash)).value_or(-1) / divisor : -1;
    }
    return number && *number >= 0 && *number <= 1 ? number : std::nullopt;
}

std::optional<Chance> chanceFrom(const std::string& text, std::string_view rest, std::string_view number,
                                 ChanceForm form) {
    number = stripped(number);
    if (const std::size_t equals = number.find('=');
        equals != std::string_view::npos &&
        isOneOf(lowerCase(stripped(number.substr(0, equals))), {"p", "pr", "prob", "probability"})) {
        number = stripped(number.substr(equals + 1));
        form = ChanceForm::Marked;
    }
    const std::optional<double> probability = probabilityIn(number);
    if (!probability)
        return std::nullopt;
    if (form == ChanceForm::Beside && containsAny(number, {"/"}))
        form = ChanceForm::Doubtful;
    rest = stripped(rest);
    return Chance{text, std::string(stripped(rest.substr(0, rest.find_last_not_of(",;") + 1))), form, *probability,
                  containsAny(number, {"."})};
}

Chance chanceOf(const std::string& text) {
    using enum ChanceForm;
    const std::string_view label = text;
    constexpr std::size_t none = std::string_view::npos;
    std::optional<Chance> found = chanceFrom(text, "", label, Beside);
    if (const std::size_t open = label.find_last_of("([");
        !found && open != none && (label.ends_with(')') || label.ends_with(']'))) {
        const bool isAttached = open > 0 && label[open - 1] != ' ' && label[open - 1] != '\n';
        found = chanceFrom(text, label.substr(0, open), label.substr(open + 1, label.size() - open - 2),
                           isAttached ? Doubtful : Marked);
    }
    if (const std::size_t colon = label.find_last_of(":@"); !found && colon != none)
        found = chanceFrom(text, label.substr(0, colon), label.substr(colon + 1), Marked);
    if (const std::size_t colon = label.find(':'); !found && colon != none)
        found = chanceFrom(text, label.substr(colon + 1), label.substr(0, colon), Marked);
    if (const std::size_t gap = label.find_last_of(" \n,;");
        !found && gap != none && !stripped(label.substr(0, gap)).ends_with('/'))
        found = chanceFrom(text, label.substr(0, gap), label.substr(gap + 1), Beside);
    if (const std::size_t gap = label.find(' '); !found && gap != none && !stripped(label.substr(gap)).starts_with('/'))
        found = chanceFrom(text, label.substr(gap + 1), label.substr(0, gap), Beside);
    return found.value_or(Chance{text, text});
}

std::vector<Chance> chancesOf(const std::vector<std::string>& lines) {
    if (lines.size() == 2 && chanceOf(lines[0]).form == ChanceForm::None && chanceOf(lines[1]).rest.empty())
        return {chanceOf(joined(lines, "\n"))};
    std::vector<Chance> chances;
    for (const std::string& line : lines) {
        std::vector<std::string> parts = splitOutsideBrackets(line, ",;|");
        const auto isWhole = [](const std::string& part) {
            const Chance chance = chanceOf(part);
            return chance.form != ChanceForm::None && !chance.rest.empty();
        };
        if (parts.empty() || !std::ranges::all_of(parts, isWhole))
            parts = {line};
        std::ranges::transform(parts, std::back_inserter(chances), chanceOf);
    }
    return chances;
}

/// A label among the arrows of one state and one input whose probabilities do not add up to 1; null if all do.
const Chance* unbalanced(std::span<const DrawnAutomaton::Arrow> arrows, std::span<const std::vector<Chance>> chances) {
    // Libraries round to two decimals.
    constexpr double roundingOfOne = 0.00501;
    std::map<std::pair<std::uint32_t, std::string_view>, std::vector<const Chance*>> outcomes;
    for (std::size_t arrow = 0; arrow < arrows.size(); ++arrow) {
        for (const Chance& chance : chances[arrow]) {
            if (chance.form != ChanceForm::None)
                outcomes[{arrows[arrow].from, stripped(splitAt(chance.rest, '/')[0])}].push_back(&chance);
        }
    }
    for (const auto& [key, group] : outcomes) {
        double sum = 0;
        for (const Chance* chance : group)
            sum += chance->probability;
        if (std::abs(sum - 1) > roundingOfOne * static_cast<double>(group.size()))
            return group[0];
    }
    return nullptr;
}

/// Leaves only the numbers that are written like one that is neither 0 nor 1, and returns such a one, or null.
const Chance* keepTellingForms(std::vector<std::vector<Chance>>& chances) {
    std::map<ChanceForm, const Chance*> telling;
    for (const std::vector<Chance>& ofArrow : chances) {
        for (const Chance& chance : ofArrow) {
            if (chance.isPartial() || (chance.form == ChanceForm::Marked && chance.isDecimal))
                telling.try_emplace(chance.form, &chance);
        }
    }
    if (telling.empty())
        return nullptr;
    const auto [form, example] = *telling.begin();
    if (form == ChanceForm::Marked && telling.size() > 1)
        refuseLabel(telling.rbegin()->second->text, "may have a probability, but " + inQuotes(example->text) +
                                                        " has one in another way. Write them alike.");
    for (std::vector<Chance>& ofArrow : chances) {
        for (Chance& chance : ofArrow) {
            if (chance.form != form)
                chance = {chance.text, chance.text};
        }
    }
    return example;
}

} // namespace

void removeProbabilities(std::vector<DrawnAutomaton::Arrow>& arrows, std::vector<std::string>& notes) {
    std::vector<std::vector<Chance>> chances(arrows.size());
    std::ranges::transform(arrows, chances.begin(), chancesOf, &DrawnAutomaton::Arrow::label);
    const Chance* example = keepTellingForms(chances);
    if (!example)
        return;
    if (const Chance* odd = unbalanced(arrows, chances)) {
        if (example->form == ChanceForm::Marked)
            refuseLabel(odd->text,
                        "seems to have a probability, but those of its input do not add up to 1 in its state.");
        return;
    }
    if (example->form == ChanceForm::Doubtful)
        refuseLabel(example->text, "may have a probability, or a number that is part of the input or output. Write a "
                                   "probability after a colon.");
    notes.push_back("Probabilities, as in " + inQuotes(example->text) +
                    ", were left out. Any outcome that has a chance may follow its input.");
    std::vector<DrawnAutomaton::Arrow> possible;
    for (std::size_t arrow = 0; arrow < arrows.size(); ++arrow) {
        if (chances[arrow].empty())
            possible.push_back(arrows[arrow]);
        for (const Chance& chance : chances[arrow]) {
            if (chance.probability > 0)
                possible.push_back({arrows[arrow].from, arrows[arrow].to, splitOutsideBrackets(chance.rest, "\n")});
        }
    }
    arrows = std::move(possible);
}

} // namespace nos
