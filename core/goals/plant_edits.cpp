#include "core/goals/plant_edits.h"

#include "core/base/text.h"
#include "core/goals/stretches.h"
#include "core/rewriting/controls.h"
#include "core/rewriting/goal_text.h"

#include <algorithm>
#include <set>

namespace nos::goals {
namespace {

/// `port.system` is empty for a bare name. Gives what to write instead, or nothing to leave it.
using NameChange = std::function<std::optional<std::string>(const Port& port)>;
using AtomChange = std::function<std::string(std::string_view atom)>;

std::string withNames(std::string_view text, const NameChange& change) {
    const std::vector<Token> tokens = tokenizePattern(text);
    std::optional<std::string> changed;
    return withTokensRewritten(text, tokens, [&](std::size_t at) -> std::optional<std::string> {
        const Token& token = tokens[at];
        if (token.kind == Token::Kind::System)
            return changed = change(portAt(text, tokens, at));
        if (token.kind == Token::Kind::Member && changed)
            return "";
        if (token.kind == Token::Kind::Name && token.inFormula && !isCallAt(text, tokens, at))
            return change({{}, std::string(token.in(text))});
        return std::nullopt;
    });
}

void changeAtoms(Spec& spec, const AtomChange& change) {
    forEachPatternIn(spec, [&](std::string& text) {
        std::string result;
        std::size_t copied = 0;
        for (const std::string_view atom : atomsOf(text)) {
            const auto begin = static_cast<std::size_t>(atom.data() - text.data());
            result.append(text, copied, begin - copied).append(change(atom));
            copied = begin + atom.size();
        }
        text = result.append(text, copied);
    });
}

void changeNames(Spec& spec, const NameChange& change) {
    changeAtoms(spec, [&](std::string_view atom) { return withNames(atom, change); });
}

/// The system whose name this is. In a plant of several, where bare names are faults, it is the one that has it.
const Part* ownerOf(const std::string& name, const Parts& plant, const Model& model) {
    // In a plant of several, nothing hides a constant.
    if (plant.size() > 1 && hasNamed(model.constants, name))
        return nullptr;
    const auto owns = [&](const Part& part) { return part.type && isOwnName(model, *part.type, name); };
    return std::ranges::count_if(plant, owns) == 1 ? &*std::ranges::find_if(plant, owns) : nullptr;
}

/// What a goal speaks of, if its states and bare names are those of `plant`.
struct Mentions {
    std::vector<std::string> named; ///< the systems before a dot that exist, in order
    std::set<std::string> used;     ///< those, and the ones of the plant that it needs
    std::set<std::string> otherNames;

