#include "widgets/edits/automaton_edits.h"

#include "core/language/tokens.h"
#include "widgets/common/text.h"

#include <QCoreApplication>

#include <algorithm>
#include <unordered_set>

namespace nos::ui {

namespace {

template <class AnyAutomaton, class Visit>
void forEachStateName(AnyAutomaton& automaton, const Visit& visit) {
    for (auto* list : {&automaton.states, &automaton.initial, &automaton.accepting})
        std::ranges::for_each(*list, visit);
    for (auto& transition : automaton.transitions) {
        visit(transition.from);
        visit(transition.to);
    }
}

} // namespace

std::vector<std::string> stateNames(const Automaton& automaton) {
    std::unordered_set<std::string> seen;
    std::vector<std::string> names;
    forEachStateName(automaton, [&](const std::string& name) {
        if (seen.insert(name).second)
            names.push_back(name);
    });
    return names;
}

std::string addState(Automaton& automaton, Position centre) {
    const std::vector<std::string> names = stateNames(automaton);
    std::string name;
    for (std::size_t number = names.size(); name.empty() || std::ranges::count(names, name) > 0; ++number)
        name = "q" + std::to_string(number);
    if (names.empty())
        automaton.initial = {name};
    automaton.states.push_back(name);
    automaton.layout.push_back({name, centre});
    return name;
}

void removeState(Automaton& automaton, const std::string& name) {
    for (auto* list : {&automaton.states, &automaton.initial, &automaton.accepting})
        std::erase(*list, name);
    std::erase_if(automaton.transitions,
                  [&](const AutomatonTransition& arc) { return arc.from == name || arc.to == name; });
    std::erase_if(automaton.layout, [&](const NamedPosition& placed) { return placed.name == name; });
}

void renameState(Automaton& automaton, const std::string& from, const std::string& to) {
    if (to.empty() || (to != from && std::ranges::count(stateNames(automaton), to) > 0))
        throw TextError(toStd(QCoreApplication::translate("Automaton", "Each state needs a name of its own.")),
                        {0, to.size()});
    const auto rename = [&](std::string& name) {
        if (name == from)
            name = to;
    };
    forEachStateName(automaton, rename);
    for (NamedPosition& placed : automaton.layout)
        rename(placed.name);
}

void toggleMember(std::vector<std::string>& list, const std::string& name) {
    if (std::erase(list, name) == 0)
        list.push_back(name);
}

} // namespace nos::ui
