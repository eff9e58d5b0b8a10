#include "core/io/result_file.h"
#include "tests/core/synthesis/designs.h"
#include "tests/support/random_model.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"
#include "tests/support/tank_row.h"

#include <QTest>

using namespace nos;

/// Design for plants of several systems.
class JointTest : public QObject {
    Q_OBJECT

    /// The same model with its parameters and fixed inputs written into a type for each system.
    static Model writtenOut(Model model) {
        for (std::size_t n = 0; n < model.systems.size(); ++n) {
            Type& type = model.types[n];
            for (const NamedValue& own : std::exchange(model.systems[n].parameters, {}))
                std::ranges::find(type.parameters, own.name, &NamedValue::name)->value = own.value;
            for (const NamedValue& fixed : std::exchange(model.systems[n].fixed, {}))
                std::ranges::find(type.inputs, fixed.name, &Variable::name)->values = std::vector{fixed.value};
        }
        return model;
    }

    /// Pairs of tanks, each under a controller of its own that names them.
    static Model pairs(int count) {
        Model model = test::tankRow(2 * count);
        model.controllers.clear();
        for (int pair = 0; pair < count; ++pair) {
            const std::string& a = model.systems[2 * pair].name;
            const std::string& b = model.systems[2 * pair + 1].name;
            model.controllers.push_back(
                {.name = "c" + a,
                 .drives = {{Port{a, "v"}}, {Port{b, "v"}}},
                 .spec = std::string(".* [").append(a).append(".h - ").append(b).append(".h == 3]"),
                 .objective = Objective::Settle});
        }
        return model;
    }

private slots:
    void ownValuesMeanWhatTheyDoInATypeOfTheirOwn() {
        for (std::uint32_t seed = 0; seed < 60; ++seed) {
            const Model model = test::randomJointModel(seed);
            const Result own = design(*compileOrThrow(model));
            const Result typed = design(*compileOrThrow(writtenOut(model)));
            for (std::size_t goal = 0; goal < own.controllers.size(); ++goal)
                QCOMPARE(test::answersOf(own.controllers[goal].levels.back()),
                         test::answersOf(typed.controllers[goal].levels.back()));
        }
    }

    void settlingAsksMoreThanRepeating() {
        int between = 0;
        for (std::uint32_t seed = 0; seed < 150; ++seed) {
            Model model = test::randomJointModel(seed);
            if (model.controllers[0].objective != Objective::Settle || model.cooperation != Cooperation::None)
                continue;
            const auto wonBy = [&] {
                return *design(*compileOrThrow(model), {.level = wholeLevel})
                            .controllers[0]
                            .levels.back()
                            .winningInitial;
            };
            const std::vector<StartId> settling = wonBy();
            model.controllers[0].objective = Objective::Repeat;
            const std::vector<StartId> repeating = wonBy();
            QVERIFY(std::ranges::includes(repeating, settling));
            between += repeating != settling ? 1 : 0;
        }
        QVERIFY(between > 0);
    }

    void resultsComeBackFromTheirFiles() {
        for (std::uint32_t seed = 0; seed < 80; ++seed) {
            const auto network = compileOrThrow(test::randomJointModel(seed));
            const std::string text = test::timelessText(*network, design(*network));
            const Result read = readResult(text, *network);
            QCOMPARE(resultToText(*network, read), text);
            QCOMPARE(test::closedLoopFault(network, read), "");
        }
    }

    void aPlantMayHaveMoreStatesThanANumberHolds() {
        const auto network = compileOrThrow(test::tankRow(40));
        for (const Representation representation : test::allRepresentations) {
            const Result result = design(*network, {.bestAccuracy = true, .representation = representation});
            QCOMPARE(result.verdict, Verdict::Solved);
            QCOMPARE(test::closedLoopFault(network, result), "");
        }
    }

    void startsThatAreTooManyToListAreLeftOut() {
        Model model = test::tankRow(25);
        model.types[0].initial = "true";
        model.controllers[0].knowsInitialState = false;
        const auto network = compileOrThrow(model);
        const std::string text = resultToText(*network, design(*network));
        QVERIFY(text.find("winning_initial") == std::string::npos);
        const Result read = readResult(text, *network);
        QCOMPARE(read.verdict, Verdict::Solved);
        QCOMPARE(test::closedLoopFault(network, read), "");
    }

    void jointPlantsAreAlikeWhateverTheirNames() {
        Model model = pairs(50);
        QCOMPARE(design(*compileOrThrow(model)).machines.size(), 1U);
        model.controllers[7].plant = {"t15", "t14"};
        model.controllers[8].drives = {{Port{"t16", "v"}, Port{"t17", "v"}}};
        const auto network = compileOrThrow(model);
        const Result result = design(*network);
        QCOMPARE(result.machines.size(), 2U);
        QCOMPARE(result.controllers[8].verdict, Verdict::Unsolved);
        QCOMPARE(test::closedLoopFault(network, result), "");
    }
};

NOS_TEST(JointTest)
#include "joint_test.moc"