    Mentions(Spec spec, const Parts& plant, const Catalogue& catalogue) {
        bool needsAll = false;
        std::set<std::string> seen;
        const NameChange note = [&](const Port& port) -> std::optional<std::string> {
            if (port.system.empty())
                otherNames.insert(port.name);
            else if (catalogue.find(port.system).system && seen.insert(port.system).second)
                named.push_back(port.system);
            return std::nullopt;
        };
        changeAtoms(spec, [&](std::string_view atom) {
            needsAll = needsAll || (atom != "." && (!atom.starts_with('[') || readEnds(atom)));
            return withNames(atom, note);
        });
        used = std::move(seen);
        std::erase_if(otherNames, [&](const std::string& name) {
            const Part* owner = ownerOf(name, plant, catalogue.model);
            if (owner)
                used.insert(owner->name);
            return owner != nullptr;
        });
        if (needsAll || used.empty())
            for (const Part& part : plant)
                used.insert(part.name);
    }
};

/// Rewrites a goal for the plant `from`, so that it asks the same of the plant `to`.
void carryOver(Spec& spec, const Parts& from, const Parts& to, const Model& model) {
    const std::vector<PlantVariable> variables = variablesOf(from);
    if (!std::ranges::equal(from, to, {}, &Part::name, &Part::name)) {
        changeAtoms(spec, [&](std::string_view atom) {
            if (const auto ends = variables.size() == 1 ? readEnds(atom) : std::nullopt)
                return atomInside({{variables[0].port, std::string(ends->first), std::string(ends->second)}});
            const auto region = atom.starts_with('[') ? std::nullopt : readInside(atom, from);
            return region ? atomInside(*region) : std::string(atom);
        });
    }
    if (to.size() < 2)
        return;
    changeNames(spec, [&](const Port& port) {
        const Part* owner = port.system.empty() ? ownerOf(port.name, from, model) : nullptr;
        return owner ? std::optional(portSource({owner->name, port.name})) : std::nullopt;
    });
}

void shortenNames(Controller& controller, const Catalogue& catalogue) {
    const Parts plant = catalogue.partsOf(controller.plantSystems());
    if (plant.size() != 1 || !plant[0].type)
        return;
    changeNames(controller.spec, [&](const Port& port) {
        const bool canBeBare = port.system == plant[0].name && isOwnName(catalogue.model, *plant[0].type, port.name);
        return canBeBare ? std::optional(port.name) : std::nullopt;
    });
}

} // namespace

void setSpecification(Controller& controller, Spec spec, const Catalogue& catalogue) {
    const std::vector<std::string> before = controller.plantSystems();
    const Parts plant = catalogue.partsOf(before);
    const Mentions old(controller.spec, plant, catalogue);
    const Mentions present(spec, plant, catalogue);

    std::vector<std::string> after = before;
    const std::set<std::string> had(before.begin(), before.end());
    std::ranges::copy_if(present.named, std::back_inserter(after),
                         [&](const std::string& system) { return !had.contains(system); });
    std::vector<std::string> kept = after;
    std::erase_if(
        kept, [&](const std::string& system) { return old.used.contains(system) && !present.used.contains(system); });
    // A system that is left alone in a plant brings its names along, and they would hide constants.
    const Type* alone = kept.size() == 1 && kept != before ? catalogue.find(kept[0]).type : nullptr;
    const auto isHidden = [&](const std::string& name) {
        return hasNamed(catalogue.model.constants, name) && isOwnName(catalogue.model, *alone, name);
    };
    if (!alone || std::ranges::none_of(present.otherNames, isHidden))
        after = std::move(kept);

    carryOver(spec, plant, catalogue.partsOf(after), catalogue.model);
    controller.spec = std::move(spec);
    if (after != before)
        setPlant(controller, std::move(after));
}

void setForm(Controller& controller, const Form& form, const Catalogue& catalogue) {
    const std::optional<WrittenForm> written = writeForm(form);
    if (!written)
        return;
    setSpecification(controller, written->pattern, catalogue);
    shortenNames(controller, catalogue);
    controller.objective = written->objective;
}

void setSchedule(Controller& controller, const Schedule& schedule, const Catalogue& catalogue) {
    setSpecification(controller, writeSchedule(schedule, {}), catalogue);
    const Parts plant = catalogue.partsOf(controller.plantSystems());
    if (const auto own = readSchedule(std::get<std::string>(controller.spec), plant))
        controller.spec = writeSchedule(*own, plant);
    shortenNames(controller, catalogue);
    if (!schedule.holdsLast)
        controller.objective = Objective::Reach;
}

void addToPlant(Controller& controller, const std::string& system, const Catalogue& catalogue) {
    std::vector<std::string> systems = controller.plantSystems();
    if (std::ranges::count(systems, system) > 0)
        return;
    const Parts plant = catalogue.partsOf(systems);
    systems.push_back(system);
    carryOver(controller.spec, plant, catalogue.partsOf(systems), catalogue.model);
    setPlant(controller, std::move(systems));
}

void replaceInPlant(Controller& controller, std::size_t place, const std::string& system) {
    const std::vector<std::string> systems = controller.plantSystems();
    if (place < systems.size() && std::ranges::count(systems, system) == 0)
        moveGoal(controller, systems[place], system);
}

void removeFromPlant(Controller& controller, std::size_t place) {
    std::vector<std::string> systems = controller.plantSystems();
    if (place >= systems.size())
        return;
    systems.erase(systems.begin() + static_cast<std::ptrdiff_t>(place));
    setPlant(controller, std::move(systems));
}

} // namespace nos::goals
