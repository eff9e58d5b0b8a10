#include "core/base/text.h"
#include "core/export/job.h"
#include "core/export/text.h"
#include "core/io/json_writer.h"
#include "core/runs/simulator.h"
#include "tests/core/export/clashing_model.h"
#include "tests/core/export/workbench.h"
#include "tests/support/random_model.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::test;
using exporting::filled;

/// Writes programs that put exported controllers through the simulator's runs, and runs them.
class CodeTest : public QObject {
    Q_OBJECT

    /// Some fields and the indices of their values.
    struct Record {
        std::vector<ExportedField> fields;
        std::vector<ValueIndex> values;
    };
    struct Step {
        Record readings;
        std::optional<Record> controls;
        bool isDone;
    };
    struct Trace {
        std::string module;
        std::string prefix;
        std::string identifier;
        Record initial;
        std::vector<Step> steps;
    };

    static Trace traceOf(const ExportJob& job, const ExportedController& controller, const Run& run) {
        const Goal& goal = *controller.goal;
        Trace trace{
            job.stem(), job.stemOf(controller), controller.identifier, {job.plantVariablesOf(controller), {}}, {}};
        for (std::size_t variable = 0; variable < trace.initial.fields.size(); ++variable)
            trace.initial.values.push_back(
                goal.spec->plant().variableValue(run.plantState(0, controller.id), variable));
        for (std::size_t at = 0; at < run.length(); ++at) {
            Step step{{job.readingsOf(controller), {}}, {}, run.isDone(at, controller.id)};
            for (const OutputRef read : controller.made->reads)
                step.readings.values.push_back(
                    job.network.systems[read.system].type->outputValue(run.state(at, read.system), read.output));
            if (run.isDriving(at, controller.id)) {
                step.controls = {job.controlsOf(controller), {}};
                for (const Drive drive : goal.drives)
                    step.controls->values.push_back(run.input(at, drive.system, drive.input));
            }
            trace.steps.push_back(std::move(step));
        }
        return trace;
    }

    /// Notes the header's enum for each field that has symbols. They come in order, one for the fields that are spelt
    /// alike.
    void readEnums(const ExportJob& job, const std::string& header) {
        std::size_t start = 0;
        enums_.clear();
        for (const ExportedController& controller : job.controllers) {
            for (const auto& fields :
                 {job.plantVariablesOf(controller), job.controlsOf(controller), job.readingsOf(controller)}) {
                for (const ExportedField& field : fields) {
                    const std::pair key{job.stemOf(controller), upperCase(field.identifier)};
                    if (field.values->isNumeric() || enums_.contains(key))
                        continue;
                    start = header.find("enum {\n", header.find("The values of", start));
                    enums_[key] = header.substr(start, header.find("\n};", start) + 1 - start);
                }
            }
        }
    }

    /// The constant that a reader of the header would take: the one with the value beside it.
    std::string constantFor(const std::string& prefix, const ExportedField& field, const Value& value) const {
        const std::string& text = enums_.at({prefix, upperCase(field.identifier)});
        const std::size_t remark =
            text.find(", " + exporting::inlineComment(isNumber(value) ? toText(value) : '"' + toText(value) + '"'));
        const std::size_t line = text.rfind('\n', remark) + 1;
        return text.substr(line, text.find(" = ", line) - line);
    }

    std::vector<std::string> inC(const Trace& trace, const Record& record, std::string_view pattern) const {
        std::vector<std::string> parts;
        for (std::size_t at = 0; at < record.fields.size(); ++at) {
            const Domain& domain = *record.fields[at].values;
            const Value wanted = domain.at(record.values[at]);
            const std::string value =
                domain.isNumeric() ? toText(wanted) : constantFor(trace.prefix, record.fields[at], wanted);
            parts.push_back(filled(pattern, {{"field", record.fields[at].identifier}, {"value", value}}));
        }
        return parts;
    }

    std::string testInC(const Trace& trace) const {
        std::string code =
            filled("{ nos_controller c; $p_initial i; static $p_readings r; $p_controls u;\n$set\n"
                   "$p_init(&c, &i);\n",
                   {{"p", trace.prefix}, {"set", joined(inC(trace, trace.initial, "i.$field = $value;"), " ")}});
        for (const Step& step : trace.steps)
            code += filled(
                "$set CHECK($p_step(&c, &r, &u) == $status && c.done == $done && !c.fault$controls);\n",
                {{"set", joined(inC(trace, step.readings, "r.$field = $value;"), " ")},
                 {"p", trace.prefix},
                 {"status", step.controls ? "NOS_RUNNING" : "NOS_DONE"},
                 {"done", step.isDone ? "true" : "false"},
                 {"controls", joined(inC(trace, step.controls.value_or(Record{}), " && u.$field == $value"), "")}});
        for (const std::string& stray : inC(trace, trace.steps[0].readings, "r.$field = $value + 12345;"))
            code += filled("$p_init(&c, &i); $stray CHECK($p_step(&c, &r, &u) == NOS_FAULT && c.fault);\n"
                           "$set CHECK($p_step(&c, &r, &u) == NOS_FAULT);\n",
                           {{"p", trace.prefix},
                            {"stray", stray},
                            {"set", joined(inC(trace, trace.steps[0].readings, "r.$field = $value;"), " ")}});
        return code + "}\n";
    }

