#pragma once

#include <cstdint>

/// Arithmetic on numbers as they were written. A double only comes near 10000000.2, and adding 0.1 to it misses
/// 10000000.3 by more than the model's tolerance. Where the operands and the result are decimals of up to 15 digits and
/// 22 places, these give the double that the result's own digits would; elsewhere they are the machine's operations.
namespace nos::decimal {

double sum(double a, double b);
inline double difference(double a, double b) {
    return sum(a, -b);
}
double product(double a, double b);
double quotient(double a, double b);
/// With the sign of `b`, which is not 0.
double remainder(double a, double b);

/// `count` numbers, from `first` in steps of `step`.
class Progression {
public:
    Progression() = default;
    Progression(double first, double step, double count);

    double at(double index) const { return (first_ + index * step_) / scale_ + 0.0; }
    /// Where a number would stand, with a fraction if it lies between two.
    double indexOf(double number) const { return (number * scale_ - first_) / step_; }
    bool operator==(const Progression&) const = default;

private:
    /// Both are whole if they can be made so by the scale.
    double first_ = 0;
    double step_ = 1;
    double scale_ = 1;
};

} // namespace nos::decimal
