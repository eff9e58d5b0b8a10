#include "core/goals/plant_edits.h"
#include "core/network/network.h"
#include "tests/core/goals/yard.h"
#include "tests/support/suites.h"

#include <QTest>

#include <map>
#include <random>

using namespace nos;
using namespace nos::goals;
using nos::test::Yard;

namespace {

using enum Form::Kind;
/// The value of every port at one step.
using Moment = std::map<std::string, Value>;

bool isIn(const Region& region, const Moment& moment) {
    return std::ranges::all_of(region, [&](const Condition& condition) {
        const Value& value = moment.at(condition.port.text());
        if (!condition.values.empty())
            return std::ranges::count(condition.values, termOf(value)) > 0;
        return (condition.low.empty() || value >= *literalOf(condition.low)) &&
               (condition.high.empty() || value <= *literalOf(condition.high));
    });
}

/// What the name of a form says of a run, with no pattern involved.
struct Judge {
    const Form& form;
    bool isOnTrack = true;
    bool isComplete = false;
    std::size_t visited = 0;

    void see(const Moment& moment) {
        const auto holds = [&](const Region& region) { return isIn(region, moment); };
        const std::size_t count = form.regions.size();
        if (form.kind == StayBetween || form.kind == Avoid) {
            isOnTrack = isOnTrack && std::ranges::any_of(form.regions, holds) == (form.kind == StayBetween);
            isComplete = isOnTrack;
            return;
        }
        const bool arrives = holds(form.regions[visited]);
        isComplete = arrives && visited + 1 == count;
        if (arrives)
            visited = form.repeats ? (visited + 1) % count : std::min(visited + 1, count - 1);
    }
};

class FormMaker {
public:
    explicit FormMaker(std::uint32_t seed) : random_(seed) {}

    std::size_t below(std::size_t count) { return random_() % count; }

    Form form() {
        Form made{static_cast<Form::Kind>(below(5))};
        made.repeats = made.kind == VisitInTurn && below(2) == 0;
        made.regions.resize(!made.takesSeveral()                        ? 1
                            : made.kind == VisitInTurn && !made.repeats ? 2 + below(2)
                                                                        : 1 + below(3));
        for (Region& region : made.regions)
            for (std::size_t port = below(7), left = 1 + below(3); left > 0; --left, port = (port + 1 + below(2)) % 7)
                region.push_back(condition(port));
        return made;
    }

private:
    Condition condition(std::size_t port) {
        static const std::vector<std::pair<Port, std::vector<std::string>>> ports{
            {{"light", "colour"}, {"'red'", "'green'", "'flashing amber'"}},
            {{"tank", "h"}, {"0", "1", "2", "3", "4"}},
            {{"rover", "x"}, {"-1", "0", "1"}},
            {{"Bob's tank", "spare"}, {"-1", "0", "1", "2", "3"}},
            {{"rover", "y"}, {"0", "0.5", "1"}},
            {{"tank", "full"}, {"0", "1"}},
            {{"Bob's tank", "h"}, {"0", "1", "2", "3", "4"}}};
        const auto& [name, terms] = ports[port];
        const std::size_t low = below(terms.size() - 1);
        const std::size_t high = low + 1 + below(terms.size() - 1 - low);
        switch (port == 0 ? below(2) : below(5)) {
        case 0:
            return {name, {}, {}, {terms[low], terms[high]}};
        case 1:
            return port == 0 ? Condition{name, {}, {}, {terms[high]}} : Condition{name, terms[low], terms[low]};
        case 2:
            return {name, terms[high]};
        case 3:
            return {name, {}, terms[low]};
        default:
            return {name, terms[low], terms[high]};
        }
    }

    std::mt19937 random_;
};

} // namespace

class FormsTest : public QObject {
    Q_OBJECT

    std::optional<Form> read(const char* pattern, Objective objective) const {
        return readForm(pattern, objective, yard_.parts({"tank"}));
    }

    Yard yard_;

private slots:
    void eachFormWritesItsPatternAndObjective() {
        const Region band{{{{}, "h"}, "1", "3"}};
        const Region green{{{"light", "colour"}, {}, {}, {"'green'"}}, {{"tank", "h"}}};
        using W = WrittenForm;
        QCOMPARE(writeForm({StayBetween, {band, green}}), W("[h >= 1 && h <= 3]+", Objective::Always));
        QCOMPARE(writeForm({Reach, {green}, true}), W(".* [light.colour == 'green']", Objective::Reach));
        QCOMPARE(writeForm({ReachAndStay, {band}}), W(".* [h >= 1 && h <= 3]", Objective::Settle));
        QCOMPARE(writeForm({Avoid, {band, green}}),
                 W("[!(h >= 1 && h <= 3) && !(light.colour == 'green')]+", Objective::Always));
        QCOMPARE(writeForm({VisitInTurn, {green, band}}),
                 W(".* [light.colour == 'green'] .* [h >= 1 && h <= 3]", Objective::Reach));
        QVERIFY(!writeForm({StayBetween, {{green[1]}}}));
    }

