// These reach members named `slots`, which is a macro of Qt's.
#pragma push_macro("slots")
#undef slots
#include "core/language/operations.h"
#include "core/real/interval.h"
#include "core/real/tape.h"
#pragma pop_macro("slots")
#include "tests/support/suites.h"

#include <QTest>
#include <mpfi.h>
#include <numbers>
#include <random>

using namespace nos;

namespace {

constexpr int trialCount = 20'000;

/// An interval of MPFI, with far more digits than a double.
class Exact {
public:
    explicit Exact(Interval from = 0) {
        mpfi_init2(value_, 200);
        mpfi_interv_d(value_, from.low, from.high);
    }
    ~Exact() { mpfi_clear(value_); }
    Exact(const Exact&) = delete;
    Exact& operator=(const Exact&) = delete;

    mpfi_ptr get() { return value_; }
    Interval roundedOutward() { return {mpfr_get_d(&value_->left, MPFR_RNDD), mpfr_get_d(&value_->right, MPFR_RNDU)}; }

private:
    mpfi_t value_;
};

class Intervals {
public:
    explicit Intervals(std::uint32_t seed) : random_(seed) {}

    double number() {
        const double unit = std::uniform_real_distribution(-1.0, 1.0)(random_);
        switch (random_() % 8) {
        case 0:
            return 0;
        case 1:
            return std::round(unit * 8) / 2;
        case 2:
            return std::round(unit * 40) * std::numbers::pi / 2;
        case 3:
            return std::ldexp(unit, static_cast<int>(random_() % 2060) - 1060);
        case 4:
            return std::ldexp(unit, static_cast<int>(random_() % 80) - 40);
        default:
            return unit * 8;
        }
    }

    Interval next() {
        const double first = number();
        const auto kind = random_() % 4;
        return hull(first, kind == 0   ? first
                           : kind == 1 ? number()
                                       : first + std::ldexp(number(), -static_cast<int>(random_() % 50)));
    }

    double within(Interval interval) {
        const double share = std::clamp(std::uniform_real_distribution(-0.5, 1.5)(random_), 0.0, 1.0);
        return std::clamp(interval.low * (1 - share) + interval.high * share, interval.low, interval.high);
    }

private:
    std::mt19937 random_;
};

std::string shown(Interval interval) {
    return QString::asprintf("[%.17g, %.17g]", interval.low, interval.high).toStdString();
}

} // namespace

class IntervalTest : public QObject {
    Q_OBJECT

    /// Ours must hold MPFI's wherever it has a value, and be hardly wider in most trials.
    template <typename Ours, typename Theirs>
    static void compare(const char* name, const Ours& ours, const Theirs& theirs) {
        Intervals intervals(qHash(QByteArray(name)));
        int defined = 0;
        int tight = 0;
        for (int trial = 0; trial < trialCount; ++trial) {
            const Interval a = intervals.next();
            const Interval b = intervals.next();
            const Interval found = ours(a, b);
            if (!found.isDefined())
                continue;
            Exact result;
            theirs(result.get(), Exact(a).get(), Exact(b).get());
            const Interval exact = result.roundedOutward();
            QVERIFY2(found.contains(exact), (name + (" of " + shown(a)) + " and " + shown(b) + " is " + shown(exact) +
                                             ", not within " + shown(found))
                                                .c_str());
            ++defined;
            tight +=
                !exact.isBounded() || (exact + plusOrMinus(1e-13 * exact.magnitude() + 1e-280)).contains(found) ? 1 : 0;
        }
        QVERIFY2(defined > trialCount / 8 && tight > defined * 9 / 10, name);
    }

    static void compare(const char* name, Interval (*ours)(Interval), int (*theirs)(mpfi_ptr, mpfi_srcptr)) {
        compare(
            name, [&](Interval a, Interval) { return ours(a); },
            [&](mpfi_ptr result, mpfi_ptr a, mpfi_ptr) { theirs(result, a); });
    }

private slots:
    void arithmeticHoldsMpfis() {
        compare("sum", std::plus<Interval>(), mpfi_add);
        compare("difference", std::minus<Interval>(), mpfi_sub);
        compare("product", std::multiplies<Interval>(), mpfi_mul);
        compare("quotient", std::divides<Interval>(), mpfi_div);
        compare("square", square, mpfi_sqr);
        compare("abs", nos::abs, mpfi_abs);
    }

