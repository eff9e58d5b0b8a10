#include "widgets/fields/vocabulary.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/fields/value_text.h"

#include <QCoreApplication>

namespace nos::ui {

namespace {

QString argumentsOf(std::string_view function) {
    if (function == "min" || function == "max")
        return QStringLiteral("(a, b, …)");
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

} // namespace

Vocabulary::Vocabulary(const Model& model, const Type& type, Scope scope) {
    for (const Variable& variable : type.variables)
        add(Word::Kind::Variable, variable.name, briefDomain(variable));
    if (scope == Scope::StateAndInputs)
        for (const Variable& input : type.inputs)
            add(Word::Kind::Input, input.name, briefDomain(input));
    for (const Constant& constant : model.constants)
        add(Word::Kind::Constant, constant.name, toQt("= " + toSource(constant.value)));
    addSymbols(type.variables);
    addSymbols(type.inputs);
    for (const Lookup& lookup : model.lookups)
        add(Word::Kind::Lookup, lookup.name, toQt("(" + joined(lookup.columns, ", ") + ")"));
    for (const std::string_view function : builtinFunctionNames())
        add(Word::Kind::Function, std::string(function), argumentsOf(function));
    add(Word::Kind::Constant, "true", QStringLiteral("= 1"));
    add(Word::Kind::Constant, "false", QStringLiteral("= 0"));
}

const Word* Vocabulary::find(const QString& name, bool isCalled) const {
    const auto found = places_.constFind({name, isCalled});
    return found == places_.constEnd() ? nullptr : &words_[*found];
}

void Vocabulary::add(Word::Kind kind, const std::string& text, const QString& detail) {
    Word word{kind, toQt(text), detail};
    if (find(word.text, word.isCalled()))
        return;
    places_.insert({word.text, word.isCalled()}, words_.size());
    words_.push_back(std::move(word));
}

void Vocabulary::addSymbols(const std::vector<Variable>& variables) {
    for (const Variable& variable : variables) {
        const auto* list = std::get_if<std::vector<Value>>(&variable.values);
        if (!list)
            continue;
        const QString detail = QCoreApplication::translate("Vocabulary", "value of %1").arg(toQt(variable.name));
        for (const Value& value : *list)
            if (!isNumber(value))
                add(Word::Kind::Symbol, toSource(value), detail);
    }
}

} // namespace nos::ui
