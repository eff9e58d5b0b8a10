#include "core/io/model_file.h"
#include "core/network/network.h"
#include "core/rewriting/join.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <map>
#include <numeric>
#include <random>

using namespace nos;
using namespace nos::test;

class JoinTest : public QObject {
    Q_OBJECT

    struct Ask {
        std::string system;
        std::string pattern;
        Objective objective = Objective::Always;
        double accuracy = 0;
    };

    /// A state of each system for each step; after the last step it goes on from `loop`.
    struct Lasso {
        std::vector<std::vector<StateId>> steps;
        std::size_t loop = 0;
    };

    static Model cells(const std::vector<Ask>& asks) {
        Model model = readModel(R"({"format": "nos/1", "constants": {"one": 1}, "types": [{"name": "Cell",
            "parameters": {"top": 2}, "variables": [{"name": "x", "values": [0, 1, 2]}], "initial": [0],
            "definitions": [{"name": "room", "value": "top - x"}], "outputs": [{"name": "odd", "value": "x % 2"}],
            "inputs": [{"name": "v", "values": [0, 1, 2]}], "next": {"x": "v"}}],
          "systems": [{"name": "a", "type": "Cell"}, {"name": "b", "type": "Cell", "parameters": {"top": 1}},
                      {"name": "c d", "type": "Cell"}]})")
                          .model;
        for (const Ask& ask : asks) {
            model.controllers.push_back({.name = "k" + std::to_string(model.controllers.size()),
                                         .spec = ask.pattern,
                                         .accuracy = ask.accuracy,
                                         .objective = ask.objective,
                                         .plant = {ask.system}});
        }
        return model;
    }

    static Join joinAll(const Model& model) {
        std::vector<std::size_t> all(model.controllers.size());
        std::iota(all.begin(), all.end(), 0);
        return planJoin(model, all);
    }

    static std::string patternFor(const std::vector<Ask>& asks) {
        const Controller joint = joinAll(cells(asks)).controller;
        return std::string(toText(joint.objective)) + " " + std::get<std::string>(joint.spec);
    }

    /// The objective, word for word.
    static bool meets(const Goal& goal, const Lasso& lasso) {
        std::map<std::pair<std::size_t, Track>, std::size_t> timeOf;
        std::vector<bool> isComplete;
        Track track = Specification::start();
        for (std::size_t at = 0;; at = at + 1 < lasso.steps.size() ? at + 1 : lasso.loop) {
            std::vector<StateId> state;
            state.reserve(goal.plant.size());
            for (const SystemId system : goal.plant)
                state.push_back(lasso.steps[at][system]);
            track = goal.spec->advance(track, state, goal.accuracy);
            if (track.empty() || (goal.objective == Objective::Reach && goal.spec->isComplete(track)))
                return !track.empty();
            const auto [first, isNew] = timeOf.try_emplace({at, track}, isComplete.size());
            if (isNew) {
                isComplete.push_back(goal.spec->isComplete(track));
                continue;
            }
            const auto cycle = isComplete.begin() + static_cast<std::ptrdiff_t>(first->second);
            const auto completions = std::count(cycle, isComplete.end(), true);
            return goal.objective == Objective::Always || (goal.objective == Objective::Repeat && completions > 0) ||
                   (goal.objective == Objective::Settle && completions == isComplete.end() - cycle);
        }
    }

    static Ask randomAsk(std::mt19937& random) {
        const auto oneOf = [&](const std::vector<std::string>& list) { return list[random() % list.size()]; };
        const auto atom = [&] {
            return oneOf({"0", "one", "[1..2]", "[x != 1]", "[odd || x == 0]", "[room > 0]", "[x <= top]", "."});
        };
        const std::string a = atom();
        const std::string b = atom();
        Ask ask{oneOf({"a", "b", "c d"}), {}, static_cast<Objective>(random() % 4), random() % 6 == 0 ? 1.0 : 0.0};
        ask.pattern = oneOf({a + "+", ".* " + a, "(" + a + " " + b + ")+", "(.* " + a + " .* " + b + ")+",
                             ". " + a + "* " + b, "(" + a + " | " + b + " .)*"});
        if (ask.objective == Objective::Reach && random() % 2 == 0)
            ask.pattern = oneOf({". " + a + " " + b + "?", ".{0,2} " + a});
        return ask;
    }

    static Lasso randomLasso(std::mt19937& random) {
        Lasso lasso{std::vector<std::vector<StateId>>(1 + random() % 5)};
        lasso.loop = random() % lasso.steps.size();
        for (std::vector<StateId>& states : lasso.steps) {
            while (states.size() < 3)
                states.push_back(random() % 3);
        }
        return lasso;
    }

