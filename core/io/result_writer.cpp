#include "core/control/cell_names.h"
#include "core/io/json_writer.h"
#include "core/io/result_cells.h"
#include "core/io/result_file.h"

#include "core/io/start_runs.h"

#include <cmath>
#include <unordered_map>

namespace nos {
namespace {

/// The JSON of a domain's values, each made once: a machine repeats them millions of times.
class Spellings {
public:
    explicit Spellings(const Domain& domain) : domain_(domain), texts_(std::min(domain.size(), mostKept)) {}

    void write(JsonWriter& out, ValueIndex index) {
        if (index == anyValue) {
            out.raw("null");
        } else if (index >= texts_.size()) {
            out.value(nameInFiles(domain_, index));
        } else {
            if (texts_[index].empty())
                texts_[index] = JsonWriter::toText([&](JsonWriter& one) { one.value(nameInFiles(domain_, index)); });
            out.raw(texts_[index]);
        }
    }

    void writeRun(JsonWriter& out, ValueIndex first, ValueIndex last) {
        if (first == last)
            return write(out, first);
        write(out.raw(R"({"from": )"), first);
        write(out.raw(R"(, "to": )"), last);
        out.raw("}");
    }

private:
    static constexpr std::uint32_t mostKept = 1U << 14U;

    const Domain& domain_;
    std::vector<std::string> texts_;
};

class ResultWriter {
public:
    ResultWriter(JsonWriter& out, const Network& network, const Result& result)
        : out_(out), network_(network), result_(result), numbers_(result.machines.size()) {}

    void write(std::optional<GoalId> only) {
        const GoalId first = only.value_or(0);
        const GoalId last = only ? *only + 1 : static_cast<GoalId>(result_.controllers.size());
        out_.open("{").key("format").text(resultFormat);
        if (!network_.name.empty())
            out_.key("model").text(network_.name);
        out_.key("fingerprint").text(fingerprint(network_, result_.hashing));
        writeCells(out_, network_);
        out_.key("verdict").text(toText(only ? result_.controllers[*only].verdict : result_.verdict));
        out_.key("controllers").open("[");
        for (GoalId goal = first; goal < last; ++goal)
            writeController(goal);
        out_.close("]").key("machines").block(firstUsers_, [&](GoalId goal) { writeMachine(goal); });
        out_.close("}").raw("\n");
    }

private:
    using Columns = std::vector<Spellings*>;

    Spellings* spellingsOf(const Domain& domain) { return &spellings_.try_emplace(&domain, domain).first->second; }

    /// How the initial states of a plant are written.
    struct StartColumns {
        const PlantType& plant;
        Starts starts;
        const Columns& variables;
    };

    StartColumns startColumnsOf(const Goal& goal) {
        const PlantType& plant = goal.spec->plant();
        Columns& columns = variables_[&plant];
        for (std::size_t variable = columns.size(); variable < plant.variableCount(); ++variable)
            columns.push_back(spellingsOf(plant.variable(variable).values));
        return {plant, Starts(network_, goal), columns};
    }

    /// With the run of `length` cells of the variable `along` that begins there.
    void writeState(const StartColumns& columns, StartId start, std::size_t along = 0, std::uint32_t length = 1) {
        const std::vector<StateId> joint =
            columns.plant.size() > 1 ? columns.starts.stateOf(start) : std::vector<StateId>();
        const PlantState state = joint.empty() ? PlantState(&start, 1) : joint;
        std::size_t variable = 0;
        const auto writeNext = [&](Spellings* column) {
            const ValueIndex value = columns.plant.variableValue(state, variable);
            column->writeRun(out_, value, variable++ == along ? value + length - 1 : value);
        };
        if (columns.variables.size() == 1)
            writeNext(columns.variables[0]);
        else
            out_.list(columns.variables, writeNext);
    }

