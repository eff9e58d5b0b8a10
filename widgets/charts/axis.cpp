#include "widgets/charts/axis.h"

#include "core/model/value.h"

#include <cmath>

namespace nos::ui {

double tickStep(Span span, double mostParts, double least) {
    const double wanted = std::max({span.length() / std::max(mostParts, 1.0), least, tolerance});
    const double power = std::pow(10.0, std::floor(std::log10(wanted)));
    for (const double factor : {1.0, 2.0, 5.0})
        if (factor * power >= wanted * (1 - tolerance))
            return factor * power;
    return 10 * power;
}

std::vector<double> ticksIn(Span span, double mostParts, double least) {
    const double step = tickStep(span, mostParts, least);
    const double first = std::ceil(span.low / step - tolerance);
    std::vector<double> ticks;
    for (int index = 0; index <= mostParts + 1 && (first + index) * step <= span.high + tolerance; ++index)
        ticks.push_back((first + index) * step);
    return ticks;
}

Span roundedOutwards(Span span, double least) {
    constexpr double noise = 1e-6;
    const double step = tickStep(span, 20, least);
    const Span round{std::floor(span.low / step + noise) * step, std::ceil(span.high / step - noise) * step};
    return round.length() > 0 ? round : round.widenedBy(step);
}

QString numberText(double number) {
    if (std::isinf(number))
        return QStringLiteral("∞");
    const double size = std::abs(tidy(number));
    // Whole numbers keep all their digits, or neighbouring values and steps would look the same.
    const QString digits = QString::number(size, 'g', size == std::floor(size) ? 15 : 7);
    return tidy(number) < 0 ? QStringLiteral("−") + digits : digits;
}

} // namespace nos::ui
