#include "core/goals/forms.h"

#include "core/base/text.h"
#include "core/goals/stretches.h"

#include <algorithm>

namespace nos::goals {
namespace {

std::vector<Region> filledRegions(const Form& form) {
    std::vector<Region> regions = form.regions;
    if (!form.takesSeveral() && regions.size() > 1)
        regions.resize(1);
    for (Region& region : regions)
        std::erase_if(region, [](const Condition& condition) { return condition.isBlank(); });
    std::erase(regions, Region());
    return regions;
}

WrittenForm writeVisits(const std::vector<Region>& regions, bool repeats) {
    // `(.* a .* b)+` would be complete at every b after the first a. So each wait ends at the first chance.
    const bool countsRounds = repeats && regions.size() > 1;
    std::vector<std::string> visits;
    visits.reserve(regions.size());
    for (const Region& region : regions)
        visits.push_back((countsRounds ? atomOutside({&region, 1}) : ".") + "* " + atomInside(region));
    const std::string round = joined(visits, " ");
    return {countsRounds ? "(" + round + ")+" : round, repeats ? Objective::Repeat : Objective::Reach};
}

std::optional<Form> readInvariant(const Stretch& stretch, const Parts& plant) {
    if (!stretch.isOpen() || stretch.atoms.size() != 1)
        return std::nullopt;
    if (auto region = readInside(stretch.atoms[0], plant))
        return Form{Form::Kind::StayBetween, {std::move(*region)}};
    auto regions = readOutside(stretch.atoms[0], plant);
    return regions ? std::optional(Form{Form::Kind::Avoid, std::move(*regions)}) : std::nullopt;
}

std::optional<std::vector<Region>> readVisits(const Stretches& stretches, const Parts& plant) {
    std::vector<Region> regions;
    for (std::size_t at = 0; at + 1 < stretches.list.size(); at += 2) {
        const Stretch& wait = stretches.list[at];
        const Stretch& visit = stretches.list[at + 1];
        // After `.*`, a visit that goes on has the same words as one of a single step.
        const bool isVisit = visit.atoms.size() == 1 && (stretches.repeats ? visit.isOneStep() : visit.least == 1);
        auto region = isVisit && wait.least == 0 && !wait.most ? readInside(visit.atoms[0], plant) : std::nullopt;
        if (!region || wait.atoms.size() != 1 ||
            !(stretches.repeats ? readOutside(wait.atoms[0], plant) == std::vector<Region>{*region}
                                : wait.isAnything()))
            return std::nullopt;
        regions.push_back(std::move(*region));
    }
    return stretches.list.size() % 2 == 0 ? std::optional(std::move(regions)) : std::nullopt;
}

} // namespace

std::optional<WrittenForm> writeForm(const Form& form) {
    const std::vector<Region> regions = filledRegions(form);
    if (regions.empty())
        return std::nullopt;
    switch (form.kind) {
    case Form::Kind::StayBetween:
        return WrittenForm{atomInside(regions[0]) + "+", Objective::Always};
    case Form::Kind::ReachAndStay:
        return WrittenForm{".* " + atomInside(regions[0]), Objective::Settle};
    case Form::Kind::Avoid:
        return WrittenForm{atomOutside(regions) + "+", Objective::Always};
    case Form::Kind::Reach:
    case Form::Kind::VisitInTurn:
        break;
    }
    return writeVisits(regions, form.kind == Form::Kind::VisitInTurn && form.repeats);
}

std::optional<Form> readForm(std::string_view pattern, Objective objective, const Parts& plant) {
    const std::optional<Stretches> stretches = readStretches(pattern);
    if (!stretches)
        return std::nullopt;
    if (objective == Objective::Always)
        return stretches->list.size() == 1 ? readInvariant(stretches->list[0], plant) : std::nullopt;
    auto regions = readVisits(*stretches, plant);
    if (!regions)
        return std::nullopt;
    const bool isOne = regions->size() == 1;
    if (objective == Objective::Repeat && (isOne || stretches->repeats))
        return Form{Form::Kind::VisitInTurn, std::move(*regions), true};
    if (objective == Objective::Reach && !stretches->repeats)
        return Form{isOne ? Form::Kind::Reach : Form::Kind::VisitInTurn, std::move(*regions)};
    if (objective == Objective::Settle && isOne)
        return Form{Form::Kind::ReachAndStay, std::move(*regions)};
    return std::nullopt;
}

} // namespace nos::goals