    void writeStates(const StartColumns& columns, std::span<const StartId> some) {
        if (const auto gathered = gatherRuns(columns.plant, columns.starts, some))
            out_.list(gathered->runs,
                      [&](StartRuns::Run run) { writeState(columns, run.first, gathered->variable, run.length); });
        else
            out_.list(some, [&](StartId start) { writeState(columns, start); });
    }

    void writeValues(const Columns& columns, const ValueIndex* values) {
        out_.list(columns, [&](Spellings* column) { column->write(out_, *values++); });
    }

    void writePort(const NetworkSystem& system, const NamedDomain& port) {
        out_.raw("\"").escaped(system.name).raw(".").escaped(port.name).raw("\"");
    }

    void writeController(GoalId id) {
        const Goal& goal = network_.goals[id];
        const ControllerResult& entry = result_.controllers[id];
        out_.nextLine()
            .raw(R"({"name": )")
            .text(goal.name)
            .raw(R"(, "plant": )")
            .text(network_.systems[goal.plant[0]].name);
        out_.raw(R"(, "plants": )").list(goal.plant, [&](SystemId system) {
            out_.text(network_.systems[system].name);
        });
        out_.raw(R"(, "verdict": ")").raw(toText(entry.verdict)).raw(R"(", "stopped": ")").raw(toText(entry.stopped));
        out_.raw(R"(", "levels": )").block(entry.levels, [&](const LevelResult& level) { writeLevel(goal, level); });
        out_.raw(R"(, "controller": )");
        if (entry.controller)
            writeDelivered(id, *entry.controller);
        else
            out_.raw("null");
        out_.raw("}");
    }

    void writeLevel(const Goal& goal, const LevelResult& level) {
        out_.raw(R"({"level": )").count(level.level).raw(R"(, "members": )");
        out_.list(level.members, [&](SystemId member) { out_.text(network_.systems[member].name); });
        out_.raw(R"(, "verdict": ")").raw(toText(level.verdict)).raw("\"");
        const bool areTooMany =
            level.verdict == Verdict::Solved && goal.plant.size() > 1 && !Starts(network_, goal).areListed();
        if (level.winningInitial && !areTooMany) {
            out_.raw(R"(, "winning_initial": )");
            writeStates(startColumnsOf(goal), *level.winningInitial);
        } else if (network_.cooperation == Cooperation::None && !areTooMany) {
            out_.raw(R"(, "winning_initial": [])");
        }
        if (result_.reportsBestAccuracy && level.bestAccuracy)
            out_.raw(R"(, "best_accuracy": )").number(*level.bestAccuracy);
        if (level.words) {
            const auto writeDigits = [&](const std::string& digits) { out_.raw(digits); };
            out_.raw(R"(, "enforced_words": )").list(level.words->enforced, writeDigits);
            out_.raw(R"(, "spec_words": )").list(level.words->specified, writeDigits);
        }
        out_.raw(R"(, "beliefs": )").count(level.beliefs).raw(R"(, "reused_beliefs": )").count(level.reusedBeliefs);
        out_.raw(R"(, "seconds": )");
        writeSeconds(level.seconds);
        out_.raw("}");
    }

    /// To the microsecond.
    void writeSeconds(double seconds) {
        constexpr std::uint64_t million = 1'000'000;
        const auto micro = static_cast<std::uint64_t>(std::llround(std::max(seconds, 0.0) * million));
        out_.count(micro / million);
        if (micro % million != 0)
            out_.raw(".").raw(std::string_view(std::to_string(million + micro % million)).substr(1));
    }

    void writeDelivered(GoalId id, const DeliveredController& made) {
        const Goal& goal = network_.goals[id];

        out_.raw(R"({"level": )").count(made.level).raw(R"(, "accuracy": )").number(made.accuracy);
        out_.raw(R"(, "objective": ")").raw(toText(goal.objective)).raw(R"(", "reads": )");
        out_.list(made.reads, [&](OutputRef read) {
            const NetworkSystem& system = network_.systems[read.system];
            writePort(system, system.type->outputs()[read.output]);
        });
        out_.raw(R"(, "drives": )");
        out_.list(goal.drives, [&](Drive drive) {
            const NetworkSystem& system = network_.systems[drive.system];
            writePort(system, system.type->inputs()[drive.input]);
        });
        if (made.steps)
            out_.raw(R"(, "steps": )").count(*made.steps);
        std::optional<std::size_t>& number = numbers_[made.machine];
        if (!number) {
            number = firstUsers_.size();
            firstUsers_.push_back(id);
        }
        out_.raw(R"(, "machine": )").count(*number).raw("}");
    }

