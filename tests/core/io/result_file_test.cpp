#include "core/io/model_file.h"
#include "core/io/result_file.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

using namespace nos;
using namespace nos::test;

class ResultFileTest : public QObject {
    Q_OBJECT

    const Model model_ = loadModel(dataPath("formats/nos-1.nos")).model;
    const std::shared_ptr<const Network> network_ = compileOrThrow(model_);
    const std::string sample_ = contentOf(dataPath("formats/nos-result-1.json"));

    std::string refusalWith(std::string_view from, std::string_view to) const {
        return refusalOf([&] { readResult(replaced(sample_, from, to), *network_); });
    }

private slots:
    void theSampleOfVersion1IsRead() {
        const Result result = readResult(sample_, *network_);
        const LevelResult& level = result.controllers.at(1).levels.at(0);
        QCOMPARE(*level.winningInitial, std::vector<StateId>{3});
        QCOMPARE(level.words->specified.at(1), "123456789012345678901234567890");
        QCOMPARE(result.controllers.at(0).levels.at(1).members, (std::vector<SystemId>{0, 2}));
        QCOMPARE(result.machines.at(0)->shared.see, (std::vector<ValueIndex>{0, anyValue}));
        QCOMPARE(result.machines.at(1)->startStates, std::vector<StateId>{3});
        QCOMPARE(result.machines.at(1)->states.at(0).controls, std::vector<ValueIndex>{1});
    }

    void itIsSavedAsItWasWithAFingerprint() {
        const ScratchFolder folder;
        saveResult(*network_, readResult(sample_, *network_), folder.path("r.json"));
        const std::string mark = "\"fingerprint\": \"" + fingerprint(*network_) + "\",\n  \"verdict\"";
        std::string expected = replaced(sample_, "\"verdict\"", mark);
        expected = replaced(expected, R"("plant": "north tank")", R"("plant": "north tank", "plants": ["north tank"])");
        expected = replaced(expected, R"("plant": "south.tank")", R"("plant": "south.tank", "plants": ["south.tank"])");
        QCOMPARE(contentOf(folder.path("r.json")), expected);
        QCOMPARE(loadResult(folder.path("r.json"), *network_).controllers.size(), 2U);
    }

    void oneControllerIsWrittenWithJustItsMachine() {
        const std::string text = resultToText(*network_, readResult(sample_, *network_), 1);
        NOS_VERIFY_CONTAINS(text, R"("steps": 1, "machine": 0})");
        QVERIFY(text.find("keeper") == std::string::npos && text.find("shared") == std::string::npos);
    }

    void machinesMayComeFirstAndUnknownKeysArePassedOver() {
        const std::size_t split = sample_.find("\"machines\"");
        const std::string machines = sample_.substr(split, sample_.rfind('}') - split);
        const std::string text = "{" + machines + "," + sample_.substr(1, split - 1) + R"("remark": {"a": [1]}})";
        QCOMPARE(resultToText(*network_, readResult(text, *network_)),
                 resultToText(*network_, readResult(sample_, *network_)));
    }

    void aMachineSharedAcrossDomainsIsReadForEach() {
        std::string text = replaced(sample_, R"("steps": 1, "machine": 1)", R"("machine": 0)");
        text = replaced(text, R"({"see": [0], "to": 0})", R"({"see": [1], "to": 0})");
        const Result result = readResult(text, *network_);
        QCOMPARE(result.machines.at(result.controllers[0].controller->machine)->shared.see.at(0), 1U);
        QCOMPARE(result.machines.at(result.controllers[1].controller->machine)->shared.see.at(0), 2U);
    }

    void aResultOfAChangedModelIsRefused() {
        const std::string text = resultToText(*network_, readResult(sample_, *network_));
        Model changed = model_;
        changed.systems[0].position = Position{5, 5};
        std::ranges::reverse(changed.constants);
        std::ranges::reverse(changed.types[1].table[0].when);
        QCOMPARE(refusalOf([&] { readResult(text, *compileOrThrow(changed)); }), "");
        changed.controllers[1].accuracy = 1;
        NOS_VERIFY_CONTAINS(refusalOf([&] { readResult(text, *compileOrThrow(changed)); }), "does not belong");
    }

    void withoutAFingerprintEveryNameAndValueMustFit() {
        NOS_VERIFY_CONTAINS(refusalWith("\"keeper\"", "\"warden\""), "does not belong");
        NOS_VERIFY_CONTAINS(refusalWith(R"("plant": "north tank")", R"("plant": "valve")"), "does not belong");
        NOS_VERIFY_CONTAINS(refusalWith(R"(["valve.leak"])", R"(["valve.gate"])"), "does not read \"valve.gate\"");
        NOS_VERIFY_CONTAINS(refusalWith("north tank.pump", "north tank.leak"), "does not drive");
        NOS_VERIFY_CONTAINS(refusalWith(R"(["north tank.pump"])", "[]"), "drives more");
        NOS_VERIFY_CONTAINS(refusalWith("\"always\"", "\"repeat\""), "objective");
        NOS_VERIFY_CONTAINS(refusalWith("[1.5]", "[1]"), "no initial state");
        NOS_VERIFY_CONTAINS(refusalWith(R"(["off"])", R"(["half"])"), "\"half\" is no value of \"north tank.pump\"");
    }

    void aMalformedResultIsRefusedWithItsLine() {
        NOS_VERIFY_CONTAINS(refusalWith(R"([0], "to": 0)", R"([0], "to": 2)"), "22: The machine of \"keeper\": An arc");
        NOS_VERIFY_CONTAINS(refusalWith(R"([0], "to": 0)", R"([0, 1], "to": 0)"), "\"see\" has 2 values");
        NOS_VERIFY_CONTAINS(refusalWith(R"([0], "to": 0)", R"([0], "to": -1)"), "whole number");
        NOS_VERIFY_CONTAINS(refusalWith(R"("machine": 1)", R"("machine": 2)"), "uses machine 2");
        NOS_VERIFY_CONTAINS(refusalWith(R"("plant_state": 1.5)", R"("plant_state": [1, 2])"), "no state");
        NOS_VERIFY_CONTAINS(refusalWith("nos-result/1", "nos/1"), "This is a model");
        for (std::size_t length = 0; length < sample_.size() - 1; length += 7)
            QVERIFY(!refusalOf([&] { readResult(sample_.substr(0, length), *network_); }).empty());
    }
};

NOS_TEST(ResultFileTest)
#include "result_file_test.moc"
