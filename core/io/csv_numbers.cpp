#include "core/io/csv_numbers.h"

#include "core/base/text.h"
#include "core/io/csv_cells.h"
#include "core/model/problem.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

/// A number as people write it.
struct Numeral {
    std::string plain;       ///< as parseNumber() takes it
    char decimalMark = 0;    ///< the point or the comma, if it shows which one the file uses
    bool isDoubtful = false; ///< like 1,234, whose mark may as well group thousands
};

/// The digits of a whole part whose groups of three are apart by one kind of mark.
std::optional<std::string> ungrouped(std::string_view whole) {
    const std::size_t first = whole.find_first_of(",. '");
    if (first == std::string_view::npos)
        return std::string(whole);
    if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0)
        return std::nullopt;
    std::string digits(whole.substr(0, first));
    for (std::size_t mark = first; mark < whole.size(); mark += 4) {
        if (whole[mark] != whole[first])
            return std::nullopt;
        digits += whole.substr(mark + 1, 3);
    }
    return digits.find_first_not_of("0123456789") == std::string::npos ? std::optional(digits) : std::nullopt;
}

std::string withPlainSigns(std::string_view text) {
    using Pair = std::pair<std::string_view, char>;
    constexpr std::array signs{Pair{"−", '-'},  Pair{"–", '-'},      Pair{"－", '-'},     Pair{"．", '.'},
                               Pair{"’", '\''}, Pair{"\u00A0", ' '}, Pair{"\u2009", ' '}, Pair{"\u202F", ' '},
                               Pair{"０", '0'}, Pair{"１", '1'},     Pair{"２", '2'},     Pair{"３", '3'},
                               Pair{"４", '4'}, Pair{"５", '5'},     Pair{"６", '6'},     Pair{"７", '7'},
                               Pair{"８", '8'}, Pair{"９", '9'}};
    std::string plain;
    while (!text.empty()) {
        const auto starts = [&](const Pair& pair) { return text.starts_with(pair.first); };
        const auto* sign =
            static_cast<unsigned char>(text[0]) < 0x80 ? signs.end() : std::ranges::find_if(signs, starts);
        plain += sign == signs.end() ? text[0] : sign->second;
        text.remove_prefix(sign == signs.end() ? 1 : sign->first.size());
    }
    return plain;
}

std::optional<Numeral> readNumeral(std::string_view original) {
    const std::string text = withPlainSigns(original);
    const std::size_t start = std::min(text.find_first_not_of("+-"), text.size());
    const std::size_t end = std::min(text.find_first_not_of("0123456789,. '", start), text.size());
    const std::string_view body = std::string_view(text).substr(start, end - start);

    Numeral numeral;
    std::size_t mark = body.find_last_of(",.");
    if (mark != std::string_view::npos && body.find(body[mark]) != mark) {
        numeral.decimalMark = body[mark] == ',' ? '.' : ',';
        mark = std::string_view::npos;
    }
    const std::string_view whole = body.substr(0, mark);
    const auto digits = ungrouped(whole);
    if (!digits)
        return std::nullopt;
    numeral.plain = text.substr(0, start) + *digits;
    if (mark != std::string_view::npos) {
        numeral.plain += "." + std::string(body.substr(mark + 1));
        numeral.decimalMark = body[mark];
        numeral.isDoubtful = whole.size() <= 3 && end == text.size() && ungrouped(body).has_value();
    }
    numeral.plain += text.substr(end);
    return parseNumber(numeral.plain) ? std::optional(numeral) : std::nullopt;
}

struct Doubt {
    std::string text;
    std::size_t line = 0;
};

/// What a table's numbers say of one decimal mark.
struct MarkEvidence {
    bool isUsed = false;
    std::optional<Doubt> doubt;
};

/// `isUsual` is whether the mark is what such a file would have, if no number tells.
void refuseDoubt(const MarkEvidence& own, const MarkEvidence& other, bool isUsual) {
    if (!own.doubt || (!other.isUsed && (own.isUsed || isUsual)))
        return;
    const std::string& text = own.doubt->text;
    std::string whole = text;
    whole.erase(whole.find_first_of(",."), 1);
    throw InputError("The number " + inQuotes(text) +
                         " is ambiguous: its mark may group thousands or start decimals. " + "Write " + whole + " or " +
                         text + "0.",
                     own.doubt->line);
}

} // namespace

bool isNumeral(std::string_view text) {
    return parseNumber(text) || readNumeral(text);
}

void unifyNumbers(CsvTable& table, char delimiter) {
    MarkEvidence comma;
    MarkEvidence point;
    const auto respell = [&](std::string_view part, std::size_t line) {
        const auto numeral = readNumeral(part);
        if (!numeral)
            return std::string(part);
        if (numeral->decimalMark != 0) {
            MarkEvidence& evidence = numeral->decimalMark == ',' ? comma : point;
            evidence.isUsed |= !numeral->isDoubtful;
            if (numeral->isDoubtful && !evidence.doubt)
                evidence.doubt = {std::string(part), line};
        }
        return numeral->plain;
    };
    const auto mayNeedWork = [](char byte) {
        return byte == ',' || byte == '.' || byte == ' ' || byte == '\'' || static_cast<unsigned char>(byte) >= 0x80;
    };
    for (CsvRow& row : table.rows) {
        for (std::string& cell : row.cells) {
            if (std::ranges::none_of(cell, mayNeedWork))
                continue;
            const std::vector<std::string_view> parts = choiceParts(cell);
            if (std::ranges::none_of(parts, isNumeral))
                continue;
            std::vector<std::string> respelt(parts.size());
            std::ranges::transform(parts, respelt.begin(),
                                   [&](std::string_view part) { return respell(part, row.line); });
            cell = joined(respelt, "|");
        }
    }
    refuseDoubt(comma, point, delimiter == ';');
    refuseDoubt(point, comma, delimiter != ';');
    if (comma.isUsed || comma.doubt)
        table.notes.emplace_back("Commas in numbers were read as decimal marks.");
}

} // namespace nos
