#include "core/network/real_moves.h"
#include "tests/support/real_models.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;

constexpr const char* pushed = R"("variables": [{"name": "x", "values": {"from": 0, "to": 1, "cells": 10}}],
    "initial": "true", "inputs": [{"name": "w", "values": {"from": 0, "to": 2, "real": true}}], "rate": {"x": "RATE"})";

class CellsTest : public QObject {
    Q_OBJECT

    using States = std::vector<StateId>;

    /// Of a lone variable x, with the first value of each input.
    static States after(const std::string& range, const std::string& law, StateId state, const std::string& rest = "") {
        const auto network = test::networkOfText(test::lonePlant(
            R"("variables": [{"name": "x", "values": {)" + range + R"(}}], "initial": "true", )" + law, rest));
        States next;
        network->systems[0].type->successors(state, {}, next);
        return next;
    }

    static constexpr const char* tenths = R"("from": 0, "to": 1, "cells": 10)";

private slots:
    void aMeasurementFindsItsCell() {
        const Axis axis{0, 1, 10};
        QCOMPARE(axis.cellOf(0.7 + 0.1), 8U);
        QCOMPARE(axis.cellOf(0.79999), 7U);
        QCOMPARE(axis.cellOf(1), 9U);
        QVERIFY(!axis.cellOf(1.00001) && !axis.cellOf(-0.00001) && !axis.cellOf(std::nan("")));
        QCOMPARE((Axis{0, 1, 10, RangeEdge::Stop}.cellOf(-3)), 0U);
        QCOMPARE((Axis{0, 1, 10, RangeEdge::Wrap}.cellOf(-3.05)), 9U);
        QCOMPARE((Axis{0, 1, 10, RangeEdge::Wrap}.cellOf(1)), 0U);
    }

    void whatDoesNotMoveStaysInItsCell() {
        for (const StateId cell : {0, 4, 9}) {
            QCOMPARE(after(tenths, R"j("rate": {"x": "0*sin(x)"})j", cell), States{cell});
            QCOMPARE(after(tenths, R"("next": {"x": "x"})", cell), States{cell});
        }
    }

    void aMoveOfWholeCellsDoesNotSpread() {
        QCOMPARE(after(tenths, R"("rate": {"x": "2"})", 3, R"(, "period": 0.1)"), States{5});
        QCOMPARE(after(tenths, R"("next": {"x": "x - 0.1"})", 3), States{2});
        QCOMPARE(after(tenths, R"("next": {"x": "x - 0.1"})", 9), (States{8, 9}));
        QCOMPARE(after(tenths, R"("next": {"x": "x + 0.1000001"})", 3), (States{4, 5}));
        QCOMPARE(after(tenths, R"("next": {"x": "x + 0.1"})", 9), States{outsideState});
    }

    void aRateThatIsNeverNegativeDoesNotGoBack() {
        for (const char* rate : {"0.03*w", "0.03*w*w/2"}) {
            const auto network = test::networkOfText(test::lonePlant(test::replaced(pushed, "RATE", rate)));
            States next;
            network->systems[0].type->successors(4, std::array{0U}, next);
            QCOMPARE(next, (States{4, 5}));
        }
    }

    void anEndThatTheEquationsNeverCrossIsNotLeft() {
        QCOMPARE(after(tenths, R"("rate": {"x": "-x"})", 0), States{0});
        QCOMPARE(after(tenths, R"j("rate": {"x": "x*(1 - x)"})j", 9), States{9});
        QCOMPARE(after(tenths, R"j("rate": {"x": "-sqrt(x)"})j", 0), States{0});
        QCOMPARE(after(tenths, R"j("next": {"x": "min(x + 0.25, 1)"})j", 9), States{9});
        QCOMPARE(after(tenths, R"("rate": {"x": "-x - 0.0000000001"})", 0), (States{0, outsideState}));
        // Here a solution may go on through 0.
        QCOMPARE(after(tenths, R"j("rate": {"x": "-sqrt(abs(x))"})j", 0).back(), outsideState);
    }

    void anErrorCountsAtBothEndsOfAStep() {
        const std::string blurred = std::string(tenths) + R"(, "error": 0.06)";
        QCOMPARE(after(blurred, R"("rate": {"x": "0"})", 5), (States{3, 4, 5, 6, 7}));
        QCOMPARE(after(blurred, R"("next": {"x": "0.05"})", 5), (States{0, 1, outsideState}));
        QCOMPARE(after(blurred + R"(, "edge": "stop")", R"("next": {"x": "-7"})", 5), States{0});
    }

    void aRunGoesRoundARangeThatWraps() {
        const std::string circle = std::string(tenths) + R"(, "edge": "wrap")";
        QCOMPARE(after(circle, R"("rate": {"x": "3.15"})", 8), (States{0, 9}));
        QCOMPARE(after(circle, R"("next": {"x": "1e30*x"})", 8).size(), 10U);
    }

    void aFormulaWithNoValueCountsAsLeaving() {
        QCOMPARE(after(tenths, R"j("next": {"x": "0.5 + 0*sqrt(x - 0.35)"})j", 3).back(), outsideState);
        QCOMPARE(after(tenths, R"j("rate": {"x": "0.000001/(x - 0.35)"})j", 3).back(), outsideState);
        QCOMPARE(after(tenths, R"j("next": {"x": "x > 0.35 ? sqrt(9.81*(x - 0.35))/10 : 0"})j", 3), States{0});
    }

    void choicesAreKeptApart() {
        QCOMPARE(after(tenths, R"("next": {"x": "x + {-0.3, 0.3}"})", 4), (States{1, 7}));
        QCOMPARE(after(tenths,
                       R"("definitions": [{"name": "d", "value": "{0..1}"}], "next": {"x": "x + 0.2*d - 0.1*d"})", 4),
                 (States{4, 5}));
    }

    void listedVariablesFollowRealOnes() {
        const auto network = test::networkOfText(test::lonePlant(
            R"j("variables": [{"name": "x", "values": {"from": 0, "to": 4, "cells": 5}},
            {"name": "mode", "values": ["low", "high"]}, {"name": "price", "values": [5, 7, 9]}], "initial": "true",
            "next": {"x": "x", "mode": "x > 2 ? high : low", "price": "tariff(min(floor(x), 2))"})j",
            R"(, "lookups": [{"name": "tariff", "columns": ["n"], "rows": [[0, 5], [1, 9], [2, 7]]}])"));
        const SystemType& type = *network->systems[0].type;
        const auto nextOf = [&](double x) {
            std::string text;
            for (const StateLiteral& state : type.inspect(*type.findState(StateLiteral{x, "low", 5.0}), {}).next)
                text += toSource(std::span(state).subspan(1));
            return text;
        };
        QCOMPARE(nextOf(0.4), "<low, 5>");
        QCOMPARE(nextOf(1.2), "<low, 5><low, 9>");
        QCOMPARE(nextOf(2), "<low, 7><low, 9><high, 7><high, 9>");
        QCOMPARE(nextOf(3.6), "<high, 7>");
    }
};

NOS_TEST(CellsTest)

#include "cells_test.moc"
