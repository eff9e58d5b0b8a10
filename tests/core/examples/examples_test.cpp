#include "core/examples/examples.h"
#include "core/io/network_file.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <set>

using namespace nos;
using namespace nos::test;

class ExamplesTest : public QObject {
    Q_OBJECT

    static bool isTidy(const Model& model) {
        std::vector<Position> centres;
        const auto addAll = [&](const auto& nodes) {
            for (const auto& node : nodes)
                centres.push_back(node.position.value());
        };
        addAll(model.systems);
        addAll(model.controllers);
        for (std::size_t a = 0; a < centres.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                if (std::abs(centres[a].x - centres[b].x) < 150 && std::abs(centres[a].y - centres[b].y) < 90)
                    return false;
            }
        }
        return true;
    }

private slots:
    void eachIsValidDescribedAndTidyInEverySize() {
        for (const Example& example : examples()) {
            const std::set<int> sizes{example.leastSize, example.defaultSize, example.sizeUnit.empty() ? 0 : 33};
            for (const int size : sizes) {
                const Model model = example.generate(size);
                const std::string which = std::string(example.name) + " " + std::to_string(size);
                QVERIFY2(compile(model).problems.empty(), which.c_str());
                QVERIFY2(isTidy(model), which.c_str());
                QVERIFY(!model.description.empty());
                QVERIFY(readModel(modelToText(model)).model == model);
            }
        }
    }

    void theyAreTheNetworksOfTheCases() {
        const auto isCase = [](const Model& model, const std::string& name) {
            const auto expected = loadNetwork(dataPath("cases/examples/" + name + ".nos")).network;
            return fingerprint(*compileOrThrow(model)) == fingerprint(*expected);
        };
        QVERIFY(isCase(makeExample("ring"), "ring-8"));
        QVERIFY(isCase(makeExample("ring-no-contracts", 3), "ring-3-no-cooperation"));
        QVERIFY(isCase(makeExample("microgrid", 3), "microgrid-3"));
        QVERIFY(isCase(makeExample("relay", 3), "relay-3"));
        QVERIFY(isCase(makeExample("fox", 5), "fox-5"));
        QVERIFY(isCase(makeExample("cerny", 6), "cerny-6"));
    }

    void theRoverCannotCompleteAPatrolByResting() {
        const auto network = compileOrThrow(makeExample("rover", 7));
        const Specification& spec = *network->goals.at(0).spec;
        Track track = Specification::start();
        std::string completions;
        for (const double x : {0, 6, 0, 0, 6, 0}) {
            track = spec.advance(track, spec.plant().findState(StateLiteral{x, 0.0}).value(), 0);
            completions += spec.isComplete(track) ? '1' : '0';
        }
        QCOMPARE(completions, "001001");
    }

    void storedExamplesAreTheirFiles() {
        int count = 0;
        for (const auto& file : std::filesystem::directory_iterator(sourcePath("resources/examples"))) {
            QCOMPARE(modelToText(makeExample(file.path().stem().string())), contentOf(file.path()));
            ++count;
        }
        QVERIFY(count > 0);
    }

    void aWrongNameOrSizeIsRefused() {
        NOS_VERIFY_CONTAINS(refusalOf([] { makeExample("rings"); }), "There are: ring, ");
        NOS_VERIFY_CONTAINS(refusalOf([] { makeExample("ring", 2); }), "from 3");
        NOS_VERIFY_CONTAINS(refusalOf([] { makeExample("ring", 2'000'001); }), "limit");
        NOS_VERIFY_CONTAINS(refusalOf([] { makeExample("genes", 4); }), "one size");
    }
};

NOS_TEST(ExamplesTest)
#include "examples_test.moc"
