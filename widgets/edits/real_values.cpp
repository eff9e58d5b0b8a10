#include "widgets/edits/real_values.h"

#include "core/language/tokens.h"
#include "widgets/fields/range_text.h"
#include "widgets/fields/value_text.h"

#include <QCoreApplication>

namespace nos::ui {

RealRange madeReal(const DomainValues& values, TypePart part) {
    constexpr double usualCells = 100;
    if (const auto* real = std::get_if<RealRange>(&values))
        return *real;
    Range ends = endsOf(values).value_or(Range{0, 1});
    if (const auto* list = std::get_if<std::vector<Value>>(&values);
        list && !list->empty() && std::ranges::all_of(*list, isNumber))
        ends = {std::get<double>(std::ranges::min(*list)), std::get<double>(std::ranges::max(*list))};
    if (!ends.hasFormulas() && ends.to.number <= ends.from.number)
        ends.to = ends.from.number + 1;
    return {ends.from, ends.to, part == TypePart::Variable ? std::optional<Quantity>(usualCells) : std::nullopt};
}

Range madeListed(const RealRange& range) {
    constexpr double partsOfShortRange = 10;
    const double length = decimal::difference(range.to.number, range.from.number);
    const bool isShort = !range.from.formula && !range.to.formula && length > 0 && length < 1;
    return {range.from, range.to, isShort ? decimal::quotient(length, partsOfShortRange) : 1};
}

DomainValues retyped(const DomainValues& values, TypePart part, std::string_view text) {
    const RealRange base = madeReal(values, part);
    const bool wasReal = std::holds_alternative<RealRange>(values);
    std::optional<RealRange> real = realRangeIn(text, base);
    if (const auto ends = !real && wasReal ? realRangeIn(std::string(text) + " real") : std::nullopt;
        ends && *ends == RealRange{ends->from, ends->to})
        real = realRangeIn(rangeText(*ends), base);
    if (!real)
        return parseDomain(text);
    if (part == TypePart::Input && *real != RealRange{real->from, real->to})
        throw TextError(
            QCoreApplication::translate("RealValues", "A real input has only a range. Write it as 9..11 real.")
                .toStdString(),
            {0, text.size()});
    return *real;
}

} // namespace nos::ui
