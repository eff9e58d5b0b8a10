#pragma once

#include "core/model/model.h"

namespace nos::ui {

/// Each name that occurs in the automaton, once: its states, then those that are only referred to.
std::vector<std::string> stateNames(const Automaton& automaton);

/// The first state is initial. Returns the name.
std::string addState(Automaton& automaton, Position centre);
/// Its transitions go too.
void removeState(Automaton& automaton, const std::string& name);
/// Throws TextError if the name is empty or taken.
void renameState(Automaton& automaton, const std::string& from, const std::string& to);
/// For the lists of initial and of accepting states.
void toggleMember(std::vector<std::string>& list, const std::string& name);

} // namespace nos::ui