private slots:
    void itIsNeverWeakerAndSaysIfItIsStronger() {
        int met = 0;
        int exact = 0;
        for (std::uint32_t seed = 0; seed < 1500; ++seed) {
            std::mt19937 random(seed);
            std::vector<Ask> asks{randomAsk(random), randomAsk(random)};
            if (seed % 4 == 0)
                asks.push_back(randomAsk(random));
            Model model = cells(asks);
            std::optional<Join> join;
            const std::string refusal = refusalOf([&] { join = joinAll(model); });
            if (join)
                model.controllers.emplace_back(join->controller).name = "joint";
            const std::string label = "seed " + std::to_string(seed) + " " + refusal;
            const bool isContradiction = refusal.find("contradict") != std::string::npos;
            QVERIFY2(join || isContradiction || refusal.find("No one objective") != std::string::npos, label.c_str());
            const bool isExact =
                join ? join->caveats.empty() : isContradiction && std::ranges::count(asks, 1.0, &Ask::accuracy) == 0;
            exact += isExact ? 1 : 0;
            const auto network = compileOrThrow(model);
            for (int round = 0; round < 200; ++round) {
                const Lasso lasso = randomLasso(random);
                const bool meetsEach = std::ranges::all_of(std::span(network->goals).first(asks.size()),
                                                           [&](const Goal& goal) { return meets(goal, lasso); });
                const bool meetsJoint = join && meets(network->goals.back(), lasso);
                QVERIFY2(meetsJoint ? meetsEach : !(isExact && meetsEach), label.c_str());
                met += meetsJoint ? 1 : 0;
            }
        }
        QVERIFY(exact > 700 && met > 20'000);
    }

    void theUsualFormsStayShort() {
        using enum Objective;
        QCOMPARE(patternFor({{"a", "[x <= 1]+"}, {"c d", "[odd || x == top]+"}}),
                 "always [a.x <= 1 && ('c d'.odd || 'c d'.x == 'c d'.top)]+");
        QCOMPARE(patternFor({{"a", ".* [1..2]", Settle}, {"b", ".* 2", Settle}}),
                 "settle .* [a.x >= 1 && a.x <= 2 && b.x == 2]");
        QCOMPARE(patternFor({{"a", "0 1", Reach}, {"b", "0 2 2", Reach}}),
                 "reach [a.x == 0 && b.x == 0] [a.x == 1 && b.x == 2] [b.x == 2]");
    }

    void itDrivesAndReadsAllThatTheyDid() {
        Model model = cells({{"a", "0+"}, {"c d", "0+"}, {"b", "0+"}});
        model.controllers[0].drives = {{Port{"a", "v"}}};
        model.controllers[0].reads = {{"a", "x"}, {"b", "x"}};
        model.controllers[2].drives = {{Port{"b", "v"}}};
        model.controllers[2].reads = {{"b", "x"}};
        applyJoin(planJoin(model, {2, 0}), model);
        QCOMPARE(model.controllers.size(), 2U);
        const Controller& joint = model.controllers[1];
        QCOMPARE(joint.name, "k2");
        QVERIFY((joint.drivenInputs() == std::vector<Port>{{"b", "v"}, {"a", "v"}}));
        QVERIFY((joint.reads == std::vector<Port>{{"b", "x"}, {"a", "x"}}));
        QVERIFY(joint.plant.empty() && compile(model).problems.empty());
    }

    void whatItAsksMoreIsSaid() {
        const Join join = joinAll(cells({{"a", "0+", Objective::Always, 1}, {"b", "0+"}}));
        QCOMPARE(join.controller.accuracy, 0);
        NOS_VERIFY_CONTAINS(join.caveats.at(0), "\"k0\" is held to 0 instead of 1");
    }

    void whatCannotBeJoinedIsRefusedWithTheReason() {
        using enum Objective;
        const auto refusal = [](const std::vector<Ask>& asks) { return refusalOf([&] { joinAll(cells(asks)); }); };
        NOS_VERIFY_CONTAINS(refusal({{"a", ".* 1", Repeat}, {"b", ".* 1", Settle}}), "No one objective asks both");
        NOS_VERIFY_CONTAINS(refusal({{"a", "0+"}, {"a", "0 1+"}}), "contradict");
        NOS_VERIFY_CONTAINS(refusal({{"a", "0+"}, {"b", "[y > 0]+"}}), "The goal of \"k1\" has a problem");
        NOS_VERIFY_CONTAINS(refusal({{"a", "0+"}, {"nowhere", "0+"}}), "There is no system \"nowhere\"");
        NOS_VERIFY_CONTAINS(refusal({{"a", "(0 1{100})+"}, {"b", "(0 1{101})+"}}), "limit");
    }
};

NOS_TEST(JoinTest)
#include "join_test.moc"
