#include "widgets/canvas/editing/fragment_formulas.h"

#include "core/language/tokens.h"

#include <algorithm>
#include <functional>

namespace nos::ui::canvas {

namespace {

/// Given a name and whether it is called, returns what stands in its place.
using NameRule = std::function<std::string(const std::string& name, bool isCalled)>;

class NameRewriter {
public:
    explicit NameRewriter(NameRule rule) : rule_(std::move(rule)) {}

    void rewrite(Model& model) const {
        std::unordered_map<std::string, const Type*> types;
        for (Type& type : model.types) {
            types.try_emplace(type.name, &type);
            rewrite(type.initial, &type);
            for (auto* formulas : {&type.outputs, &type.next}) {
                for (NamedFormula& each : *formulas)
                    rewrite(each.formula, tokenizeFormula(each.formula), &type);
            }
        }
        std::unordered_map<std::string, const Type*> typesOfSystems;
        for (System& system : model.systems) {
            typesOfSystems.try_emplace(system.name, types[system.type]);
            if (system.initial)
                rewrite(*system.initial, types[system.type]);
        }
        for (Controller& controller : model.controllers)
            rewrite(controller.spec,
                    controller.plantSystems().empty() ? nullptr : typesOfSystems[controller.plantSystems()[0]]);
    }

private:
    void rewrite(Initial& initial, const Type* scope) const {
        if (auto* predicate = std::get_if<std::string>(&initial))
            rewrite(*predicate, tokenizeFormula(*predicate), scope);
    }

    void rewrite(Spec& spec, const Type* scope) const {
        if (auto* pattern = std::get_if<std::string>(&spec))
            return rewrite(*pattern, tokenizePattern(*pattern), scope);
        for (AutomatonTransition& transition : std::get<Automaton>(spec).transitions)
            rewrite(transition.atom, tokenizePattern(transition.atom), scope);
    }

    static bool isLocal(const Type* scope, const std::string& name) {
        const auto has = [&](const std::vector<Variable>& list) {
            return std::ranges::find(list, name, &Variable::name) != list.end();
        };
        return scope && (has(scope->variables) || has(scope->inputs));
    }

    static bool isSymbol(const Type* scope, const std::string& name) {
        const auto takesIt = [&](const Variable& variable) {
            const auto* values = std::get_if<std::vector<Value>>(&variable.values);
            return values && std::ranges::find(*values, Value(name)) != values->end();
        };
        return scope && (std::ranges::any_of(scope->variables, takesIt) || std::ranges::any_of(scope->inputs, takesIt));
    }

    void rewrite(std::string& text, const std::vector<Token>& tokens, const Type* scope) const {
        std::string result;
        std::size_t copied = 0;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            if (tokens[i].kind != Token::Kind::Name)
                continue;
            const std::string name(tokens[i].in(text));
            const bool isCalled = tokens[i].inFormula && i + 1 < tokens.size() && tokens[i + 1].in(text) == "(";
            // In a formula a constant comes before a symbol, and in a pattern after.
            if (!isCalled && (tokens[i].inFormula ? isLocal(scope, name) : isSymbol(scope, name)))
                continue;
            result.append(text, copied, tokens[i].span.begin - copied).append(rule_(name, isCalled));
            copied = tokens[i].span.begin + tokens[i].span.length;
        }
        text = result.append(text, copied);
    }

    NameRule rule_;
};

} // namespace

UsedNames namesUsedBy(Model fragment) {
    UsedNames used;
    NameRewriter([&](const std::string& name, bool isCalled) {
        (isCalled ? used.lookups : used.constants).insert(name);
        return name;
    }).rewrite(fragment);
    return used;
}

std::set<std::string> wordsOfTypes(std::span<const Type> types) {
    std::set<std::string> words;
    const auto add = [&](const Variable& variable) {
        words.insert(variable.name);
        if (const auto* values = std::get_if<std::vector<Value>>(&variable.values)) {
            for (const Value& value : *values) {
                if (!isNumber(value))
                    words.insert(std::get<std::string>(value));
            }
        }
    };
    for (const Type& type : types) {
        std::ranges::for_each(type.variables, add);
        std::ranges::for_each(type.inputs, add);
    }
    return words;
}

void adaptFormulas(Model& fragment, const Renaming& constants, const Renaming& lookups,
                   const std::vector<Constant>& hostConstants) {
    const std::set<std::string> words = wordsOfTypes(fragment.types);
    NameRewriter([&](const std::string& name, bool isCalled) {
        const Renaming& renaming = isCalled ? lookups : constants;
        if (const auto renamed = renaming.find(name); renamed != renaming.end())
            return renamed->second;
        const bool isCaptured = !isCalled && words.contains(name) &&
                                std::ranges::find(hostConstants, name, &Constant::name) != hostConstants.end();
        return isCaptured ? "'" + name + "'" : name;
    }).rewrite(fragment);
}

} // namespace nos::ui::canvas
