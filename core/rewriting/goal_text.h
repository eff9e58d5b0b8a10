#pragma once

#include "core/language/tokens.h"
#include "core/model/model.h"

#include <functional>

/// The systems and ports that a controller names, in its lists and in the text of its goal. The text may be invalid.
namespace nos {

/// Visits the pattern, or the atom of each transition. `spec` may be const.
template <typename AnySpec, typename Visit>
void forEachPatternIn(AnySpec& spec, const Visit& visit) {
    if (auto* pattern = std::get_if<std::string>(&spec)) {
        visit(*pattern);
        return;
    }
    for (auto& transition : std::get<Automaton>(spec).transitions)
        visit(transition.atom);
}

/// Given a token's place in the list, returns what to write instead, or nothing to leave it.
using TokenRewrite = std::function<std::optional<std::string>(std::size_t at)>;
/// Everything between the tokens stays as it is.
std::string withTokensRewritten(std::string_view text, std::span<const Token> tokens, const TokenRewrite& rewrite);
/// Whether the token at this place is the name of a function or lookup that is called.
bool isCallAt(std::string_view text, std::span<const Token> tokens, std::size_t at);
/// The port that the System token at this place and the Member after it spell.
Port portAt(std::string_view text, std::span<const Token> tokens, std::size_t at);
/// As a predicate spells it: tank.level, 'zone 1'.x, or with no system, x.
std::string portSource(const Port& port);

/// Gives `change` each system.port of the predicates, and writes back those that it changes.
void rewritePortsIn(Spec& spec, const std::function<void(Port&)>& change);
/// The pairs of ports that stand on the two sides of == or !=.
std::vector<std::pair<Port, Port>> portsComparedIn(const Spec& spec);

bool mentionsSystem(const Controller& controller, const std::string& system);
/// Gives `rename` the name of a system wherever there is one: in the controls, readings, plant and goal.
void renameSystemsIn(Controller& controller, const std::function<void(std::string&)>& rename);
/// Makes the goal speak of `to` where it spoke of `from`. Controls and readings stay.
void moveGoal(Controller& controller, const std::string& from, const std::string& to);

} // namespace nos
