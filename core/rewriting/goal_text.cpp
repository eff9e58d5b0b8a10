#include "core/rewriting/goal_text.h"

#include "core/base/text.h"
#include "core/rewriting/controls.h"

#include <algorithm>

namespace nos {
namespace {

bool goalNamesSystem(const Spec& spec, const std::string& system) {
    const std::string spelled = withReplaced(system, "'", "''");
    bool isNamed = false;
    forEachPatternIn(spec, [&](const std::string& text) {
        if (isNamed || text.find(spelled) == std::string::npos)
            return;
        isNamed = std::ranges::any_of(tokenizePattern(text), [&](const Token& token) {
            return token.kind == Token::Kind::System && systemNamed(token.in(text)) == system;
        });
    });
    return isNamed;
}

} // namespace

std::string withTokensRewritten(std::string_view text, std::span<const Token> tokens, const TokenRewrite& rewrite) {
    std::string result;
    std::size_t copied = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        if (const auto word = rewrite(at)) {
            result.append(text.substr(copied, tokens[at].span.begin - copied)).append(*word);
            copied = tokens[at].span.begin + tokens[at].span.length;
        }
    }
    return result.append(text.substr(copied));
}

bool isCallAt(std::string_view text, std::span<const Token> tokens, std::size_t at) {
    return tokens[at].inFormula && at + 1 < tokens.size() && tokens[at + 1].in(text) == "(";
}

Port portAt(std::string_view text, std::span<const Token> tokens, std::size_t at) {
    return {systemNamed(tokens[at].in(text)), std::string(tokens[at + 1].in(text).substr(1))};
}

std::string portSource(const Port& port) {
    return port.system.empty() ? port.name : systemSource(port.system) + "." + port.name;
}

void rewritePortsIn(Spec& spec, const std::function<void(Port&)>& change) {
    forEachPatternIn(spec, [&](std::string& text) {
        const std::vector<Token> tokens = tokenizePattern(text);
        Port written;
        Port port;
        text = withTokensRewritten(text, tokens, [&](std::size_t at) -> std::optional<std::string> {
            if (tokens[at].kind == Token::Kind::Member && port.name != written.name)
                return "." + port.name;
            if (tokens[at].kind != Token::Kind::System)
                return std::nullopt;
            port = written = portAt(text, tokens, at);
            change(port);
            return port.system == written.system ? std::nullopt : std::optional(systemSource(port.system));
        });
    });
}

std::vector<std::pair<Port, Port>> portsComparedIn(const Spec& spec) {
    std::vector<std::pair<Port, Port>> pairs;
    forEachPatternIn(spec, [&](const std::string& text) {
        const std::vector<Token> tokens = tokenizePattern(text);
        for (std::size_t at = 0; at + 3 < tokens.size(); ++at) {
            if (tokens[at].kind == Token::Kind::System && tokens[at + 3].kind == Token::Kind::System &&
                isOneOf(tokens[at + 2].in(text), {"==", "!="}))
                pairs.emplace_back(portAt(text, tokens, at), portAt(text, tokens, at + 3));
        }
    });
    return pairs;
}

bool mentionsSystem(const Controller& controller, const std::string& system) {
    const auto hasPortOfIt = [&](const std::vector<Port>& ports) {
        return std::ranges::count(ports, system, &Port::system) > 0;
    };
    return std::ranges::any_of(controller.drives, hasPortOfIt) || hasPortOfIt(controller.reads) ||
           std::ranges::count(controller.plant, system) > 0 || goalNamesSystem(controller.spec, system);
}

void renameSystemsIn(Controller& controller, const std::function<void(std::string&)>& rename) {
    const auto renameIn = [&](Port& port) { rename(port.system); };
    for (Control& control : controller.drives)
        std::ranges::for_each(control, renameIn);
    std::ranges::for_each(controller.reads, renameIn);
    std::ranges::for_each(controller.plant, rename);
    rewritePortsIn(controller.spec, renameIn);
}

void moveGoal(Controller& controller, const std::string& from, const std::string& to) {
    std::vector<std::string> plant = controller.plantSystems();
    std::ranges::replace(plant, from, to);
    setPlant(controller, std::move(plant));
    rewritePortsIn(controller.spec, [&](Port& port) {
        if (port.system == from)
            port.system = to;
    });
}

} // namespace nos