    static std::string inPython(const Record& record, std::string_view type, std::optional<std::size_t> stray = {}) {
        std::string call = "T." + std::string(type) + "(";
        for (std::size_t at = 0; at < record.fields.size(); ++at) {
            const Value value = at == stray ? 12345.25 : record.fields[at].values->at(record.values[at]);
            call += record.fields[at].identifier + "=" +
                    JsonWriter::toText([&](JsonWriter& out) { out.value(value); }) + ", ";
        }
        return call + ")";
    }

    static std::string testInPython(const Trace& trace) {
        const std::string name = upperCase(trace.identifier.substr(0, 1)) + trace.identifier.substr(1);
        const std::string initial = inPython(trace.initial, "Initial");
        std::string code = "from " + trace.module + " import " + name + " as T\nc = T(" + initial + ")\n";
        for (const Step& step : trace.steps)
            code += filled("assert c.step($readings) == $controls and c.done == $done and not c.fault\n",
                           {{"readings", inPython(step.readings, "Readings")},
                            {"controls", step.controls ? inPython(*step.controls, "Controls") : "None"},
                            {"done", step.isDone ? "True" : "False"}});
        for (std::size_t stray = 0; stray < trace.steps[0].readings.fields.size(); ++stray)
            code += "c.init(" + initial + ")\nassert c.step(" + inPython(trace.steps[0].readings, "Readings", stray) +
                    ") is None and c.fault\n";
        return code + "assert T().fault == T.NEEDS_INITIAL\n";
    }

    static bool startsInClaim(const ExportJob& job, const ExportedController& controller, const Run& run) {
        const auto start = Starts(job.network, *controller.goal).find(run.plantState(0, controller.id));
        return controller.winning.empty() || std::ranges::binary_search(controller.winning, start.value());
    }

    void noteKindsOf(const ExportedController& controller) {
        const Goal& goal = *controller.goal;
        kinds_["told a joint state"] += goal.plant.size() > 1 && startsByInitialState(controller);
        kinds_["drives nothing"] += goal.drives.empty();
        kinds_["drives several systems"] +=
            !goal.drives.empty() && goal.drives.front().system != goal.drives.back().system;
        kinds_["shares a control"] += !goal.drives.empty() && goal.drives.back().control + 1 < goal.drives.size();
        kinds_["settles"] += goal.objective == Objective::Settle;
    }

    void add(const Designed& made, std::optional<GoalId> only = {}) {
        const ExportJob job(*made.network, made.result, only, {});
        const auto files = bench_.add(made, "c", only);
        readEnums(job, files.at(0).text);
        for (std::uint64_t seed = 0; seed < 3; ++seed) {
            Simulator simulator(made.network, made.result, {.seed = seed, .goesPastDone = true});
            simulator.advance(seed == 0 ? 30 : 7);
            for (const ExportedController& controller : job.controllers) {
                if (!startsInClaim(job, controller, simulator.run()))
                    continue;
                noteKindsOf(controller);
                const Trace trace = traceOf(job, controller, simulator.run());
                cTests_ += testInC(trace);
                pythonTests_ += testInPython(trace);
            }
        }
        includes_ += "#include \"" + files.at(0).name + "\"\n";
        sources_ << QString::fromStdString(files.at(1).name);
        bench_.add(made, "python", only);
    }

