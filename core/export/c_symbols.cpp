#include "core/export/c_symbols.h"

#include "core/base/text.h"

#include <algorithm>
#include <cctype>

namespace nos::exporting {
namespace {

std::string capitalsOf(std::string_view text) {
    return upperCase(identifierPart(text, "value"));
}

/// Signs that change what a value means become words. A hyphen within a symbol is no sign.
std::string withSignsSpelt(const Value& value) {
    static const std::map<char, std::string_view> words{{'-', " MINUS "}, {'+', " PLUS "}, {'<', " LT "}, {'>', " GT "},
                                                        {'=', " EQ "},    {'!', " NOT "},  {'~', " NOT "}};
    const std::string text = toText(value);
    const auto isWordAt = [&](std::size_t at) {
        return at < text.size() && std::isalnum(static_cast<unsigned char>(text[at])) != 0;
    };
    std::string spelt;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto word = words.find(text[at]);
        const bool isHyphen = text[at] == '-' && !isNumber(value) && at > 0 && isWordAt(at - 1) && isWordAt(at + 1);
        if (word == words.end() || isHyphen)
            spelt += text[at];
        else
            spelt += word->second;
    }
    return spelt;
}

std::string shownBeside(const Value& value) {
    return isNumber(value) ? toText(value) : '"' + toText(value) + '"';
}

} // namespace

std::string CSymbols::stemOf(const std::string& prefix, const ExportedField& field) {
    return upperCase(prefix + "_" + field.identifier);
}

void CSymbols::add(const std::string& prefix, const ExportedField& field) {
    if (field.values->isNumeric())
        return;
    std::vector<Group>& groups = groups_[prefix];
    const std::string stem = stemOf(prefix, field);
    const bool isNewPort = std::ranges::none_of(
        groups, [&](const Group& group) { return std::ranges::count(group.ports, field.name) > 0; });
    const auto found = std::ranges::find(groups, stem, &Group::stem);
    Group& group = found != groups.end() ? *found : groups.emplace_back(Group{stem, {}, {}, {}});
    if (std::ranges::count(group.ports, field.name) == 0)
        group.ports.push_back(field.name);
    for (ValueIndex index = 0; index < field.values->size(); ++index) {
        const Value value = field.values->at(index);
        const auto [entry, isNew] = group.codes.try_emplace(tidied(value), group.constants.size());
        if (isNew)
            group.constants.push_back({value, {}});
        if (!isNewPort)
            continue;
        std::vector<std::string>& plainNames = group.constants[entry->second].plainNames;
        plainNames.push_back(names_.claim(stem + "_" + capitalsOf(toText(value))));
        if (tidied(value) != value)
            plainNames.push_back(names_.claim(stem + "_" + capitalsOf(toText(tidied(value)))));
    }
}

CSymbols::Codes CSymbols::codesOf(const std::string& prefix, const ExportedField& field) const {
    if (field.values->isNumeric())
        return {};
    const Group& group = *std::ranges::find(groups_.at(prefix), stemOf(prefix, field), &Group::stem);
    Codes codes(field.values->size());
    for (ValueIndex index = 0; index < codes.size(); ++index)
        codes[index] = group.codes.at(tidied(field.values->at(index)));
    return codes;
}

std::string CSymbols::nameOf(const Group& group, const Constant& constant) {
    const std::string part = capitalsOf(withSignsSpelt(constant.value));
    std::string name = group.stem + "_" + part;
    if (std::ranges::count(constant.plainNames, name) > 0)
        return name;
    if (!names_.isTaken(name))
        return names_.claim(name);
    if (std::isdigit(static_cast<unsigned char>(part.front())) != 0)
        return names_.claim(group.stem + "_PLUS_" + part);
    const bool hasSign = part != capitalsOf(toText(constant.value));
    return hasSign || constant.plainNames.empty() ? names_.claim(name) : constant.plainNames.front();
}

std::string CSymbols::declare(const Group& group) {
    std::string current;
    std::string old;
    for (std::size_t code = 0; code < group.constants.size(); ++code) {
        const Constant& constant = group.constants[code];
        const std::string name = nameOf(group, constant);
        const auto lineOf = [&](const std::string& identifier, const std::string& remark) {
            return "    " + identifier + " = " + std::to_string(code) + ", " +
                   inlineComment(remark + shownBeside(constant.value)) + "\n";
        };
        current += lineOf(name, "");
        for (const std::string& plain : constant.plainNames) {
            if (plain != name)
                old += lineOf(plain, "old name for ");
        }
    }
    return inlineComment("The values of " + joined(group.ports, " and ") + ".") + "\nenum {\n" + current + old + "};\n";
}

std::string CSymbols::declare(const std::string& prefix) {
    std::string text;
    for (const Group& group : groups_[prefix])
        text += declare(group);
    return text;
}

} // namespace nos::exporting
