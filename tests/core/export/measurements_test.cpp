#include "core/control/stepper.h"
#include "core/io/model_file.h"
#include "core/io/result_file.h"
#include "tests/core/export/workbench.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <cmath>
#include <random>

using namespace nos;
using namespace nos::test;

/// Exports of controllers with real readings. Code is given raw measurements, and must do what a Stepper does with
/// their cells.
class MeasurementsTest : public QObject {
    Q_OBJECT

    /// A line of `trials` is a step: 1 to start again or else 0, the initial x, angle and heat, and the three as read.
    static constexpr std::string_view mainInC = R"c(#include "turret_controllers.h"
        #include <stdio.h>
        int main(void) {
            FILE *trials = fopen("trials", "r");
            nos_controller c;
            turret_aim_initial i = {0};
            turret_aim_readings r;
            turret_aim_controls u;
            int starts;
            while (fscanf(trials, "%d %lf %lf %lf %lf %lf %lf", &starts, &i.t_x, &i.t_angle, &i.t_heat, &r.t_x, &r.t_angle, &r.t_heat) == 7) {
                if (starts)
                    turret_aim_init(&c, &i);
                putchar(turret_aim_step(&c, &r, &u) == NOS_FAULT ? 'F' : '1' + u.t_u);
            }
            return 0;
        })c";
    static constexpr std::string_view mainInPython = R"py(from pathlib import Path
from turret_controllers import Aim
for line in Path("trials").read_text().splitlines():
    starts, x, angle, heat, *read = map(float, line.split())
    if starts:
        aim = Aim(Aim.Initial(x, angle, "low", heat))
    controls = aim.step(Aim.Readings(*read))
    print("F" if controls is None else 1 + controls.t_u, end="")
)py";
    static constexpr std::array<std::uint32_t, 3> realOutputs{0, 1, 3};

    using Point = std::array<double, 3>;
    static constexpr Point middle{1.55, 0.26, 20.025};

    /// The sample of the result format.
    static Designed turret() {
        auto network = compileOrThrow(loadModel(dataPath("formats/nos-1-real.nos")).model);
        Result result = loadResult(dataPath("formats/nos-result-1-real.json"), *network);
        return {std::move(network), std::move(result)};
    }

    static const Domain& domainOf(const Designed& made, std::size_t column) {
        return made.network->valuesOf(OutputRef{0, realOutputs.at(column)});
    }

    /// With a machine that reads x, angle and heat, and has three states for its three controls.
    static Designed turretWith(const std::function<void(Machine&)>& addArcs) {
        Designed made = turret();
        made.result.controllers[0].controller->reads = {{0, 0}, {0, 1}, {0, 3}};
        made.damage(0, [&](Machine& machine) {
            machine = {.readingCount = 3, .states = {{{0}}, {{1}}, {{2}}}};
            addArcs(machine);
        });
        return made;
    }

    /// Its control tells the cell of one reading from its neighbours.
    static Designed tellingCellsApart(std::size_t column) {
        const std::uint32_t cells = domainOf(turret(), column).size();
        return turretWith([&](Machine& machine) {
            std::vector<ValueIndex> seen(3, anyValue);
            for (seen[column] = 0; seen[column] < cells; ++seen[column])
                machine.shared.add(seen, seen[column] % 3);
        });
    }

    /// Every end of a cell, a turn further, what is just beside those, and what is no measurement at all.
    static std::vector<double> awkwardValues(const Axis& axis) {
        constexpr double infinity = std::numeric_limits<double>::infinity();
        std::vector<double> values{std::nan(""), infinity, -infinity, 1e300, -1.7e308, 123456789.125, 0.7 + 0.1, -0.0};
        for (std::uint32_t cell = 0; cell <= axis.cells; ++cell) {
            for (const double turns : {0, -1, 1, 7}) {
                const double end = axis.endOf(cell) + turns * (axis.high - axis.low);
                for (const double off : {0.0, -1e-10, -0.9e-10, -1.1e-10, -1e-9, 1e-9, -2e-9, 2e-9, 0.01})
                    values.insert(values.end(), {end + off, std::nextafter(end + off, infinity),
                                                 std::nextafter(end + off, -infinity)});
            }
        }
        return values;
    }

    /// Notes steps for the programs, and what a Stepper makes of them.
    class Trials {
    public:
        explicit Trials(const Designed& made) : made_(made), stepper_(*made.result.machines.back()) {}

        void start(Point initial, Point read) {
            const auto cells = cellsOf(initial);
            const auto claim = partialClaim(made_.result, 0);
            const StartId told =
                cells
                    ? made_.network->systems[0].type->stateOf(std::array{cells->at(0), cells->at(1), 0U, cells->at(2)})
                    : anyState;
            const auto seen = cellsOf(read);
            state_ = seen && std::ranges::binary_search(claim, told) ? stepper_.start(told, *seen) : std::nullopt;
            note(1, initial, read);
        }

        void step(Point read) {
            const auto seen = cellsOf(read);
            state_ = seen && state_ ? stepper_.next(*state_, *seen) : std::nullopt;
            note(0, {}, read);
        }

        std::string text;
        std::string expected;

    private:
        std::optional<std::array<ValueIndex, 3>> cellsOf(Point point) const {
            std::array<ValueIndex, 3> cells{};
            for (std::size_t column = 0; column < point.size(); ++column) {
                const auto cell = domainOf(made_, column).axis()->cellOf(point.at(column));
                if (!cell)
                    return std::nullopt;
                cells.at(column) = *cell;
            }
            return cells;
        }

        void note(int starts, Point initial, Point read) {
            text += std::to_string(starts);
            for (const double value : {initial[0], initial[1], initial[2], read[0], read[1], read[2]})
                text.append(" ").append(QString::number(value, 'g', 17).toStdString());
            text += '\n';
            expected += state_ ? static_cast<char>('0' + *state_) : 'F';
        }

        const Designed& made_;
        Stepper stepper_;
        std::optional<std::uint32_t> state_;
    };

    static void runInBothLanguages(const Designed& made, const Trials& trials) {
        QVERIFY(trials.expected.find('F') != std::string::npos && trials.expected.find('1') != std::string::npos);
        Workbench bench;
        bench.add(made, "c");
        bench.add(made, "python");
        bench.write("trials", trials.text);
        bench.write("main.c", std::string(mainInC) + "\n");
        bench.write("main.py", std::string(mainInPython));
        QCOMPARE(bench
                     .run("gcc", {"-std=c99", "-O2", "-Wall", "-Wextra", "-Wpedantic", "-Wshadow",
                                  "-fsanitize=undefined,float-cast-overflow", "main.c", "turret_controllers.c", "-o",
                                  "program"})
                     .text,
                 "");
        QCOMPARE(bench.run("g++", {"-xc++", "-Wall", "-Wextra", "-Wconversion", "-c", "turret_controllers.c"}).text,
                 "");
        QCOMPARE(bench.run("./program", {}).text, trials.expected);
        QCOMPARE(bench.run("python3", {"-W", "error", "main.py"}).text, trials.expected);
    }