    void functionsHoldMpfis() {
        compare("exp", nos::exp, mpfi_exp);
        compare("log", nos::log, mpfi_log);
        compare("atan", nos::atan, mpfi_atan);
        compare("tanh", nos::tanh, mpfi_tanh);
        compare("sin", nos::sin, mpfi_sin);
        compare("cos", nos::cos, mpfi_cos);
        compare("tan", nos::tan, mpfi_tan);
        compare(
            "sqrt", [](Interval a, Interval) { return a.low < 0 ? Interval::undefined() : nos::sqrt(a); },
            [](mpfi_ptr result, mpfi_ptr a, mpfi_ptr) { mpfi_sqrt(result, a); });
        // MPFI has no value at the origin, and minds the sign of a zero.
        compare(
            "atan2",
            [](Interval y, Interval x) {
                return y.contains(0) && x.low <= 0 ? Interval::undefined() : nos::atan2(y, x);
            },
            mpfi_atan2);
    }

    void powersHoldMpfis() {
        compare(
            "pow",
            [](Interval a, Interval b) {
                return a.low > 0 && !b.isPoint() && a != 1 ? nos::pow(a, b) : Interval::undefined();
            },
            [](mpfi_ptr result, mpfi_ptr a, mpfi_ptr b) {
                mpfi_log(result, a);
                mpfi_mul(result, result, b);
                mpfi_exp(result, result);
            });
        compare(
            "fourth power", [](Interval a, Interval) { return nos::pow(a, 4); },
            [](mpfi_ptr result, mpfi_ptr a, mpfi_ptr) {
                mpfi_sqr(result, a);
                mpfi_sqr(result, result);
            });
    }

    /// This covers what MPFI lacks: tests, rounding and remainders, with the language's tolerance.
    void everyOperationHoldsWhatTheLanguageGives() {
        for (int number = 0; number <= static_cast<int>(Operation::Atan2); ++number) {
            const auto operation = static_cast<Operation>(number);
            Terms terms;
            const std::array unknowns{terms.unknown(0), terms.unknown(1), terms.unknown(2)};
            const Tape tape(terms, std::array{terms.apply(operation, std::span(unknowns).first(arityOf(operation)))});
            Intervals intervals(number);
            TapeRunner runner;
            for (int trial = 0; trial < trialCount; ++trial) {
                const std::array box{intervals.next(), intervals.next(), intervals.next()};
                const std::array point{intervals.within(box[0]), intervals.within(box[1]), intervals.within(box[2])};
                runner.run(tape, box);
                // An overflow is an infinite end, and the decimal arithmetic of the language rounds.
                const Interval found = runner.result(0);
                if (!found.isBounded() || std::max({box[0].magnitude(), box[1].magnitude()}) > 1e6)
                    continue;
                const double value = applyOperation(operation, std::span(point).first(arityOf(operation)));
                const double rounding = 1e-15 * (std::abs(point[0]) + std::abs(point[1]) + std::abs(value));
                QVERIFY2((found + plusOrMinus(rounding)).contains(value),
                         ("operation " + std::to_string(number) + " of " + shown(box[0]) + " and " + shown(box[1]) +
                          " gives " + shown(value) + ", not within " + shown(found))
                             .c_str());
            }
        }
    }

    void whatHasNoValueSomewhereIsUndefined() {
        for (const Interval found :
             {Interval(1) / Interval(-1, 1), Interval(1) / Interval(0, 1), nos::sqrt({-0.1, 1}), nos::log({0, 1}),
              nos::tan({1, 2}), nos::pow({-1, 1}, 0.5), nos::pow({0, 1}, -1), modulo(1, {0, 1})}) {
            QVERIFY(!found.isDefined());
            for (const Interval later :
                 {found + 1, 1 - found, found * 0, 2 * found, found * Interval(-1, 1), found / 2, nos::min(found, 0),
                  nos::max(0, found), nos::abs(found), nos::sin(found), nos::floor(found), nos::round(found),
                  nos::exp(found), hull(0, found), truthOf(found)})
                QVERIFY(!later.isDefined());
        }
    }

    void anExactZeroStaysOne() {
        for (const Interval zero : {Interval(0.1) - 0.1, Interval::everything() * 0, Interval(0) / 3, nos::sin(0),
                                    nos::tan(0), nos::sqrt(0), nos::log(1)})
            QVERIFY(zero.isZero());
        QCOMPARE((Interval(0, 2) * 1962).low, 0.0);
    }
};

NOS_TEST(IntervalTest)

#include "interval_test.moc"
