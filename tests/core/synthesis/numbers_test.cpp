#include "core/base/text.h"
#include "core/io/model_file.h"
#include "tests/core/synthesis/designs.h"
#include "tests/support/paths.h"
#include "tests/support/suites.h"

#include <QTest>

#include <random>

using namespace nos;
using namespace nos::test;

class NumbersTest : public QObject {
    Q_OBJECT

    static Result designPitfall(const std::string& name, const DesignOptions& options = {}) {
        return design(*compileOrThrow(loadModel(dataPath("pitfalls/" + name + ".nos")).model), options);
    }

    /// Each variable becomes 1 if one way of writing the number differs from the literal, by however little.
    static std::string modelComparing(const std::string& number, const std::string& range) {
        const std::string text = R"j({"format": "nos/1", "constants": {"k": NUMBER},
            "lookups": [{"name": "cell", "columns": ["key"], "rows": [[0, NUMBER]]}],
            "types": [{"name": "T", "initial": [[NUMBER, NUMBER, 0, 0, 0, 0]],
              "variables": [{"name": "listed", "values": [NUMBER]}, {"name": "member", "values": RANGE},
                {"name": "a", "values": [0, 1]}, {"name": "b", "values": [0, 1]},
                {"name": "c", "values": [0, 1]}, {"name": "d", "values": [0, 1]}],
              "inputs": [{"name": "u", "values": [0]}],
              "next": {"listed": "k", "member": "listed", "a": "(k - (NUMBER)) * 1e30 != 0",
                "b": "(cell(0) - (NUMBER)) * 1e30 != 0", "c": "(listed - (NUMBER)) * 1e30 != 0",
                "d": "(member - (NUMBER)) * 1e30 != 0"}}],
            "systems": [{"name": "s", "type": "T"}],
            "controllers": [{"name": "same", "drives": ["s.u"], "spec": "[a + b + c + d == 0]+", "objective": "always"}]})j";
        return withReplaced(withReplaced(text, "NUMBER", number), "RANGE", range);
    }

private slots:
    void aNumberIsTheSameWhereverItIsWritten() {
        std::mt19937_64 random(1);
        const auto power = [](std::int64_t exponent) {
            return static_cast<std::int64_t>(std::llround(std::pow(10, exponent)));
        };
        const auto below = [&](std::int64_t limit) { return static_cast<std::int64_t>(random() % limit); };
        for (int round = 0; round < 1000; ++round) {
            const std::int64_t magnitude = round % 25 - 12;
            const std::int64_t digits = 1 + below(magnitude < -6 ? 6 : 12);
            const std::int64_t exponent = magnitude - digits + 1;
            const std::int64_t mantissa = (power(digits - 1) + below(9 * power(digits - 1))) * (below(4) == 0 ? -1 : 1);
            // Values must be further apart than the model's tolerance.
            const std::int64_t step = (1 + below(9)) * power(std::max<std::int64_t>(0, -7 - exponent));
            const auto spelt = [&](std::int64_t units) {
                return std::to_string(units) + "e" + std::to_string(exponent);
            };
            const std::int64_t before = below(8);
            const std::int64_t after = below(3);
            const std::string range = R"({"from": )" + spelt(mantissa - before * step) + R"(, "to": )" +
                                      spelt(mantissa + after * step) + R"(, "step": )" + spelt(step) + "}";
            const Model model = readModel(modelComparing(spelt(mantissa), range)).model;
            QVERIFY2(readModel(modelToText(model)).model == model, range.c_str());
            const auto network = compileOrThrow(model);
            const Domain& members = network->systems[0].type->variables()[1].values;
            QVERIFY2(members.size() == before + after + 1 && members.number(before) == std::stod(spelt(mantissa)),
                     range.c_str());
            QVERIFY2(design(*network, {}).verdict == Verdict::Solved, range.c_str());
        }
    }

    void aDistanceIsExactFarFromZero() { QCOMPARE(designPitfall("accuracy-large").verdict, Verdict::Solved); }

    void theBestAccuracyMayBeIrrational() {
        for (const char* name : {"best-accuracy-skip", "best-accuracy-error"})
            QCOMPARE(designPitfall(name, {.bestAccuracy = true}).controllers.at(0).levels.back().bestAccuracy.value(),
                     1.414213562);
    }
};

NOS_TEST(NumbersTest)
#include "numbers_test.moc"
