#include "tests/core/export/workbench.h"

#include "core/io/model_file.h"

#include <QProcess>

namespace nos::test {

Designed designedHostile() {
    Model model =
        readModel(R"j({"format": "nos/1", "name": "../1 */ \"coding: ascii\" ?\u003f/\n#error \u202e &lt; <b> \\",
      "types": [
        {"name": "Tank", "initial": [[-0.5, "int"], [0, "int"], [0.5, "=a\"b\\"]],
         "variables": [{"name": "θ", "values": {"from": -1.5, "to": 1.5, "step": 0.5}},
                       {"name": "cast", "values": ["int", "=a\"b\\", 7]}],
         "inputs": [{"name": "assert", "values": [0.5, -0.5, 0, 1, -1]}, {"name": "class", "values": ["a-b", "a_b", "@*/"]},
                    {"name": "drift", "values": [-1000, 0, 30]}],
         "outputs": [{"name": "MAX", "value": "θ * θ * θ"}],
         "next": {"θ": "clamp(θ + assert + (drift > 0 ? 0.5 : drift < 0 ? -0.5 : 0), -1.5, 1.5)",
                  "cast": "class == 'a_b' ? 7 : class == 'a-b' ? 'int' : cast"}},
        {"name": "Wind", "variables": [{"name": "t", "values": [30, -1000, 0]}], "initial": [0, 30],
         "next": {"t": "{-1000, 0, 30}"}}], "systems": []})j")
            .model;
    const std::vector<std::string> systems{"static",      "INT8",     "1x",  "温度",
                                           "=cmd|'x'!A1", "*/\n\"\\", "a.b", std::string(20000, 's')};
    const std::vector<std::string> controllers{"int",  "a-b",  "a_b",         "A_B",
                                               "../x", "None", "controllers", "2/*\"'\r\n\\"};
    model.systems.push_back({"int32", "Wind"});
    for (std::size_t at = 0; at < systems.size(); ++at) {
        const std::string& plant = systems[at];
        model.systems.push_back({plant, "Tank"});
        model.connections.push_back({{"int32", "t"}, {plant, "drift"}});
        Controller controller{.name = controllers[at],
                              .drives = {{Port{plant, "class"}}, {Port{plant, "assert"}}},
                              .reads = {{"int32", "t"}, {plant, at % 2 == 0 ? "θ" : "MAX"}, {plant, "cast"}},
                              .spec = ". ([θ == 0 && cast == 7] [θ == 0.5 && cast == 'int'])+",
                              .objective = at % 3 == 0 ? Objective::Repeat : Objective::Always};
        if (at % 4 == 3)
            controller.reads.resize(1);
        if (at == 2) {
            controller.spec = ". <0, 7> <0.5, int>";
            controller.objective = Objective::Reach;
        }
        model.controllers.push_back(controller);
    }
    return designed(model);
}

Designed designedJoint() {
    return designedText(R"json({"format": "nos/1", "name": "joint", "types": [
        {"name": "T", "parameters": {"top": 5}, "variables": [{"name": "x", "values": {"from": 0, "to": "top"}}],
         "initial": [0, 1, 4], "inputs": [{"name": "u", "values": [-1, 0, 1]}, {"name": "w", "values": [0, 1]}],
         "definitions": [{"name": "push", "value": "u + w"}], "next": {"x": "clamp(x + push, 0, top)"}}],
      "systems": [{"name": "a */", "type": "T", "fixed": {"w": 0}},
                  {"name": "a", "type": "T", "parameters": {"top": 7}, "fixed": {"w": 0}, "initial": [1, 2, 4]},
                  {"name": "c", "type": "T", "fixed": {"w": 0}}],
      "controllers": [
        {"name": "tie", "drives": [["a */.u", "a.u"]], "objective": "repeat",
         "spec": "(['a */'.x == a.x]+ ['a */'.x == 2 && a.x == 2])+"},
        {"name": "watch", "plant": ["a"], "spec": "[x > 0] [x < 6]"},
        {"name": "rest", "drives": ["c.u"], "reads": ["c.x"], "spec": ".* 3", "objective": "settle"}]})json");
}

std::vector<ExportedFile> Workbench::add(const Designed& made, std::string_view format, std::optional<GoalId> only) {
    auto files = exportControllers(*made.network, made.result, *findExportFormat(format), only);
    writeExportedFiles(folder_.path().toStdString(), files);
    return files;
}

void Workbench::write(const std::string& name, const std::string& text) {
    writeExportedFiles(folder_.path().toStdString(), std::vector<ExportedFile>{{name, text}});
}

Workbench::Output Workbench::run(const QString& program, const QStringList& arguments) const {
    constexpr int patience = 600'000;
    QProcess process;
    process.setWorkingDirectory(folder_.path());
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.start(program.startsWith("./") ? folder_.filePath(program) : program, arguments);
    if (!process.waitForFinished(patience) || process.exitStatus() != QProcess::NormalExit)
        return {-1, (program + ": " + process.errorString()).toStdString()};
    return {process.exitCode(), process.readAll().toStdString()};
}

} // namespace nos::test
