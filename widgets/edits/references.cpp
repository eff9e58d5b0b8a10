#include "widgets/edits/references.h"

#include "core/language/pattern.h"
#include "core/rewriting/controls.h"
#include "core/rewriting/goal_text.h"
#include "widgets/document/edits.h"
#include "widgets/document/real_parts.h"
#include "widgets/edits/own_values.h"

#include <algorithm>
#include <utility>

namespace nos::ui {

namespace {

/// The tokens of one text, for looking around a name.
class TokenRow {
public:
    TokenRow(std::string_view text, bool isPattern)
        : text_(text), tokens_(isPattern ? tokenizePattern(text) : tokenizeFormula(text)) {}

    const std::vector<Token>& tokens() const { return tokens_; }
    /// Empty past either end.
    std::string_view wordAt(std::size_t at) const { return at < tokens_.size() ? tokens_[at].in(text_) : ""; }
    bool isName(std::size_t at) const {
        return at < tokens_.size() &&
               (tokens_[at].kind == Token::Kind::Name || tokens_[at].kind == Token::Kind::Quoted);
    }
    bool isCall(std::size_t at) const { return isCallAt(text_, tokens_, at); }
    bool is(std::size_t at, Token::Kind kind) const { return at < tokens_.size() && tokens_[at].kind == kind; }

