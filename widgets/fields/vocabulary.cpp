#include "widgets/fields/vocabulary.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/document/document.h"
#include "widgets/fields/system_finder.h"
#include "widgets/fields/value_text.h"

#include <QCoreApplication>

#include <set>

namespace nos::ui {

namespace {

QString argumentsOf(std::string_view function) {
    if (function == "min" || function == "max")
        return QStringLiteral("(a, b, …)");
    if (function == "atan2")
        return QStringLiteral("(y, x)");
    if (function == "clamp")
        return QCoreApplication::translate("Vocabulary", "(value, low, high)");
    if (function == "pow")
        return QCoreApplication::translate("Vocabulary", "(base, exponent)");
    return QCoreApplication::translate("Vocabulary", "(value)");
}

QString briefDomain(const Variable& variable) {
    constexpr std::size_t mostShown = 5;
    const auto* list = std::get_if<std::vector<Value>>(&variable.values);
    if (list && list->size() > mostShown)
        return toQt(valuesText(std::span(*list).first(mostShown), Spelling::Field) + ", …");
    return toQt(domainText(variable.values));
}

Word derivedWord(const NamedFormula& named) {
    constexpr std::size_t longest = 80;
    return {Word::Kind::Derived, toQt(named.name), toQt("= " + named.formula.substr(0, longest)).simplified()};
}

/// The definitions that need no input and make no choice.
std::vector<const NamedFormula*> definitionsOfState(const Type& type) {
    std::set<std::string_view> barred{"{"};
    for (const Variable& input : type.inputs)
        barred.insert(input.name);
    std::vector<const NamedFormula*> found;
    for (const NamedFormula& definition : type.definitions) {
        const auto isBarred = [&](const Token& token) { return barred.contains(token.in(definition.formula)); };
        if (std::ranges::any_of(tokenizeFormula(definition.formula), isBarred))
            barred.insert(definition.name);
        else
            found.push_back(&definition);
    }
    return found;
}

/// Variables, inputs, definitions and parameters, with the values of `system` if there is one.
std::vector<Word> localsOf(const Type& type, const System* system, Vocabulary::Scope scope) {
    std::vector<Word> words;
    words.reserve(type.variables.size() + type.inputs.size() + type.definitions.size() + type.parameters.size());
    for (const Variable& variable : type.variables)
        words.push_back({Word::Kind::Variable, toQt(variable.name), briefDomain(variable)});
    if (scope == Vocabulary::Scope::StateAndInputs) {
        for (const Variable& input : type.inputs)
            words.push_back({Word::Kind::Input, toQt(input.name), briefDomain(input)});
        std::ranges::transform(type.definitions, std::back_inserter(words), derivedWord);
    } else {
        for (const NamedFormula* definition : definitionsOfState(type))
            words.push_back(derivedWord(*definition));
    }
    const QString detail = QCoreApplication::translate("Vocabulary", "parameter = %1");
    for (const NamedValue& parameter : type.parameters) {
        const Value* value = &parameter.value;
        for (const NamedValue& own : system ? std::span(system->parameters) : std::span<const NamedValue>())
            value = own.name == parameter.name ? &own.value : value;
        words.push_back({Word::Kind::Constant, toQt(parameter.name), detail.arg(toQt(toSource(*value)))});
    }
    return words;
}

} // namespace

Vocabulary::Vocabulary(const Model& model, const Type& type, Scope scope) {
    for (Word& word : localsOf(type, nullptr, scope))
        add(std::move(word));
    addConstants(model);
    addSymbols(type);
    addFunctions(model);
}

Vocabulary::Vocabulary(const goals::Parts& plant, const SystemFinder& systems) : systems_(&systems) {
    const Model& model = systems.document().model();
    const Type* only = plant.size() == 1 ? plant[0].type : nullptr;
    for (Word& word : only ? localsOf(*only, plant[0].system, Scope::State) : std::vector<Word>())
        add(std::move(word));
    addConstants(model);
    std::set<const Type*> seen{nullptr};
    for (const goals::Part& part : plant)
        if (seen.insert(part.type).second)
            addSymbols(*part.type);
    if (only) {
        for (const NamedFormula& output : only->outputs)
            add(derivedWord(output));
        if (const auto ends = only->variables.size() == 1 ? endsOf(only->variables[0].values) : std::nullopt)
            add(Word::Kind::Atom, "[" + domainText(*ends) + "]",
                QCoreApplication::translate("Vocabulary", "the states from … to …"));
    }
    addFunctions(model);
}

const Word* Vocabulary::find(const QString& name, bool isCalled) const {
    const auto found = places_.constFind({name, isCalled});
    return found == places_.constEnd() ? nullptr : &words_[*found];
}

std::vector<Word> Vocabulary::systemsStartingWith(std::string_view prefix) const {
    constexpr std::size_t most = 40;
    std::vector<Word> words;
    for (const System* system : systems_ ? systems_->startingWith(prefix, most) : std::vector<const System*>())
        words.push_back({Word::Kind::System, toQt(systemSource(system->name)), toQt(system->type)});
    return words;
}

std::vector<Word> Vocabulary::membersOf(const std::string& system) const {
    const goals::Part part = systems_ ? catalogueOf(systems_->document()).find(system) : goals::Part();
    if (!part.type)
        return {};
    std::vector<Word> words = localsOf(*part.type, part.system, Scope::State);
    std::ranges::transform(part.type->outputs, std::inserter(words, words.begin() + std::ssize(part.type->variables)),
                           derivedWord);
    return words;
}

void Vocabulary::add(Word word) {
    if (find(word.text, word.isCalled()))
        return;
    places_.insert({word.text, word.isCalled()}, words_.size());
    words_.push_back(std::move(word));
}

void Vocabulary::add(Word::Kind kind, const std::string& text, const QString& detail) {
    add({kind, toQt(text), detail});
}

void Vocabulary::addConstants(const Model& model) {
    for (const Constant& constant : model.constants)
        add(Word::Kind::Constant, constant.name, toQt("= " + toSource(constant.value)));
}

void Vocabulary::addSymbols(const Type& type) {
    for (const std::vector<Variable>* variables : {&type.variables, &type.inputs}) {
        for (const Variable& variable : *variables) {
            const auto* list = std::get_if<std::vector<Value>>(&variable.values);
            if (!list)
                continue;
            const QString detail = QCoreApplication::translate("Vocabulary", "value of %1").arg(toQt(variable.name));
            for (const Value& value : *list)
                if (!isNumber(value))
                    add(Word::Kind::Symbol, toSource(value), detail);
        }
    }
}

void Vocabulary::addFunctions(const Model& model) {
    for (const Lookup& lookup : model.lookups)
        add(Word::Kind::Lookup, lookup.name, toQt("(" + joined(lookup.columns, ", ") + ")"));
    for (const std::string_view function : builtinFunctionNames())
        add(Word::Kind::Function, std::string(function), argumentsOf(function));
    add(Word::Kind::Constant, "pi", QStringLiteral("= 3.14159…"));
    add(Word::Kind::Constant, "true", QStringLiteral("= 1"));
    add(Word::Kind::Constant, "false", QStringLiteral("= 0"));
}

} // namespace nos::ui
