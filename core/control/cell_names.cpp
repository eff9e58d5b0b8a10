#include "core/control/cell_names.h"

#include "core/base/text.h"

#include <cmath>

namespace nos {
namespace {

double withFewestDecimals(double number, double slack) {
    constexpr int mostExactDecimals = 22;
    double scale = 1;
    for (int decimals = 0; decimals <= mostExactDecimals; ++decimals, scale *= 10) {
        const double rounded = std::round(number * scale) / scale + 0.0;
        if (std::abs(rounded - number) <= slack)
            return rounded;
    }
    return number;
}

} // namespace

Value nameInFiles(const Domain& domain, ValueIndex index) {
    const Axis* axis = domain.axis();
    return axis ? withFewestDecimals(domain.number(index), axis->width() / 20) : domain.at(index);
}

std::string describeCells(const Axis& axis, ValueIndex first, ValueIndex last) {
    const auto end = [&](ValueIndex cell) {
        return formatNumber(withFewestDecimals(axis.endOf(cell), axis.width() / 1000));
    };
    return end(first) + " to " + end(last + 1);
}

} // namespace nos
