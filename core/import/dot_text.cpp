#include "core/import/dot_text.h"

#include "core/base/text.h"
#include "core/base/utf8.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace nos {
namespace {

/// Takes an entity such as &amp; or &#233; from the start of `rest`, or else one byte.
void takeCharacter(std::string_view& rest, std::string& text) {
    using Entity = std::pair<std::string_view, char32_t>;
    // Beside HTML's own, those that change what a label means.
    constexpr std::array entities{
        Entity{"amp", '&'},   Entity{"lt", '<'},     Entity{"gt", '>'},       Entity{"quot", '"'},
        Entity{"apos", '\''}, Entity{"nbsp", ' '},   Entity{"epsilon", U'ε'}, Entity{"lambda", U'λ'},
        Entity{"tau", U'τ'},  Entity{"Sigma", U'Σ'}, Entity{"not", U'¬'},     Entity{"and", U'∧'},
        Entity{"or", U'∨'},   Entity{"le", U'≤'},    Entity{"ge", U'≥'},      Entity{"ne", U'≠'},
        Entity{"rarr", U'→'}, Entity{"ndash", U'–'}, Entity{"hellip", U'…'}};
    const std::size_t end = rest[0] == '&' ? rest.substr(0, 12).find(';') : std::string_view::npos;
    unsigned code = 0;
    if (end != std::string_view::npos) {
        const std::string_view name = rest.substr(1, end - 1);
        const std::size_t digits = name.starts_with("#x") ? 2 : 1;
        if (const auto* entity = std::ranges::find(entities, name, &Entity::first); entity != entities.end())
            code = entity->second;
        else if (name.starts_with('#'))
            std::from_chars(name.data() + digits, name.data() + name.size(), code, digits == 2 ? 16 : 10);
    }
    const bool isEntity = code > 0 && code <= 0x10FFFF && !isHighSurrogate(code) && !isLowSurrogate(code);
    isEntity ? appendUtf8(text, code) : text.push_back(rest[0]);
    rest.remove_prefix(isEntity ? end + 1 : 1);
}

/// A line break or the end of a row starts a new line, and so does the end of a cell if `splitsCells`.
std::string htmlText(std::string_view rest, bool splitsCells) {
    std::string text;
    while (!rest.empty()) {
        if (rest[0] != '<') {
            takeCharacter(rest, text);
            if (text.back() == '\n')
                text.back() = ' ';
            continue;
        }
        const std::string tag = lowerCase(rest.substr(0, rest.find('>')));
        rest.remove_prefix(std::min(tag.size() + 1, rest.size()));
        if (tag.starts_with("<br") || tag.starts_with("</tr"))
            text += '\n';
        else if (tag.starts_with("</td"))
            text += splitsCells ? '\n' : ' ';
    }
    return text;
}

/// In a record, bars and braces set the fields apart, and <this> names a port.
std::string escapedText(std::string_view rest, std::string_view nodeName, bool isRecord) {
    std::string text;
    while (!rest.empty()) {
        if (rest[0] == '\\' && rest.size() > 1) {
            const bool isBreak = rest[1] == 'n' || rest[1] == 'l' || rest[1] == 'r';
            // Libraries write a character's code without doubling the backslash.
            const bool isCode =
                rest[1] == 'u' && rest.substr(2).find_first_not_of("0123456789abcdefABCDEF") >= 4 && rest.size() >= 6;
            text += isBreak ? "\n" : rest[1] == 'N' ? nodeName : isCode ? rest.substr(0, 2) : rest.substr(1, 1);
            rest.remove_prefix(2);
        } else if (isRecord && rest[0] == '<') {
            rest.remove_prefix(std::min(rest.find('>'), rest.size() - 1) + 1);
        } else if (isRecord && (rest[0] == '|' || rest[0] == '{' || rest[0] == '}')) {
            text += '\n';
            rest.remove_prefix(1);
        } else {
            takeCharacter(rest, text);
        }
    }
    return text;
}

std::vector<std::string> filledLines(std::string_view text) {
    std::vector<std::string> lines;
    for (const std::string_view line : splitAt(text, '\n')) {
        if (!stripped(line).empty())
            lines.emplace_back(stripped(line));
    }
    return lines;
}

} // namespace

std::string attributeOf(const graphviz::DotAttributes& attributes, std::string_view name) {
    const auto found = attributes.find(name);
    return found == attributes.end() ? std::string() : lowerCase(found->second.text);
}

std::vector<std::string> labelLines(const graphviz::DotNode& node) {
    const auto label = node.attributes.find("label");
    if (label == node.attributes.end())
        return {};
    const std::string& source = label->second.text;
    // Automata tools write record labels whatever the shape.
    const bool isRecord =
        attributeOf(node.attributes, "shape").ends_with("record") || source.find('|') != std::string::npos;
    std::string text = label->second.isHtml ? htmlText(source, true) : escapedText(source, node.name, isRecord);
    if (label->second.isHtml)
        std::ranges::replace(text, '|', '\n');
    return filledLines(text);
}

const graphviz::DotValue* labelOf(const graphviz::DotEdge& edge) {
    for (const std::string_view name : {"label", "xlabel", "taillabel", "headlabel"}) {
        if (const auto found = edge.attributes.find(name);
            found != edge.attributes.end() && !stripped(found->second.text).empty())
            return &found->second;
    }
    return nullptr;
}

std::vector<std::string> labelLines(const graphviz::DotEdge& edge) {
    const graphviz::DotValue* label = labelOf(edge);
    if (!label)
        return {};
    return filledLines(label->isHtml ? htmlText(label->text, false) : escapedText(label->text, "", false));
}

} // namespace nos
