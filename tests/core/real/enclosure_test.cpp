#include "core/real/cell_stepper.h"
#include "tests/core/real/real_steps.h"
#include "tests/support/real_models.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using test::Findings;
using test::holdAgainstRuns;
using test::Trial;

namespace {

/// x and y, from -2 to 2 in 80 cells unless `xRange` says otherwise.
std::string planeWith(const std::string& laws, double period,
                      const std::string& xRange = R"("from": -2, "to": 2, "cells": 80)") {
    return test::lonePlant(R"("variables": [{"name": "x", "values": {)" + xRange +
                               R"(}}, {"name": "y", "values": {"from": -2, "to": 2, "cells": 80}}],
        "initial": "true", "inputs": [{"name": "u", "values": [-1, 0, 1]}, {"name": "w", "values": {"from": -0.05, "to": 0.1, "real": true}}], )" +
                               laws,
                           R"(, "period": )" + std::to_string(period));
}

std::string flowWith(const std::string& x, const std::string& y, double period,
                     const std::string& xRange = R"("from": -2, "to": 2, "cells": 80)") {
    return planeWith(R"("rate": {"x": ")" + x + R"(", "y": ")" + y + "\"}", period, xRange);
}

} // namespace

class EnclosureTest : public QObject {
    Q_OBJECT

    /// Every cell has a bound, which is no more than `mostExcess` cells wider in x than the runs.
    static void check(const std::string& model, double mostExcess, Trial trial = {}) {
        const Findings found = holdAgainstRuns(model, trial);
        QVERIFY2(found.fault.empty(), found.fault.c_str());
        QVERIFY2(found.bounded == trial.cells, model.c_str());
        QVERIFY2(found.excess <= mostExcess, (std::to_string(found.excess) + " cells too many in " + model).c_str());
    }

private slots:
    void affineFlows() {
        check(flowWith("y", "u + w", 0.5), 0.5);
        check(flowWith("2*pi*y", "-2*pi*x + w", 1), 2.5, {.parts = 256});
        check(flowWith("0.8*x + u - w", "x - y", 1), 1.5);
    }

    void smoothFlows() {
        check(flowWith("y", "u - 9.81*sin(x)", 0.1), 0.3);
        check(flowWith("y", "(1 - x*x)*y - x + u + w", 0.3), 0.7);
        check(flowWith("cos(3*y) + u*exp(-x*x)", "tanh(x) - pow(y, 3)/4", 0.4), 1);
        check(flowWith("atan2(y, 4 + x) + log(4 + x)*u", "pow(1.5, x)/(5 + y) - tan(x/4)", 0.4), 0.5);
    }

    void kinkedFlows() {
        const Trial fine{.parts = 512, .slack = 1e-5};
        check(flowWith("u - abs(x - 0.13)", "min(x, -y)", 0.5), 0.3, fine);
        check(flowWith("clamp(5*y, -1, 1)", "-y*abs(y) + max(u, x) + w", 0.3), 1, fine);
        check(flowWith("sqrt(abs(x)) + u", "0", 0.5), 0.5, {.parts = 1024, .slack = 2e-4});
        check(flowWith("x > y ? -sqrt(x - y) : sqrt(y - x)", "u/4", 0.5), 1.5, {.parts = 1024, .slack = 2e-4});
    }

    void flowsWithJumps() {
        const Trial chattering{.parts = 1024, .slack = 2e-3};
        check(flowWith("x > 0.33 ? -1 : 1", "0", 1), 0.3, chattering);
        check(flowWith("y", "u - (y > 0 ? 0.5 : -0.5)", 0.4), 0.7, chattering);
        check(flowWith("x == 0.5 ? -1 : 1", "0", 1), 5, {.parts = 1024, .slack = 2e-3, .cells = 200, .runs = 2});
    }

    void stiffFlows() {
        const Trial stiff{.parts = 4096, .cells = 12, .runs = 4};
        check(flowWith("400*(u - x)", "x - y", 1), 0.1, stiff);
        check(flowWith("-300*(x + pow(x, 3) - u)", "-y", 1), 0.5, stiff);
        check(flowWith("1000*(sin(y) - x)", "u - y", 0.5), 1, stiff);
        check(flowWith("-200*abs(x)*x + 50*u", "0", 1), 0.5, stiff);
    }

    void stoppingAndWrappingEdges() {
        const Trial fine{.parts = 1024, .slack = 1e-3};
        check(flowWith("u*u - sqrt(x)", "0", 0.5, R"("from": 0, "to": 2, "cells": 40, "edge": "stop")"), 0.3, fine);
        check(flowWith("y", "-6*x + 8*u", 0.5, R"("from": -1, "to": 1, "cells": 40, "edge": "stop")"), 2, fine);
        // Nothing depends on x here, and it may turn round after it has stopped.
        for (const char* error : {"0", "0.03"})
            check(flowWith("y", "8*u - y*abs(y) + w", 0.5,
                           std::string(R"("from": -0.3, "to": 0.3, "cells": 12, "edge": "stop", "error": )") + error),
                  2.5, fine);
        check(flowWith("3*y", "u - sin(x)", 0.3, R"("from": "-pi", "to": "pi", "cells": 60, "edge": "wrap")"), 0.3);
        check(flowWith("2 + x", "x", 0.3, R"("from": -1, "to": 1, "cells": 40, "edge": "wrap")"), 2, fine);
        // Only at the very end of its range does this rate point back.
        check(flowWith("0.5 - 0.3*floor(2*x)", "0", 0.6, R"("from": -1, "to": 1, "cells": 4, "edge": "wrap")"), 1,
              {.parts = 1024, .slack = 2e-3});
    }

    void maps() {
        check(planeWith(R"j("next": {"x": "x*(1 - x)/3 + sin(4*y)*u + w", "y": "x > y ? y : -x"})j", 1), 1.2);
        check(planeWith(R"j("next": {"x": "exp(-20000*pow(x - 0.525, 2))", "y": "y + w"})j", 1), 1);
    }

    void aSolutionThatEscapesHasNoBound() {
        const auto network = test::networkOfText(flowWith("x*x", "0", 1));
        CellStepper stepper(*network->systems[0].type->abstraction());
        Budget budget;
        QCOMPARE(stepper.step(std::array{79U, 0U, 0U, 0U}, {}, budget).leaving, CellStep::Leaving::Unbounded);
        QVERIFY(!stepper.step(std::array{30U, 0U, 0U, 0U}, {}, budget).mayLeave());
    }

    void randomEquations() {
        const std::uint32_t count =
            qEnvironmentVariableIsSet("NOS_SEEDS") ? qEnvironmentVariableIntValue("NOS_SEEDS") : 80;
        int bounded = 0;
        for (std::uint32_t seed = 0; seed < count; ++seed) {
            const Findings found = holdAgainstRuns(test::randomEquations(seed),
                                                   {.parts = 384, .slack = 5e-3, .cells = 8, .runs = 5}, seed);
            QVERIFY2(found.fault.empty(), found.fault.c_str());
            bounded += found.bounded;
        }
        QVERIFY(bounded > static_cast<int>(count) * 7);
    }
};

NOS_TEST(EnclosureTest)

#include "enclosure_test.moc"
