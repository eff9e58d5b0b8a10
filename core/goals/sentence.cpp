#include "core/goals/sentence.h"

#include "core/base/text.h"
#include "core/goals/forms.h"
#include "core/goals/schedule.h"
#include "core/goals/stretches.h"
#include "core/language/pattern.h"

#include <algorithm>

namespace nos::goals {
namespace {

constexpr const char* asksNothing = "This asks nothing: whatever the plant does will do.";
constexpr const char* endsThere = "The controller knows when this is done, and nothing more is asked.";

/// A long list keeps its start and its end.
std::string listed(std::vector<std::string> items, std::string_view separator) {
    constexpr std::size_t mostListed = 10;
    if (items.size() > mostListed) {
        const std::size_t hidden = items.size() - mostListed + 2;
        items.erase(items.begin() + mostListed - 2, items.end() - 1);
        items[mostListed - 3] = "(" + formatCount(hidden) + " more)";
    }
    return joined(items, separator);
}

template <class List, class Words>
std::string listed(const List& list, std::string_view separator, const Words& wordsFor) {
    std::vector<std::string> items;
    items.reserve(list.size());
    for (const auto& item : list)
        items.push_back(wordsFor(item));
    return listed(std::move(items), separator);
}

std::string conditionWords(const Condition& condition) {
    const std::string subject = condition.port.text() + " is ";
    if (!condition.values.empty())
        return subject + listed(condition.values, " or ", termText);
    if (condition.low == condition.high)
        return subject + termText(condition.low);
    if (condition.low.empty() || condition.high.empty())
        return subject + (condition.low.empty() ? "at most " : "at least ") + termText(condition.low + condition.high);
    return subject + "between " + termText(condition.low) + " and " + termText(condition.high);
}

std::string regionWords(const Region& region) {
    const std::string others = listed(std::span(region).subspan(1), ", and ", conditionWords);
    return conditionWords(region[0]) + (others.empty() ? "" : " while " + others);
}

std::string countWords(const Stretch& stretch) {
    if (stretch.most == stretch.least)
        return "for " + counted(stretch.least, "step");
    if (!stretch.most)
        return stretch.least == 0 ? "for any number of steps" : "for " + counted(stretch.least, "step") + " or more";
    return (stretch.least == 0 ? "for up to " : "for " + formatCount(stretch.least) + " to ") +
           counted(*stretch.most, "step");
}

/// What the objective makes of `what`, which is the runs that the specification allows.
std::string objectiveWords(Objective objective, const std::string& what) {
    switch (objective) {
    case Objective::Reach:
        return "The plant follows " + what + " to its end. " + endsThere;
    case Objective::Always:
        return "The plant keeps to " + what + " for ever, and need never come to its end.";
    case Objective::Repeat:
        return "The plant keeps to " + what +
               " for ever. Again and again it is at the end, and the controller knows it.";
    case Objective::Settle:
        break;
    }
    return "The plant keeps to " + what +
           " for ever. From some step on it is at the end at every step, and the controller knows it.";
}

class GoalReading {
public:
    GoalReading(std::string_view pattern, Stretches stretches, Objective objective, const Parts& plant)
        : pattern_(pattern), list_(std::move(stretches.list)), repeats_(stretches.repeats), objective_(objective),
          plant_(plant),
          firstOpen_(static_cast<std::size_t>(
              std::ranges::find_if(list_, [](const Stretch& each) { return !each.most; }) - list_.begin())) {}

    /// Set if the goal is void or empty, whatever the accuracy.
    std::optional<std::string> verdict() const {
        if (objective_ != Objective::Reach && !repeats_ && firstOpen_ == list_.size())
            return "This cannot be kept up for ever, since the pattern comes to an end. Let it end in + or *, or ask "
                   "only to reach its end.";
        const std::size_t binding =
            objective_ == Objective::Always ? std::min(firstOpen_ + 1, list_.size()) : list_.size();
        if (!std::ranges::all_of(std::span(list_).first(binding), &Stretch::isAnything) ||
            (repeats_ && objective_ == Objective::Settle))
            return std::nullopt;
        return asksNothing + std::string(binding < list_.size() ? " It may wait for ever before the rest." : "");
    }

    std::string words() const {
        if (const auto form = readForm(pattern_, objective_, plant_); form && repeats_ && form->repeats)
            return "Sooner or later " + listed(form->regions, "; at a later step ", regionWords) +
                   "; and so on, round after round, for ever. Again and again the controller knows that a round ends.";
        if (repeats_)
            return rowWords(list_) + "; then the same again, any number of times. " +
                   objectiveWords(objective_, "this");
        if (list_.size() == 1 && list_[0].isOpen())
            return invariantWords();
        if (isVisits() && (objective_ == Objective::Reach || list_.size() == 2))
            return visitWords();
        if (const auto schedule = readSchedule(pattern_, plant_))
            return scheduleWords(*schedule);
        return sequenceWords();
    }

private:
    std::string atomWords(std::string_view atom) const {
        constexpr std::size_t longestQuoted = 120;
        if (const auto region = atom.starts_with('[') ? readInside(atom, plant_) : readState(atom, plant_))
            return regionWords(*region);
        if (atom.size() > longestQuoted)
            return "the condition that begins " + inQuotes(atom) + " holds";
        return atom.starts_with('[') ? std::string(atom) + " holds" : "the state is " + std::string(atom);
    }

    std::string stretchWords(const Stretch& stretch) const {
        if (stretch.isAnything())
            return "anything goes";
        return listed(stretch.atoms, ", or ", [this](std::string_view atom) { return atomWords(atom); });
    }

    std::string rowWords(std::span<const Stretch> row) const {
        return "From step 0, " + listed(row, "; then ", [this](const Stretch& stretch) {
                   return stretchWords(stretch) + " " + countWords(stretch);
               });
    }

