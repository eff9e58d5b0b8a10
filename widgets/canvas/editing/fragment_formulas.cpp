#include "widgets/canvas/editing/fragment_formulas.h"

#include "core/language/tokens.h"
#include "core/rewriting/goal_text.h"
#include "widgets/document/real_parts.h"

#include <algorithm>
#include <functional>

namespace nos::ui::canvas {

namespace {

/// A name that reaches outside its type.
struct OuterName {
    std::string name;
    bool isCalled = false;
    /// How else to spell it if it is a symbol or an output, so that no constant hides it; else empty.
    std::string safeSpelling;
};

/// Returns what stands in the name's place.
using NameRule = std::function<std::string(const OuterName&)>;

template <class Named>
bool listsName(const std::vector<Named>& list, const std::string& name) {
    return std::ranges::find(list, name, &Named::name) != list.end();
}

class NameRewriter {
public:
    explicit NameRewriter(NameRule rule) : rule_(std::move(rule)) {}

    void rewrite(Model& model) const {
        std::unordered_map<std::string, const Type*> types;
        for (Type& type : model.types) {
            types.try_emplace(type.name, &type);
            rewrite(type);
        }
        std::unordered_map<std::string, const Type*> typesOfSystems;
        for (System& system : model.systems) {
            typesOfSystems.try_emplace(system.name, types[system.type]);
            if (system.initial)
                rewrite(*system.initial, {{types[system.type]}});
        }
        for (Controller& controller : model.controllers) {
            const std::vector<std::string> plant = controller.plantSystems();
            NameScope scope{.plantSystem = plant.size() == 1 ? plant[0] : ""};
            for (const std::string& system : plant)
                scope.types.push_back(typesOfSystems[system]);
            forEachPatternIn(controller.spec, [&](std::string& text) { rewrite(text, tokenizePattern(text), scope); });
        }
    }

private:
    /// One type, whose own names may stand bare, or those of a joint plant. A type that is not known is null.
    struct NameScope {
        std::vector<const Type*> types;
        std::string plantSystem; ///< in a goal about one system, where its outputs may stand bare too
    };

    void rewrite(Type& type) const {
        const NameScope scope{{&type}};
        const auto rewriteFormula = [&](std::string& formula) { rewrite(formula, tokenizeFormula(formula), scope); };
        rewrite(type.initial, scope);
        for (auto* formulas : {&type.definitions, &type.outputs, &type.next, &type.rate}) {
            for (NamedFormula& each : *formulas)
                rewriteFormula(each.formula);
        }
        for (auto* list : {&type.variables, &type.inputs}) {
            for (Variable& slot : *list) {
                for (std::string* formula : rangeFormulasOf(slot))
                    rewriteFormula(*formula);
            }
        }
    }

    void rewrite(Initial& initial, const NameScope& scope) const {
        if (auto* predicate = std::get_if<std::string>(&initial))
            rewrite(*predicate, tokenizeFormula(*predicate), scope);
    }

    static bool isLocal(const NameScope& scope, const std::string& name) {
        const Type* type = scope.types.size() == 1 ? scope.types[0] : nullptr;
        return type && (listsName(type->variables, name) || listsName(type->inputs, name) ||
                        listsName(type->definitions, name) || listsName(type->parameters, name));
    }

    static bool isSymbol(const NameScope& scope, const std::string& name) {
        const auto takesIt = [&](const Variable& variable) {
            const auto* values = std::get_if<std::vector<Value>>(&variable.values);
            return values && std::ranges::find(*values, Value(name)) != values->end();
        };
        return std::ranges::any_of(scope.types, [&](const Type* type) {
            return type &&
                   (std::ranges::any_of(type->variables, takesIt) || std::ranges::any_of(type->inputs, takesIt));
        });
    }

    static std::string safeSpelling(const NameScope& scope, const std::string& name) {
        if (isSymbol(scope, name))
            return "'" + name + "'";
        const bool isOutput = !scope.plantSystem.empty() && scope.types[0] && listsName(scope.types[0]->outputs, name);
        return isOutput ? portSource({scope.plantSystem, name}) : "";
    }

    void rewrite(std::string& text, const std::vector<Token>& tokens, const NameScope& scope) const {
        text = withTokensRewritten(text, tokens, [&](std::size_t at) -> std::optional<std::string> {
            if (tokens[at].kind != Token::Kind::Name)
                return std::nullopt;
            const std::string name(tokens[at].in(text));
            if (isCallAt(text, tokens, at))
                return rule_({name, true});
            // In a formula a constant comes before a symbol, and in a pattern after.
            if (tokens[at].inFormula ? isLocal(scope, name) : isSymbol(scope, name))
                return std::nullopt;
            return rule_({name, false, safeSpelling(scope, name)});
        });
    }

    NameRule rule_;
};

} // namespace

UsedNames namesUsedBy(Model fragment) {
    UsedNames used;
    NameRewriter([&](const OuterName& use) {
        (use.isCalled ? used.lookups : used.constants).insert(use.name);
        return use.name;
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
        for (const auto* formulas : {&type.outputs, &type.definitions}) {
            for (const NamedFormula& each : *formulas)
                words.insert(each.name);
        }
        for (const NamedValue& parameter : type.parameters)
            words.insert(parameter.name);
    }
    return words;
}

void adaptFormulas(Model& fragment, const Renaming& constants, const Renaming& lookups,
                   const std::vector<Constant>& hostConstants) {
    NameRewriter([&](const OuterName& use) {
        const Renaming& renaming = use.isCalled ? lookups : constants;
        if (const auto renamed = renaming.find(use.name); renamed != renaming.end())
            return renamed->second;
        return !use.safeSpelling.empty() && listsName(hostConstants, use.name) ? use.safeSpelling : use.name;
    }).rewrite(fragment);
}

} // namespace nos::ui::canvas
