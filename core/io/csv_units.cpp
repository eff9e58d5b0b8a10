#include "core/io/csv_units.h"

#include "core/base/text.h"

#include <algorithm>

namespace nos {
namespace {

bool isUnitSymbol(std::string_view word) {
    return isOneOf(word, {"m",  "g",  "s",  "A",   "K",   "mol", "cd", "Hz", "N",   "Pa",  "J",  "W",
                          "C",  "V",  "F",  "Ω",   "Ohm", "ohm", "S",  "T",  "H",   "l",   "L",  "M",
                          "Wh", "Ah", "VA", "var", "bar", "rad", "t",  "B",  "bit", "cal", "eV", "Nm"});
}

bool isUnitWord(std::string_view word) {
    for (const std::string_view prefix : {"", "p", "n", "u", "µ", "μ", "m", "c", "d", "h", "k", "M", "G"}) {
        if (word.starts_with(prefix) && isUnitSymbol(word.substr(prefix.size())))
            return true;
    }
    const std::string lower =
        lowerCase(word.size() > 2 && word.ends_with('s') ? word.substr(0, word.size() - 1) : word);
    return isOneOf(lower, {"sec",   "second", "min",   "minute", "h",      "hr",     "hour",   "d",       "day",
                           "year",  "deg",    "degc",  "degf",   "degree", "celsiu", "kelvin", "percent", "ppm",
                           "rpm",   "psi",    "db",    "lux",    "ft",     "inch",   "lb",     "mph",     "gal",
                           "meter", "metre",  "liter", "litre",  "watt",   "volt",   "amp",    "pu",      "pc",
                           "veh",   "count",  "unit",  "bool",   "eur",    "usd",    "€",      "$"});
}

} // namespace

bool isMarkedUnit(std::string_view cell) {
    return isOneOf(cell, {"-", "–", "—", "%", "℃"}) || cell.starts_with("°") || cell.starts_with('[') ||
           cell.starts_with('(');
}

bool isKnownUnit(std::string_view cell) {
    std::string plain(cell);
    for (const std::string_view sign : {"²", "³", "·", "*", "^-", "^", " ", "1", "2", "3"})
        plain = withReplaced(plain, sign, "/");
    std::vector<std::string_view> words = splitAt(plain, '/');
    std::erase(words, "");
    return isMarkedUnit(cell) || (!words.empty() && std::ranges::all_of(words, isUnitWord));
}

} // namespace nos