    void writeMachine(GoalId user) {
        const Goal& goal = network_.goals[user];
        const DeliveredController& made = *result_.controllers[user].controller;
        const Machine& machine = *result_.machines[made.machine];

        Columns readings;
        for (const OutputRef read : made.reads)
            readings.push_back(spellingsOf(network_.valuesOf(read)));
        Columns controls;
        for (const Drive drive : goal.drives)
            controls.push_back(spellingsOf(network_.valuesOf(drive)));

        out_.open("{");
        writeStart(machine, startColumnsOf(goal), readings);
        out_.key("states").block(machine.states, [&](const MachineState& state) {
            out_.raw(R"({"emit": )");
            writeValues(controls, state.controls.data());
            out_.raw(state.isFinal ? R"(, "final": true, )" : R"(, "final": false, )");
            writeOwnArcs(state, readings);
            out_.raw("}");
        });
        if (machine.shared.size() > 0) {
            out_.key("shared").open("[");
            for (std::size_t arc = 0; arc < machine.shared.size(); ++arc) {
                out_.nextLine().raw("{");
                finishArc(machine.shared, arc, readings);
            }
            out_.close("]");
        }
        out_.close("}");
    }

    void writeOwnArcs(const MachineState& state, const Columns& readings) {
        if (state.like) {
            out_.raw(R"("like": )").count(*state.like);
            return;
        }
        out_.raw(R"("on": [)");
        for (std::size_t arc = 0; arc < state.on.size(); ++arc) {
            out_.raw(arc == 0 ? "{" : ", {");
            finishArc(state.on, arc, readings);
        }
        out_.raw("]");
    }

    void writeStart(const Machine& machine, const StartColumns& told, const Columns& readings) {
        out_.key("start").open("[");
        for (std::size_t arc = 0; arc < machine.start.size(); ++arc) {
            out_.nextLine().raw("{");
            if (machine.startStates[arc] != anyState) {
                out_.raw(R"("plant_state": )");
                writeState(told, machine.startStates[arc]);
                out_.raw(", ");
            }
            finishArc(machine.start, arc, readings);
        }
        out_.close("]");
    }

    void finishArc(const Arcs& arcs, std::size_t arc, const Columns& readings) {
        const ValueIndex* first = arcs.see.data() + arc * readings.size();
        const ValueIndex* last = (arcs.upTo.empty() ? arcs.see : arcs.upTo).data() + arc * readings.size();
        out_.raw(R"("see": )").list(readings, [&](Spellings* column) { column->writeRun(out_, *first++, *last++); });
        out_.raw(R"(, "to": )").count(arcs.to[arc]).raw("}");
    }

    JsonWriter& out_;
    const Network& network_;
    const Result& result_;
    /// Machines are numbered in the order of their first use, which does not depend on how they were found.
    std::vector<std::optional<std::size_t>> numbers_;
    std::vector<GoalId> firstUsers_;
    std::unordered_map<const Domain*, Spellings> spellings_;
    std::unordered_map<const PlantType*, Columns> variables_;
};

} // namespace

std::string resultToText(const Network& network, const Result& result, std::optional<GoalId> only) {
    return JsonWriter::toText([&](JsonWriter& out) { ResultWriter(out, network, result).write(only); });
}

void saveResult(const Network& network, const Result& result, const std::filesystem::path& path,
                std::optional<GoalId> only) {
    JsonWriter::toFile(path, [&](JsonWriter& out) { ResultWriter(out, network, result).write(only); });
}

} // namespace nos