private slots:
    void aMeasurementIsInTheCellThatDesignTakes() {
        for (std::size_t column = 0; column < realOutputs.size(); ++column) {
            const Designed made = tellingCellsApart(column);
            Trials trials(made);
            for (const double value : awkwardValues(*domainOf(made, column).axis())) {
                Point point = middle;
                point.at(column) = value;
                trials.start(middle, point);
                trials.start(point, middle);
            }
            runInBothLanguages(made, trials);
        }
    }

    void overlappingRunsAndAlikeStatesAreFollowed() {
        std::mt19937 random(1);
        const Designed sample = turret();
        const Designed made = turretWith([&](Machine& machine) {
            for (Arcs* arcs : {&machine.start, &machine.states[0].on, &machine.states[2].on, &machine.shared}) {
                for (std::uint32_t arc = 0; arc < 30; ++arc) {
                    for (std::size_t column = 0; column < 3; ++column) {
                        const std::uint32_t cells = domainOf(sample, column).size();
                        const std::array<ValueIndex, 2> ends{static_cast<ValueIndex>(random() % cells),
                                                             static_cast<ValueIndex>(random() % cells)};
                        const bool isAny = random() % 5 == 0;
                        arcs->see.push_back(isAny ? anyValue : std::ranges::min(ends));
                        arcs->upTo.push_back(isAny ? anyValue : std::ranges::max(ends));
                    }
                    arcs->to.push_back(arc % 3);
                }
            }
            machine.states[1].like = 2;
            for (std::size_t arc = 0; arc < machine.start.size(); ++arc)
                machine.startStates.push_back(arc % 2 == 0 ? anyState : partialClaim(sample.result, 0)[arc % 19]);
        });
        const auto within = [&](double low, double high) {
            return low + (high - low) * static_cast<double>(random() % 1000) / 1000;
        };
        Trials trials(made);
        for (int run = 0; run < 500; ++run) {
            trials.start({within(1, 3), middle[1], middle[2]}, {within(0, 4), within(-9, 9), within(18, 22)});
            for (int step = 0; step < 6; ++step)
                trials.step({within(-0.2, 4.2), within(-9, 9), within(18, 22)});
        }
        runInBothLanguages(made, trials);
    }

    void cellEndsAreFoundWhereADoubleHas32Bits() {
        Designed made = tellingCellsApart(2);
        made.result.controllers[0].levels[0].verdict = Verdict::Solved;
        Workbench bench;
        bench.add(made, "c");
        bench.write("main.c", R"c(#include "turret_controllers.h"
            #include <avr/interrupt.h>
            #include <avr/sleep.h>
            static void put(char c) { UCSR0B = 1 << TXEN0; while (!(UCSR0A & (1 << UDRE0))) {} UDR0 = c; }
            int main(void) {
                static const double heat[] = {17.99, 18, 18.05, 18.1, 18.15, 19.0499, 19.05, 21.9, 21.95, 22, 22.01};
                for (int at = 0; at < 11; ++at) {
                    nos_controller c;
                    turret_aim_readings r = {9, -20, heat[at]};
                    turret_aim_controls u;
                    turret_aim_init(&c, 0);
                    put(turret_aim_step(&c, &r, &u) == NOS_FAULT ? 'F' : '1' + u.t_u);
                }
                put('\n');
                cli();
                sleep_mode();
            })c");
        QCOMPARE(
            bench.run("avr-gcc", {"-mmcu=atmega328p", "-Os", "main.c", "turret_controllers.c", "-o", "program"}).text,
            "");
        NOS_VERIFY_CONTAINS(bench.run("simavr", {"-m", "atmega328p", "-f", "16000000", "program"}).text, "F012020011F");
    }

    void cellsTooFineFor32BitsDoNotCompileThere() {
        Model model = loadModel(dataPath("formats/nos-1-real.nos")).model;
        model.types[0].variables[1].values = RealRange{1e6, 1e6 + 1, 12, RangeEdge::Wrap};
        Designed made = tellingCellsApart(1);
        made.network = compileOrThrow(model);
        Workbench bench;
        bench.add(made, "c");
        QCOMPARE(bench.run("gcc", {"-c", "turret_controllers.c"}).text, "");
        NOS_VERIFY_CONTAINS(bench.run("avr-gcc", {"-c", "turret_controllers.c"}).text, "nos_needs_a_double_of_64_bits");
    }

    void tablesAndPicturesShowRuns() {
        const Designed made = turret();
        const std::string csv = Workbench().add(made, "csv").at(0).text;
        NOS_VERIFY_CONTAINS(csv, "state,t.x from,t.x to,t.gear,next state,t.u,final\n"
                                 "0,1.95,2.05,high,2,0,1\n1,,,,like 0,,\n*,1.15,1.95,,0,1,1\n*,2.05,2.85,,1,-1,1\n");
        NOS_VERIFY_CONTAINS(csv, "A step lasts 0.5");
        NOS_VERIFY_CONTAINS(csv, "is measured: 0 to 4 in 40 cells, off by at most 0.01");
        const std::string dot = Workbench().add(made, "dot").at(0).text;
        NOS_VERIFY_CONTAINS(dot, R"(shared -> s0 [label="t.x = 1.1 to 2\l"])");
        NOS_VERIFY_CONTAINS(dot, R"(s1 -> s0 [label="same arcs as")");
        NOS_VERIFY_CONTAINS(Workbench().add(made, "svg").at(0).text, "t.x = 2 to 2.9");
        QVERIFY(*readResult(Workbench().add(made, "json").at(0).text, *made.network).machines.at(0) ==
                *made.result.machines[0]);
    }
};

NOS_TEST(MeasurementsTest)
#include "measurements_test.moc"