    /// The place of the name or Member on the other side of == or !=; past the end if there is none.
    std::size_t comparedWith(std::size_t at) const {
        const std::size_t right = is(at + 2, Token::Kind::System) ? at + 3 : at + 2;
        for (const auto& [sign, other] : {std::pair(at + 1, right), std::pair(at - 1, at - 2)})
            if ((wordAt(sign) == "==" || wordAt(sign) == "!=") && (isName(other) || is(other, Token::Kind::Member)) &&
                !isCall(other) && !isCall(at))
                return other;
        return tokens_.size();
    }

private:
    std::string_view text_;
    std::vector<Token> tokens_;
};

template <class HomeAt>
void rewriteNamesOf(std::string& text, const TokenRow& row, const HomeAt& homeAt, const NameRewrite& rewrite) {
    text = withTokensRewritten(text, row.tokens(), [&](std::size_t at) -> std::optional<std::string> {
        if (!row.isName(at))
            return std::nullopt;
        return rewrite(
            {homeAt(at), row.wordAt(at), row.isCall(at), row.tokens()[at].inFormula, row.wordAt(row.comparedWith(at))});
    });
}

void rewriteNamesIn(std::string& text, const TextHome& home, const NameRewrite& rewrite) {
    const TokenRow row(text, home.kind == TextHome::Kind::Pattern);
    rewriteNamesOf(
        text, row, [&](std::size_t) -> const TextHome& { return home; }, rewrite);
}

/// In order. Empty if one of the systems has no type.
Indices plantTypesOf(const Document& document, const Controller& controller) {
    Indices types;
    for (const std::string& system : controller.plantSystems()) {
        const auto type = typeOfSystem(document, system);
        if (!type)
            return {};
        types.push_back(*type);
    }
    return types;
}

/// A name is at home in the type of the port that it is compared with, or else in the first that has such a symbol.
void rewriteNamesInJointGoal(const Document& document, Controller& controller, const NameRewrite& rewrite) {
    const std::vector<Type>& types = document.model().types;
    const Indices plant = plantTypesOf(document, controller);
    forEachPatternIn(controller.spec, [&](std::string& text) {
        const TokenRow row(text, true);
        const auto homeAt = [&](std::size_t at) {
            const std::size_t other = row.comparedWith(at);
            const auto compared = row.is(other, Token::Kind::Member)
                                      ? typeOfSystem(document, systemNamed(row.wordAt(other - 1)))
                                      : std::nullopt;
            const std::string_view word = row.wordAt(at);
            const std::string_view symbol = word.starts_with('\'') ? word.substr(1, word.size() - 2) : word;
            const auto holder =
                std::ranges::find_if(plant, [&](std::size_t type) { return hasSymbol(types[type], symbol); });
            const std::size_t owner = compared.value_or(holder == plant.end() ? plant.front() : *holder);
            return TextHome{TextHome::Kind::Pattern, owner, types[owner], {}, true};
        };
        rewriteNamesOf(text, row, homeAt, rewrite);
    });
}

/// The stretches of a pattern that may each be a state: values, and lists of them in angle brackets.
std::vector<TextSpan> stateSpansIn(std::string_view text) {
    std::vector<TextSpan> spans;
    std::optional<std::size_t> opening;
    bool isInCount = false;
    for (const Token& token : tokenizePattern(text)) {
        const std::string_view word = token.inFormula ? std::string_view() : token.in(text);
        if (word == "{" || word == "}")
            isInCount = word == "{";
        else if (word == "<")
            opening = token.span.begin;
        else if (const auto begin = word == ">" ? std::exchange(opening, std::nullopt) : std::nullopt)
            spans.push_back({*begin, token.span.begin + 1 - *begin});
        else if (!word.empty() && token.kind != Token::Kind::Operator && !opening && !isInCount)
            spans.push_back(token.span);
    }
    return spans;
}

void rewriteStatesIn(std::string& text, const std::function<void(StateLiteral&)>& change) {
    std::string result;
    std::size_t copied = 0;
    for (const TextSpan span : stateSpansIn(text)) {
        try {
            const StateLiteral written = parseAtom(std::string_view(text).substr(span.begin, span.length)).state;
            StateLiteral state = written;
            change(state);
            if (state == written)
                continue;
            result.append(text, copied, span.begin - copied).append(toSource(state));
            copied = span.begin + span.length;
        } catch (const TextError&) {
            // What is no state stays as it is, for validation to report.
        }
    }
    text = result.append(text, copied);
}

/// Gives `change` the values that each system of the type has in the states of a goal.
void rewriteStatesInGoal(const Document& document, Controller& controller, std::size_t type,
                         const std::function<void(StateLiteral&)>& change) {
    const Indices plant = plantTypesOf(document, controller);
    const auto widthOf = [&](std::size_t part) { return std::ssize(document.model().types[part].variables); };
    std::ptrdiff_t width = 0;
    for (const std::size_t part : plant)
        width += widthOf(part);
    const auto changeParts = [&](StateLiteral& state) {
        if (std::ssize(state) != width)
            return;
        StateLiteral whole;
        auto begin = state.begin();
        for (const std::size_t part : plant) {
            StateLiteral own(begin, begin + widthOf(part));
            begin += widthOf(part);
            if (part == type)
                change(own);
            whole.insert(whole.end(), own.begin(), own.end());
        }
        state = std::move(whole);
    };
    forEachPatternIn(controller.spec, [&](std::string& text) { rewriteStatesIn(text, changeParts); });
}

} // namespace

std::optional<TypePart> partAfterDot(const Type& type, std::string_view name) {
    for (const TypePart part : {TypePart::Variable, TypePart::Output, TypePart::Definition, TypePart::Parameter})
        if (hasPart(type, part, name))
            return part;
    return std::nullopt;
}

std::optional<TypePart> NameUse::partMeantBy(std::string_view word, const Document& document) const {
    using Kind = TextHome::Kind;
    const Type& type = home.type;
    if (word.starts_with('.'))
        return partAfterDot(type, word.substr(1));
    if (home.isJoint)
        return std::nullopt;
    const bool isOfStep = home.kind == Kind::NextFormula || home.kind == Kind::Definition;
    const bool isOfState = isInFormula && home.kind != Kind::RangeFormula;
    if (isOfState && hasPart(type, TypePart::Variable, word))
        return TypePart::Variable;
    if (isOfStep && hasPart(type, TypePart::Input, word))
        return TypePart::Input;
    const auto known = home.kind == Kind::Definition
                           ? std::ranges::find(type.definitions, home.part, &NamedFormula::name)
                           : type.definitions.end();
    if (isOfState && std::ranges::find(type.definitions.begin(), known, word, &NamedFormula::name) != known)
        return TypePart::Definition;
    // In a formula a parameter hides a symbol. In a pattern it is the other way round.
    if (hasPart(type, TypePart::Parameter, word) && (isInFormula || !hasSymbol(type, word)))
        return TypePart::Parameter;
    const bool isPredicate = isOfState && !isOfStep && home.kind != Kind::OutputFormula;
    if (isPredicate && hasPart(type, TypePart::Output, word) && !hasSymbol(type, word) &&
        !document.find(Section::Constant, std::string(word)))
        return TypePart::Output;
    return std::nullopt;
}

std::optional<std::size_t> typeOfSystem(const Document& document, const std::string& name) {
    const auto system = document.find(Section::System, name);
    return system ? document.find(Section::Type, document.model().systems[*system].type) : std::nullopt;
}

std::optional<std::size_t> plantTypeOf(const Document& document, const Controller& controller) {
    const std::vector<std::string> plant = controller.plantSystems();
    return plant.size() == 1 ? typeOfSystem(document, plant[0]) : std::nullopt;
}

void rewriteNames(Document& document, std::optional<std::size_t> type, const NameRewrite& rewrite) {
    using enum TextHome::Kind;
    const std::vector<Type>& types = document.model().types;
    const auto isWanted = [&](std::optional<std::size_t> index) { return index && (!type || index == type); };
    const auto rewriteInitial = [&](Initial& initial, std::size_t owner) {
        if (auto* predicate = std::get_if<std::string>(&initial))
            rewriteNamesIn(*predicate, {InitialCondition, owner, types[owner]}, rewrite);
    };
    modifyWhere<System>(
        document,
        [&](const System& system) { return system.initial && isWanted(document.find(Section::Type, system.type)); },
        [&](System& system) { rewriteInitial(*system.initial, *document.find(Section::Type, system.type)); });
    modifyWhere<Controller>(
        document, [&](const Controller& controller) { return isWanted(plantTypeOf(document, controller)); },
        [&](Controller& controller) {
            const std::size_t owner = *plantTypeOf(document, controller);
            const std::string system = controller.plantSystems().front();
            const TextHome home{Pattern, owner, types[owner], {}, false, system};
            forEachPatternIn(controller.spec, [&](std::string& text) { rewriteNamesIn(text, home, rewrite); });
        });
    modifyWhere<Controller>(
        document, [&](const Controller& controller) { return !type && plantTypesOf(document, controller).size() > 1; },
        [&](Controller& controller) { rewriteNamesInJointGoal(document, controller, rewrite); });

    Indices owners;
    std::vector<Type> rewritten;
    for (std::size_t owner = 0; owner < types.size(); ++owner) {
        if (!isWanted(owner))
            continue;
        owners.push_back(owner);
        Type& edited = rewritten.emplace_back(types[owner]);
        rewriteInitial(edited.initial, owner);
        for (auto* list : {&edited.variables, &edited.inputs})
            for (Variable& slot : *list)
                for (std::string* formula : rangeFormulasOf(slot))
                    rewriteNamesIn(*formula, {RangeFormula, owner, types[owner]}, rewrite);
        for (NamedFormula& definition : edited.definitions)
            rewriteNamesIn(definition.formula, {Definition, owner, types[owner], definition.name}, rewrite);
        for (NamedFormula& output : edited.outputs)
            rewriteNamesIn(output.formula, {OutputFormula, owner, types[owner], output.name}, rewrite);
        for (auto* laws : {&edited.next, &edited.rate})
            for (NamedFormula& law : *laws)
                rewriteNamesIn(law.formula, {NextFormula, owner, types[owner], law.name}, rewrite);
    }
    document.replace(std::move(owners), std::move(rewritten), {});
}

void rewriteStates(Document& document, std::size_t type, const std::function<void(StateLiteral&)>& change) {
    const std::size_t width = document.model().types[type].variables.size();
    const auto changeWhole = [&](StateLiteral& state) {
        if (state.size() == width)
            change(state);
    };
    const auto rewriteInitial = [&](Initial& initial) {
        if (auto* states = std::get_if<std::vector<StateLiteral>>(&initial))
            std::ranges::for_each(*states, changeWhole);
    };
    modifyWhere<System>(
        document,
        [&](const System& system) { return system.initial && document.find(Section::Type, system.type) == type; },
        [&](System& system) { rewriteInitial(*system.initial); });
    modifyWhere<Controller>(
        document,
        [&](const Controller& controller) { return std::ranges::count(plantTypesOf(document, controller), type) > 0; },
        [&](Controller& controller) { rewriteStatesInGoal(document, controller, type, change); });
    document.modify<Type>(type, {}, [&](Type& owner) {
        rewriteInitial(owner.initial);
        for (Distance& distance : owner.metric.distances) {
            changeWhole(distance.a);
            changeWhole(distance.b);
        }
    });
}

void renameMember(Document& document, std::size_t type, const std::string& name, const std::string& newName) {
    const std::string member = "." + name;
    const auto mayNameIt = [&](const Controller& controller) {
        bool isSpelled = false;
        forEachPatternIn(controller.spec,
                         [&](const std::string& text) { isSpelled |= text.find(member) != std::string::npos; });
        return isSpelled;
    };
    modifyWhere<Controller>(document, mayNameIt, [&](Controller& controller) {
        rewritePortsIn(controller.spec, [&](Port& port) {
            if (port.name == name && typeOfSystem(document, port.system) == type)
                port.name = newName;
        });
    });
}

void rewriteNextStates(Document& document, std::size_t type, const std::function<void(NextState&)>& change) {
    document.modify<Type>(type, {}, [&](Type& owner) {
        for (TableRow& row : owner.table)
            for (NextState& state : row.next)
                if (state.size() == owner.variables.size())
                    change(state);
    });
}

void rewriteOwnValues(Document& document, std::size_t type, TypePart part, const std::string& name,
                      const std::optional<std::string>& newName) {
    if (part != TypePart::Input && part != TypePart::Parameter)
        return;
    const auto list = part == TypePart::Input ? &System::fixed : &System::parameters;
    modifyWhere<System>(
        document,
        [&](const System& system) {
            return valueNamed(system.*list, name) && document.find(Section::Type, system.type) == type;
        },
        [&](System& system) {
            // One that was left over under the new name gives way.
            setNamedValue(system.*list, newName.value_or(name), {});
            for (NamedValue& own : system.*list)
                if (own.name == name)
                    own.name = *newName;
        });
}

void rewritePort(Document& document, std::size_t type, PortSide side, const std::string& name,
                 const std::optional<std::string>& newName) {
    const Model& model = document.model();
    const auto isPort = [&](const Port& port) {
        return port.name == name && typeOfSystem(document, port.system) == type;
    };
    const auto end = side == PortSide::Input ? &Connection::to : &Connection::from;
    const Indices connections =
        indicesWhere(model.connections, [&](const Connection& connection) { return isPort(connection.*end); });
    if (newName)
        document.modify<Connection>(connections, {},
                                    [&](Connection& connection) { (connection.*end).name = *newName; });
    else
        document.remove<Connection>(connections, {});

    const bool isInput = side == PortSide::Input;
    const auto rename = [&](Port& port) {
        if (isPort(port))
            port.name = *newName;
    };
    modifyWhere<Controller>(
        document,
        [&](const Controller& controller) {
            return std::ranges::any_of(isInput ? controller.drivenInputs() : controller.reads, isPort);
        },
        [&](Controller& controller) {
            if (isInput)
                newName ? controller.forEachDrivenInput(rename) : releaseInputs(controller, isPort);
            else if (newName)
                std::ranges::for_each(controller.reads, rename);
            else
                std::erase_if(controller.reads, isPort);
        });
    if (!isInput && newName)
        renameMember(document, type, name, *newName);
}

} // namespace nos::ui
