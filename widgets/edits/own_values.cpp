#include "widgets/edits/own_values.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/edits/type_parts.h"
#include "widgets/fields/value_text.h"

#include <QCoreApplication>

#include <algorithm>

namespace nos::ui {

const Value* valueNamed(const std::vector<NamedValue>& values, std::string_view name) {
    const auto found = std::ranges::find(values, name, &NamedValue::name);
    return found == values.end() ? nullptr : &found->value;
}

void setNamedValue(std::vector<NamedValue>& values, const std::string& name, std::optional<Value> value) {
    if (!value)
        std::erase_if(values, [&](const NamedValue& entry) { return entry.name == name; });
    else if (const auto found = std::ranges::find(values, name, &NamedValue::name); found != values.end())
        found->value = std::move(*value);
    else
        values.push_back({name, std::move(*value)});
}

std::optional<Value> parseOwnValue(std::string_view text, const Type& type, const NamedValue& parameter) {
    if (trimmed(text).empty())
        return std::nullopt;
    if (const auto number = parseNumber(text))
        return *number + 0.0;
    Value value = parseValue(text);
    if (isNumber(parameter.value) && !isNumber(value) && !hasSymbol(type, toText(value)))
        throw TextError(toStd(QCoreApplication::translate("OwnValues", "%1 takes a number, like its default of %2.")
                                  .arg(toQt(parameter.name), toQt(toText(parameter.value)))),
                        {0, text.size()});
    return value;
}

void setSystemType(System& system, const Type& type) {
    system.type = type.name;
    std::erase_if(system.parameters,
                  [&](const NamedValue& own) { return !hasPart(type, TypePart::Parameter, own.name); });
    std::erase_if(system.fixed, [&](const NamedValue& own) { return !hasPart(type, TypePart::Input, own.name); });
}

} // namespace nos::ui