    std::string invariantWords() const {
        const Stretch& only = list_[0];
        if (objective_ == Objective::Reach)
            return "In the initial state " + stretchWords(only) + ". Nothing more is asked.";
        if (const auto avoided = only.atoms.size() == 1 ? readOutside(only.atoms[0], plant_) : std::nullopt)
            return "It never happens, from the initial state on, that " + listed(*avoided, ", nor that ", regionWords) +
                   ".";
        return "At every step, from the initial state on, " + stretchWords(only) + ".";
    }

    bool isVisits() const {
        for (std::size_t at = 0; at < list_.size(); ++at) {
            const Stretch& stretch = list_[at];
            const bool isWait = stretch.isAnything() && stretch.isOpen() && (at == 0 || stretch.least == 0);
            if (at % 2 == 0 ? !isWait : stretch.least != 1 || stretch.isAnything())
                return false;
        }
        return list_.size() % 2 == 0;
    }

    std::string visitWords() const {
        std::vector<std::string> visits;
        for (std::size_t at = 1; at < list_.size(); at += 2)
            visits.push_back(stretchWords(list_[at]));
        if (objective_ == Objective::Repeat)
            return "Again and again, for ever, " + visits[0] + ", and the controller knows it.";
        if (objective_ == Objective::Settle)
            return "From some step on, and then for ever, " + visits[0] +
                   ", and the controller knows it. There is no deadline.";
        return (list_[0].least == 0 ? "Sooner or later " : "At some step after step 0, ") +
               listed(visits, "; at a later step ") + ". " + endsThere;
    }

    std::string scheduleWords(const Schedule& schedule) const {
        std::vector<std::string> runs;
        const std::vector<Value>& values = schedule.values;
        const bool goesOn = objective_ != Objective::Reach;
        for (auto step = values.begin(); step != values.end();) {
            const auto end = std::find_if(step, values.end(), [&](const Value& value) { return value != *step; });
            const auto count = static_cast<std::size_t>(end - step);
            runs.push_back(toText(*step) + (goesOn && end == values.end() ? " for ever"
                                            : count > 1                   ? " for " + counted(count, "step")
                                                                          : ""));
            step = end;
        }
        return "Step by step from step 0, " + schedule.port.text() + " is " + listed(runs, ", then ") + "." +
               (goesOn ? "" : " Nothing is asked after that.");
    }

    std::string sequenceWords() const {
        if (objective_ == Objective::Reach)
            return rowWords(list_) + ". " + endsThere;
        const bool isLast = firstOpen_ + 1 == list_.size();
        if (firstOpen_ > 0 && (isLast || (objective_ == Objective::Always && list_[firstOpen_].isAnything())))
            return rowWords(std::span(list_).first(firstOpen_)) + "; then " + stretchWords(list_[firstOpen_]) +
                   " for ever." + (isLast ? "" : " The rest of the pattern asks nothing.");
        return rowWords(list_) + ". " + objectiveWords(objective_, "this");
    }

    std::string_view pattern_;
    std::vector<Stretch> list_;
    bool repeats_;
    Objective objective_;
    const Parts& plant_;
    std::size_t firstOpen_; ///< the first stretch with no upper bound
};

bool hasFaultySyntax(std::string_view pattern) {
    try {
        if (pattern.size() <= longestReadPattern)
            parsePattern(pattern, [](const AtomSyntax&) { return 0U; });
        return false;
    } catch (const TextError&) {
        return true;
    }
}

std::string cellWords(std::string_view pattern, double accuracy, const std::optional<Form>& form, const Parts& plant) {
    if (!hasRealVariable(plant))
        return {};
    const auto isPoint = [](std::string_view atom) { return atom != "." && !atom.starts_with('['); };
    if (accuracy <= 0 && std::ranges::any_of(atomsOf(pattern), isPoint))
        return " No cell lies wholly on a point, so this needs an accuracy of at least half a cell.";
    const bool waitsOutside = accuracy <= 0 && form && form->repeats && form->regions.size() > 1;
    return " This is about true values, at the steps. A cell counts only if all of it does." +
           std::string(
               waitsOutside
                   ? " One on the border of the next place is neither in it nor outside, and must be stepped over."
                   : "");
}

std::string accuracyWords(double accuracy, const std::optional<Form>& form) {
    if (accuracy <= 0)
        return {};
    const std::string distance = formatNumber(accuracy);
    if (form && form->kind == Form::Kind::Avoid)
        return " But the accuracy allows any state within " + distance + " of one that is not avoided.";
    const bool blursRounds = form && form->repeats && form->regions.size() > 1;
    return " A state within " + distance + " of what is asked counts too." +
           (blursRounds ? " That blurs when a visit is over, so one round may count again and again." : "");
}

} // namespace

std::string describeGoal(const Spec& spec, Objective objective, double accuracy, const Parts& plant) {
    const auto* pattern = std::get_if<std::string>(&spec);
    if (pattern && trimmed(*pattern).empty())
        return "There is no goal yet.";
    std::optional<Stretches> stretches = pattern ? readStretches(*pattern) : std::nullopt;
    if (!stretches && pattern && hasFaultySyntax(*pattern))
        return "The pattern cannot be read yet.";
    if (!stretches)
        return objectiveWords(objective, "one of the given sequences of states") + " The first is the initial state." +
               accuracyWords(accuracy, {});
    const GoalReading reading(*pattern, std::move(*stretches), objective, plant);
    if (const auto verdict = reading.verdict())
        return *verdict;
    const std::optional<Form> form = readForm(*pattern, objective, plant);
    return reading.words() + accuracyWords(accuracy, form) + cellWords(*pattern, accuracy, form, plant);
}

} // namespace nos::goals
