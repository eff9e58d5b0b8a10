#include "widgets/edits/references.h"

#include "core/language/pattern.h"
#include "widgets/edits/type_parts.h"

#include "widgets/document/edits.h"
#include <algorithm>
#include <utility>

namespace nos::ui {

namespace {

template <class Function>
void forEachPatternIn(Spec& spec, const Function& visit) {
    if (auto* pattern = std::get_if<std::string>(&spec))
        visit(*pattern);
    else
        for (AutomatonTransition& transition : std::get<Automaton>(spec).transitions)
            visit(transition.atom);
}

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
    bool isCall(std::size_t at) const { return tokens_[at].inFormula && wordAt(at + 1) == "("; }

    std::string_view comparedWith(std::size_t at) const {
        for (const auto& [sign, other] : {std::pair(at + 1, at + 2), std::pair(at - 1, at - 2)})
            if ((wordAt(sign) == "==" || wordAt(sign) == "!=") && isName(other) && !isCall(other) && !isCall(at))
                return wordAt(other);
        return {};
    }

private:
    std::string_view text_;
    std::vector<Token> tokens_;
};

void rewriteNamesIn(std::string& text, const TextHome& home, const NameRewrite& rewrite) {
    const TokenRow row(text, home.kind == TextHome::Kind::Pattern);
    std::string result;
    std::size_t copied = 0;
    for (std::size_t at = 0; at < row.tokens().size(); ++at) {
        const Token& token = row.tokens()[at];
        if (!row.isName(at))
            continue;
        if (const auto word = rewrite({home, row.wordAt(at), row.isCall(at), token.inFormula, row.comparedWith(at)})) {
            result.append(text, copied, token.span.begin - copied).append(*word);
            copied = token.span.begin + token.span.length;
        }
    }
    text = result.append(text, copied);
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

} // namespace

const Variable* NameUse::slotMeantBy(std::string_view word) const {
    const Variable* slot = isInFormula ? slotNamed(home.type, word) : nullptr;
    const bool seesInputs = home.kind == TextHome::Kind::NextFormula;
    return slot && (seesInputs || std::ranges::count(home.type.variables, word, &Variable::name) > 0) ? slot : nullptr;
}

std::optional<std::size_t> typeOfSystem(const Document& document, const std::string& name) {
    const auto system = document.find(Section::System, name);
    return system ? document.find(Section::Type, document.model().systems[*system].type) : std::nullopt;
}

std::optional<std::size_t> plantTypeOf(const Document& document, const Controller& controller) {
    const std::vector<std::string> plant = controller.plantSystems();
    return plant.empty() ? std::nullopt : typeOfSystem(document, plant[0]);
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
            const TextHome home{Pattern, owner, types[owner]};
            forEachPatternIn(controller.spec, [&](std::string& text) { rewriteNamesIn(text, home, rewrite); });
        });

    Indices owners;
    std::vector<Type> rewritten;
    for (std::size_t owner = 0; owner < types.size(); ++owner) {
        if (!isWanted(owner))
            continue;
        owners.push_back(owner);
        Type& edited = rewritten.emplace_back(types[owner]);
        rewriteInitial(edited.initial, owner);
        for (NamedFormula& output : edited.outputs)
            rewriteNamesIn(output.formula, {OutputFormula, owner, types[owner], output.name}, rewrite);
        for (NamedFormula& next : edited.next)
            rewriteNamesIn(next.formula, {NextFormula, owner, types[owner], next.name}, rewrite);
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
        document, [&](const Controller& controller) { return plantTypeOf(document, controller) == type; },
        [&](Controller& controller) {
            forEachPatternIn(controller.spec, [&](std::string& text) { rewriteStatesIn(text, changeWhole); });
        });
    document.modify<Type>(type, {}, [&](Type& owner) {
        rewriteInitial(owner.initial);
        for (TableRow& row : owner.table) {
            for (NextState& next : row.next) {
                StateLiteral state;
                for (const auto& value : next)
                    state.push_back(value.value_or(0.0));
                changeWhole(state);
                next = nextStateOf(state);
            }
        }
        for (Distance& distance : owner.metric.distances) {
            changeWhole(distance.a);
            changeWhole(distance.b);
        }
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
                newName ? controller.forEachDrivenInput(rename) : controller.eraseDrivenInputs(isPort);
            else if (newName)
                std::ranges::for_each(controller.reads, rename);
            else
                std::erase_if(controller.reads, isPort);
        });
}

} // namespace nos::ui
