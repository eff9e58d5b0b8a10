#include "core/io/model_file.h"
#include "core/network/real_moves.h"
#include "core/network/warnings.h"
#include "tests/support/real_models.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;

namespace {

/// A tank that a source feeds.
constexpr const char* fedTank = R"j({"format": "nos/1", "period": 1, "types": [
    {"name": "Tank", "variables": [{"name": "h", "values": {"from": 0, "to": 4, "cells": 40}}], "initial": "h >= 1 && h <= 2",
     "inputs": [{"name": "u", "values": [0, 1]}, {"name": "q", "values": {"from": 0, "to": 1, "real": true}}],
     "rate": {"h": "u*q - h/4"}},
    {"name": "Source", "variables": [{"name": "f", "values": {"from": 0, "to": 1, "cells": 10}}], "initial": [0.55],
     "outputs": [{"name": "twice", "value": "2*f"}], "rate": {"f": "0.5 - f"}}],
  "systems": [{"name": "tank", "type": "Tank"}, {"name": "source", "type": "Source"}],
  "connections": [{"from": "source.f", "to": "tank.q"}],
  "controllers": [{"name": "pump", "drives": ["tank.u"], "reads": ["tank.h"], "spec": "[h >= 1 && h <= 3]+", "objective": "always"}]})j";

std::string tankWith(std::string_view from, std::string_view to) {
    return test::replaced(fedTank, from, to);
}

std::string warningsOf(const std::string& text) {
    const Model model = readModel(text).model;
    std::string all;
    for (const Problem& warning : findWarnings(model, *compileOrThrow(model)))
        all += warning.message;
    return all;
}

std::pair<StateId, StateId> endsOf(std::span<const StateId> states) {
    return {states.front(), states.back()};
}

} // namespace

class RealNetworkTest : public QObject {
    Q_OBJECT

    static std::pair<StateId, StateId> startsOf(const std::string& text) {
        return endsOf(test::networkOfText(text)->systems[0].initial);
    }