    void otherSpellingsAreRecognised() {
        const Form band{StayBetween, {{{{"tank", "h"}, "1", "top"}}}};
        for (const char* pattern : {"[1..top]+", "[h<=top&&tank.h>=1]*", "([h >= 1 && h <= top]){1,}"})
            QVERIFY2(read(pattern, Objective::Always) == band, pattern);
        QCOMPARE(read(".* 2+", Objective::Settle), Form(ReachAndStay, {{{{"tank", "h"}, "2", "2"}}}));
        QCOMPARE(read("[h != 2]+", Objective::Always), Form(Avoid, {{{{"tank", "h"}, "2", "2"}}}));
    }

    void whatOnlyLooksLikeAFormIsNone() {
        for (const char* pattern :
             {".* 2+", ".+", "[h > 1]+", "[h >= 1 + 1]+", "2{3}", "0 2+", "[h == 1 || h == 2 && full == 1]+",
              "[full == 1 && h == 1 || h == 2]+", "[h == 1 || full == 1]+", "(1 | 2)+", "[h >= 1", ""})
            QVERIFY2(!read(pattern, Objective::Always), pattern);
        for (const char* pattern : {"2+", ".+ 2", ".* 2{2}", ".* 2*", ".* 2 .*", ".{0,3} 2", "1* 2"})
            QVERIFY2(!read(pattern, Objective::Reach), pattern);
        for (const char* pattern : {"(.* 1 .* 3)+", ".* 1 .* 3", "([h != 2]* 1 [h != 3]* 3)+"})
            QVERIFY2(!read(pattern, Objective::Repeat), pattern);
        QVERIFY(!read(".* 1 .* 3", Objective::Settle));
    }

    void schedulesReadBackTheSame() {
        const auto again = [this](const char* pattern, const char* system) {
            const auto schedule = readSchedule(pattern, yard_.parts({system}));
            return schedule ? writeSchedule(*schedule, yard_.parts({system})) : "none";
        };
        for (const char* pattern : {"19", "19{6}", "19, 19, -0.5+", "1{3}, 1+", "[rover.y == -2], [rover.y == 3]{4}"})
            QCOMPARE(again(pattern, "tank"), pattern);
        QCOMPARE(again("red{3}, 'flashing amber'+", "light"), "red{3}, 'flashing amber'+");
        for (const char* pattern : {"", "19*", "19+ 20", "19|20", "limit", "19{2,}", "19{0}", "19{1000}", "[h > 1]",
                                    "[h == 1] [full == 1]", "19{2}+", "[", "(1 2)+", "1{99999999999999999999}"})
            QVERIFY2(again(pattern, "tank") == "none", pattern);
    }

    void aFormIsReadBackAndItsPatternAcceptsJustWhatItSays() {
        int judged = 0;
        for (std::uint32_t seed = 0; seed < 400; ++seed) {
            FormMaker maker(seed);
            const Form form = maker.form();
            Model model = yard_.model;
            Controller& controller = model.controllers.emplace_back(Yard::controller("red{6}"));
            setForm(controller, form, yard_.catalogue());
            const std::string pattern = std::get<std::string>(controller.spec);
            QVERIFY2(readForm(pattern, controller.objective, yard_.parts(controller.plantSystems())) == form,
                     pattern.c_str());

            const Compilation compiled = compile(model);
            if (!compiled.network) {
                QVERIFY2(QString::fromStdString(compiled.problems[0].message).contains("no state"),
                         compiled.problems[0].message.c_str());
                continue;
            }
            ++judged;
            const Goal& goal = compiled.network->goals[0];
            for (int run = 0; run < 20; ++run) {
                Judge judge{form};
                Track track = Specification::start();
                for (int step = 0; step < 30 && judge.isOnTrack; ++step) {
                    Moment moment;
                    std::vector<StateId> state;
                    for (const SystemId id : goal.plant) {
                        const NetworkSystem& system = compiled.network->systems[id];
                        state.push_back(static_cast<StateId>(maker.below(system.type->stateCount())));
                        for (std::size_t at = 0; const NamedDomain& output : system.type->outputs())
                            moment[system.name + "." + output.name] =
                                output.values.at(system.type->outputValue(state.back(), at++));
                    }
                    judge.see(moment);
                    track = goal.spec->advance(track, state, 0);
                    QVERIFY2(track.empty() != judge.isOnTrack, pattern.c_str());
                    QVERIFY2(goal.spec->isComplete(track) == judge.isComplete, pattern.c_str());
                }
            }
        }
        QVERIFY(judged > 300);
    }
};

NOS_TEST(FormsTest)
#include "forms_test.moc"
