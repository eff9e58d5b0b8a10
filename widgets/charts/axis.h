#pragma once

#include <QString>

#include <cmath>
#include <vector>

namespace nos::ui {

/// A closed range of numbers.
struct Span {
    double low = 0;
    double high = 0;

    double length() const { return high - low; }
    Span joinedWith(Span other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
    Span widenedBy(double margin) const { return {low - margin, high + margin}; }
    bool operator==(const Span&) const = default;
};

/// Maps numbers to pixels along one axis.
struct Scale {
    Span values;
    double from = 0; ///< the pixel of values.low
    double to = 0;

    double operator()(double value) const { return from + (value - values.low) * unit(); }
    double valueAt(double pixel) const { return values.low + (pixel - from) / unit(); }
    double unit() const { return (to - from) / values.length(); }
};

/// The least of 1, 2, 5, 10, 20… times a power of ten that is no less than `least` and cuts the span into at most
/// `mostParts`.
double tickStep(Span span, double mostParts, double least = 0);
/// The multiples of tickStep() within the span.
std::vector<double> ticksIn(Span span, double mostParts, double least = 0);
/// To round numbers, at least `least` apart, that lie a little further out.
Span roundedOutwards(Span span, double least);
/// Whether the short way between two values crosses the end of a range that wraps after `turn`, which is 0 if it does
/// not. No line joins them.
inline bool crossesSeam(double a, double b, double turn) {
    return turn > 0 && std::abs(a - b) > turn / 2;
}
/// Short, and with a true minus sign.
QString numberText(double number);

} // namespace nos::ui