    static std::pair<StateId, StateId> cellsOfAtom(const std::string& text) {
        const auto network = test::networkOfText(text);
        std::vector<StateId> cells;
        for (StateId cell = 0; cell < 40; ++cell) {
            if (network->goals[0].spec->atomContains(0, {&cell, 1}))
                cells.push_back(cell);
        }
        return endsOf(cells);
    }

private slots:
    void faultsAreNamed_data() {
        QTest::addColumn<QString>("from");
        QTest::addColumn<QString>("to");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* from, const char* to, const char* cause) {
            QTest::newRow(cause) << from << to << cause;
        };
        row(R"("period": 1)", R"("period": 0)", "period must be positive");
        row(R"("cells": 40)", R"("cells": 2.5)", "must be whole");
        row(R"("cells": 40)", R"("cells": 1e9)", "limit");
        row(R"("cells": 40)", R"("real": true)", R"(needs "cells")");
        row(R"("cells": 40)", R"("cells": 40, "error": -1)", "error cannot be negative");
        row(R"("to": 4)", R"("to": 0)", "is empty");
        row(R"("to": 4)", R"("to": 1e-7)", "too narrow");
        row(R"("real": true)", R"("cells": 3)", "a real input has no");
        row(R"(, "real": true)", "", "cannot feed a listed input");
        row(R"("from": 0, "to": 1, "real")", R"("from": 0.1, "to": 1, "real")", "must cover");
        row("source.f", "source.twice", "ranges from 0 to 2");
        row(R"("tank.u")", R"("tank.q")", "cannot be driven");
        row("u*q - h/4", "{0, 1}", "cannot make a choice");
        row("u*q - h/4", "h > 1 ? 'full' : 0", "may give a symbol");
        row(R"("rate": {"h")", R"("next": {"h": "h"}, "rate": {"h")", "two formulas");
        row(R"("rate": {"h")", R"("rate": {"g")", R"(no variable "g")");
        row(R"("rate": {"h")", R"("table": [{"next": [1]}], "rate": {"h")", "has no table");
        row(R"("rate": {"h")", R"("metric": "discrete", "rate": {"h")", "manhattan");
        row(R"({"from": 0, "to": 4, "cells": 40})", "[0, 1, 2]", "only a real variable has a rate");
        row("h >= 1 && h <= 3]", "h >= 1.01 && h <= 1.19]", "throughout no cell");
        row("[0.55]", "[1.5]", "1.5 is not a state");
    }
    void faultsAreNamed() {
        QFETCH(QString, from);
        QFETCH(QString, to);
        QFETCH(QString, cause);
        NOS_VERIFY_CONTAINS(
            test::refusalOf([&] { test::networkOfText(tankWith(from.toStdString(), to.toStdString())); }),
            cause.toStdString());
    }

    void aListedVariableCannotFollowARealValue() {
        const std::string model = test::lonePlant(R"("variables": [{"name": "n", "values": [0, 1]}], "initial": [0],
            "inputs": [{"name": "w", "values": {"from": 0, "to": 1, "real": true}}], "next": {"n": "w"})");
        NOS_VERIFY_CONTAINS(test::refusalOf([&] { test::networkOfText(model); }), "next n: it follows a real value");
        QCOMPARE(test::networkOfText(test::replaced(model, R"("n": "w")", R"j("n": "round(w)")j"))
                     ->systems[0]
                     .type->inspect(0, std::array{0U})
                     .next.size(),
                 2U);
    }

    void initialCellsAreThoseWhereAStartMayBeMeasured() {
        using Ends = std::pair<StateId, StateId>;
        QCOMPARE(startsOf(fedTank), Ends(10, 19));
        QCOMPARE(startsOf(tankWith("h <= 2", "h <= 2.01")), Ends(10, 20));
        QCOMPARE(startsOf(tankWith("h >= 1 && h <= 2", "h == 1")), Ends(10, 10));
        QCOMPARE(startsOf(tankWith("h >= 1 && h <= 2", "h == 1 || h > 3.95")), Ends(10, 39));
        QCOMPARE(startsOf(tankWith("h >= 1 && h <= 2", "h >= 4")), Ends(39, 39));
        const std::string blurred = tankWith(R"("cells": 40)", R"("cells": 40, "error": 0.15)");
        QCOMPARE(startsOf(blurred), Ends(8, 21));
        QCOMPARE(startsOf(test::replaced(blurred, R"("h >= 1 && h <= 2")", "[1.02]")), Ends(8, 11));
    }

    void aPredicateHoldsOfACellOnlyThroughout() {
        using Ends = std::pair<StateId, StateId>;
        QCOMPARE(cellsOfAtom(fedTank), Ends(10, 29));
        QCOMPARE(cellsOfAtom(tankWith("h >= 1 && h <= 3]", "h > 1 && h < 3]")), Ends(11, 28));
        QCOMPARE(cellsOfAtom(tankWith("[h >= 1 && h <= 3]", "[1.05..3]")), Ends(11, 29));
        QCOMPARE(cellsOfAtom(tankWith("h >= 1 && h <= 3]", "h*(4 - h) >= 2.99]")), Ends(10, 29));
        QCOMPARE(cellsOfAtom(tankWith(R"("cells": 40)", R"("cells": 40, "error": 0.15)")), Ends(12, 27));
    }

    void aPointIsAsFarAsTheFarthestTrueValue() {
        const auto gapOf = [](const std::string& text, StateId cell) {
            return tidy(test::networkOfText(text)->goals[0].spec->gap(0, {&cell, 1}));
        };
        const std::string point = tankWith("[h >= 1 && h <= 3]", "0.23");
        QCOMPARE(gapOf(point, 2), 0.07);
        QCOMPARE(gapOf(point, 39), 3.77);
        QCOMPARE(gapOf(test::replaced(point, R"("cells": 40)", R"("cells": 40, "error": 0.01)"), 2), 0.08);
        QCOMPARE(gapOf(test::replaced(point, R"("cells": 40)", R"("cells": 40, "edge": "wrap")"), 39), 0.33);
        const std::string band = tankWith("h >= 1 && h <= 3]", "h <= 1]");
        QCOMPARE(gapOf(band, 38), 2.9);
        QCOMPARE(gapOf(test::replaced(band, R"("cells": 40)", R"("cells": 40, "edge": "wrap")"), 38), 0.2);
    }

    void aJointPredicateSpeaksOfTrueValues() {
        const auto network = test::networkOfText(tankWith(
            R"("spec": "[h >= 1 && h <= 3]+")", R"("plant": ["tank", "source"], "spec": "[tank.h >= source.twice]+")"));
        const Specification& spec = *network->goals[0].spec;
        QVERIFY(spec.atomContains(0, std::array{12U, 5U}));
        QVERIFY(!spec.atomContains(0, std::array{11U, 5U}));
        QCOMPARE(tidy(spec.gap(0, std::array{6U, 5U})), 0.2);
    }

    void aRateGetsTheWholeWayOfItsSource() {
        const auto network = test::networkOfText(fedTank);
        const SystemType& source = *network->systems[1].type;
        QCOMPARE(network->systems[1].watched, 1U);
        const auto isAbout = [](Interval found, double low, double high) {
            return found.contains({low, high}) && found.width() < high - low + 1e-3;
        };
        QVERIFY(isAbout(spanOf(source, 0, 0, Moment::AtTheStep), 0, 0.1));
        QVERIFY(isAbout(spanOf(source, 0, 0, Moment::ThroughStep), 0, 0.5 - 0.4 * std::exp(-1)));
        QVERIFY(isAbout(spanOf(source, 9, 1, Moment::AtTheStep), 1.8, 2));
    }

    void aFeederIsProvedToStayInRangeOrNot() {
        QVERIFY(test::networkOfText(fedTank)->staysInRange(1));
        const std::string rising = tankWith("0.5 - f", "0.01");
        QVERIFY(!test::networkOfText(rising)->staysInRange(1));
        QVERIFY(test::networkOfText(test::replaced(rising, R"("cells": 10)", R"("cells": 10, "edge": "stop")"))
                    ->staysInRange(1));
    }

    void aProofIsNoBetterThanThoseOfItsFeeders() {
        // The source stays in range only while the tank does.
        std::string loop = tankWith(
            R"("rate": {"f": "0.5 - f"})",
            R"("inputs": [{"name": "back", "values": {"from": 0, "to": 4, "real": true}}], "rate": {"f": "0.3 + back/10 - f"})");
        loop =
            test::replaced(loop, R"("connections": [)", R"("connections": [{"from": "tank.h", "to": "source.back"}, )");
        QVERIFY(test::networkOfText(loop)->staysInRange(1));
        loop = test::replaced(loop, "u*q - h/4", "2*u*q - h/4");
        QVERIFY(!test::networkOfText(loop)->staysInRange(1));
        loop = test::replaced(loop, R"("period")", R"("cooperation": "contracts", "period")");
        QVERIFY(test::networkOfText(loop)->staysInRange(1));
        QVERIFY(!test::networkOfText(test::replaced(loop, "always", "reach"))->staysInRange(1));
    }

    void warningsSayWhatWouldHelp() {
        QCOMPARE(warningsOf(fedTank), "");
        NOS_VERIFY_CONTAINS(warningsOf(tankWith(R"("period": 1)", R"("period": 0.01)")),
                            "too short for any control to leave a cell");
        NOS_VERIFY_CONTAINS(warningsOf(tankWith("h/4", "1/(h - 2.55)")), "no value where h is from 2.5 to 2.6");
        NOS_VERIFY_CONTAINS(warningsOf(tankWith("[h >= 1 && h <= 3]", "2")), "accuracy of at least 0.1");
        NOS_VERIFY_CONTAINS(warningsOf(test::replaced(tankWith("h >= 1 && h <= 2", "h <= 2"), R"("cells": 40)",
                                                      R"("cells": 40, "error": 0.01)")),
                            "measured outside its range");
    }
};

NOS_TEST(RealNetworkTest)

#include "real_network_test.moc"
