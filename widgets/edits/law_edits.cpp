#include "widgets/edits/law_edits.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/document/document.h"
#include "widgets/document/real_parts.h"
#include "widgets/edits/real_values.h"
#include "widgets/edits/type_edits.h"

#include <QCoreApplication>
#include <QRegularExpression>

namespace nos::ui {

namespace {

LawKind otherKind(LawKind kind) {
    return kind == LawKind::Rate ? LawKind::Next : LawKind::Rate;
}

void eraseLaw(Type& type, const std::string& variable, LawKind kind) {
    std::erase_if(lawsOf(type, kind), [&](const NamedFormula& law) { return law.name == variable; });
}

} // namespace

const NamedFormula* findLaw(const Type& type, const std::string& variable, LawKind kind) {
    const std::vector<NamedFormula>& laws = lawsOf(type, kind);
    const auto found = std::ranges::find(laws, variable, &NamedFormula::name);
    return found == laws.end() ? nullptr : &*found;
}

void setLaw(Type& type, const std::string& variable, LawKind kind, const std::string& formula) {
    const auto placeOf = [&](const std::string& name) {
        return std::ranges::find(type.variables, name, &Variable::name);
    };
    const auto place = placeOf(variable);
    const bool holdsKind =
        place != type.variables.end() && isRealSlot(*place) && !findLaw(type, variable, otherKind(kind));
    std::vector<NamedFormula>& laws = lawsOf(type, kind);
    if (trimmed(formula).empty() && !holdsKind) {
        eraseLaw(type, variable, kind);
    } else if (const auto found = std::ranges::find(laws, variable, &NamedFormula::name); found != laws.end()) {
        found->formula = formula;
    } else {
        const auto isLater = [&](const NamedFormula& law) { return placeOf(law.name) > place; };
        laws.insert(std::ranges::find_if(laws, isLater), {variable, formula});
    }
}

void switchLaw(Type& type, const std::string& variable, LawKind kind) {
    if (findLaw(type, variable, kind))
        return;
    const NamedFormula* old = findLaw(type, variable, otherKind(kind));
    const std::string formula = old ? old->formula : std::string();
    eraseLaw(type, variable, otherKind(kind));
    setLaw(type, variable, kind, formula);
}

void typeLaw(Document& document, std::size_t type, const std::string& variable, LawKind kind, const std::string& text) {
    static const QRegularExpression derivative(QStringLiteral(R"(^\s*d(\w+)\s*/\s*dt\s*=(?!=)\s*)"),
                                               QRegularExpression::UseUnicodePropertiesOption);
    const QRegularExpressionMatch match = derivative.match(toQt(text));
    if (!match.hasMatch())
        return document.modify<Type>(type, {}, [&](Type& edited) { setLaw(edited, variable, kind, text); });
    const std::size_t length = toStd(match.captured()).size();
    if (toStd(match.captured(1)) != variable)
        throw TextError(toStd(QCoreApplication::translate(
                                  "LawEdits", "This is the formula of %1. Write d%1/dt, or rename the variable.")
                                  .arg(toQt(variable))),
                        {0, length});
    const std::vector<Variable>& variables = document.model().types[type].variables;
    if (const auto slot = std::ranges::find(variables, variable, &Variable::name);
        slot != variables.end() && !isRealSlot(*slot))
        setPartValues(document, type, TypePart::Variable, slot - variables.begin(),
                      madeReal(slot->values, TypePart::Variable));
    document.modify<Type>(type, {}, [&](Type& edited) {
        eraseLaw(edited, variable, LawKind::Next);
        setLaw(edited, variable, LawKind::Rate, text.substr(length));
    });
}

} // namespace nos::ui