    /// It wins from 3, 12 and 20 alone, and its machine has no need to be told which.
    void addPartial() {
        const Designed made = designedText(R"j({"format": "nos/1", "name": "some", "types": [
            {"name": "T", "variables": [{"name": "x", "values": {"from": 0, "to": 40}}], "initial": "true",
             "inputs": [{"name": "u", "values": [0, 1]}], "next": {"x": "u ? x : 0"}}],
            "systems": [{"name": "p", "type": "T"}],
            "controllers": [{"name": "c", "drives": ["p.u"], "spec": "(3 | 12 | 20)+", "objective": "always"}]})j");
        add(made);
        cTests_ +=
            "{ nos_controller c; some_c_initial i; for (i.p_x = -1; i.p_x < 42; ++i.p_x) { some_c_init(&c, &i);\n"
            "CHECK(c.fault == (i.p_x != 3 && i.p_x != 12 && i.p_x != 20)); } }\n";
        pythonTests_ += "assert [x for x in range(-1, 42) if not T(T.Initial(x)).fault] == [3, 12, 20]\n";
    }

    void addJoint() {
        add(designedJoint());
        cTests_ += "{ nos_controller c; joint_tie_initial i; for (i.a_x = -1; i.a_x < 9; ++i.a_x)\n"
                   "for (i.a_x_2 = -1; i.a_x_2 < 9; ++i.a_x_2) { joint_tie_init(&c, &i);\n"
                   "CHECK(c.fault == (i.a_x != i.a_x_2 || (i.a_x != 1 && i.a_x != 4))); } }\n";
        pythonTests_ += "from joint_controllers import Tie\n"
                        "assert [(a, b) for a in range(-1, 9) for b in range(-1, 9)\n"
                        "        if not Tie(Tie.Initial(a, b)).fault] == [(1, 1), (4, 4)]\n";
        const qsizetype wanted = sources_.size() + 24;
        for (std::uint32_t seed = 0; sources_.size() < wanted; ++seed) {
            Model model = randomJointModel(seed);
            model.name = "random joint " + std::to_string(seed);
            if (const Designed made = designed(model); !made.result.machines.empty())
                add(made);
        }
        for (std::uint32_t seed = 0; seed < 10; ++seed)
            add(designed(clashingJointModel(seed)));
    }

    void compileAndRun(const QString& compiler, const QStringList& language) {
        const QStringList strict{"-Wall",        "-Wextra", "-Wpedantic", "-Wshadow",
                                 "-Wconversion", "-Werror", "-o",         "program"};
        const auto built = bench_.run(compiler, strict + language + sources_);
        QVERIFY2(built.exitCode == 0, built.text.substr(0, 2000).c_str());
        const auto ran = bench_.run("./program", {});
        QVERIFY2(ran.exitCode == 0 && ran.text == "passed\n", ran.text.c_str());
    }

    Workbench bench_;
    QStringList sources_{"main.c"};
    std::map<std::pair<std::string, std::string>, std::string> enums_;
    std::map<std::string, int> kinds_; ///< how many traces there are of each
    std::string includes_;
    std::string cTests_;
    std::string pythonTests_;

private slots:
    void initTestCase() {
        const Designed hostile = designedHostile();
        QCOMPARE(hostile.result.verdict, Verdict::Solved);
        QVERIFY(needsInitialState(ExportJob(*hostile.network, hostile.result, 3, {}).controllers[0]));
        add(hostile);
        const Designed ring = designedExample("ring", 4);
        add(ring, 0);
        add(ring, 1);
        add(designedExample("rover", 20));
        add(designedExample("cerny", 5));
        addPartial();
        for (std::uint32_t seed = 0; sources_.size() < 14; ++seed) {
            Model model = randomModel(seed);
            model.name = "random " + std::to_string(seed);
            if (const Designed made = designed(model); !made.result.machines.empty())
                add(made);
        }
        for (std::uint32_t seed = 0; seed < 24; ++seed) {
            const Designed made = designed(clashingModel(seed));
            QCOMPARE(made.result.verdict, Verdict::Solved);
            add(made);
        }
        addJoint();
        for (const auto& [kind, count] : kinds_)
            QVERIFY2(count > 3, kind.c_str());
        bench_.write("main.c",
                     "#include <stdio.h>\n" + includes_ +
                         "#define CHECK(x) do { if (!(x)) return puts(#x), 1; } while (0)\nint main(void) {\n" +
                         cTests_ + "puts(\"passed\");\nreturn 0;\n}\n");
    }

    void cFollowsTheSimulator() { compileAndRun("gcc", {"-std=c99", "-fsanitize=undefined", "-fno-sanitize-recover"}); }

    void cIsAlsoCpp() { compileAndRun("g++", {"-std=gnu++20", "-xc++"}); }

    void cNeedsNoLibraryAndNoVariable() {
        QCOMPARE(bench_
                     .run("gcc", {"-std=c99", "-O2", "-ffreestanding", "-fno-pic", "-fno-stack-protector", "-c",
                                  sources_[1], "-o", "alone.o"})
                     .exitCode,
                 0);
        const auto symbols = bench_.run("nm", {"alone.o"});
        QVERIFY(symbols.text.find(" T ") != std::string::npos);
        for (const char* kind : {" U ", " b ", " B ", " d ", " D "})
            QVERIFY2(symbols.text.find(kind) == std::string::npos, symbols.text.c_str());
    }

    void pythonFollowsTheSimulator() {
        bench_.write("main.py", pythonTests_ + "print('passed')\n");
        const auto ran = bench_.run("python3", {"-W", "error", "main.py"});
        QVERIFY2(ran.text == "passed\n", ran.text.substr(0, 2000).c_str());
    }
};

NOS_TEST(CodeTest)
#include "code_test.moc"
