#include "core/control/cell_names.h"
#include "core/control/cell_runs.h"
#include "core/export/job.h"
#include "core/export/text.h"
#include "core/io/csv_writer.h"

namespace nos {
namespace {

class ArcTable {
public:
    ArcTable(const ExportJob& job, const ExportedController& controller)
        : job_(job), controller_(controller), readings_(job.readingsOf(controller)),
          controls_(job.controlsOf(controller)),
          told_(startsByInitialState(controller) ? job.plantVariablesOf(controller) : std::vector<ExportedField>()) {}

    std::string write() {
        for (const auto& lines : {job_.describeModel(), job_.describe(controller_)}) {
            for (const std::string& line : lines)
                out_.text("# " + exporting::printable(line)).endRow();
        }
        out_.text("state");
        for (const ExportedField& variable : told_)
            out_.text("initial " + variable.name);
        for (const ExportedField& reading : readings_) {
            if (reading.values->axis())
                out_.text(reading.name + " from").text(reading.name + " to");
            else
                out_.text(reading.name);
        }
        out_.text("next state");
        for (const ExportedField& control : controls_)
            out_.text(control.name);
        out_.text("final").endRow();

        const Machine& machine = *controller_.machine;
        writeArcs("start", machine.start, machine.startStates);
        for (std::size_t state = 0; state < machine.states.size(); ++state) {
            if (const auto like = machine.states[state].like)
                writeLike(state, *like);
            writeArcs(std::to_string(state), machine.states[state].on, {});
        }
        writeArcs("*", machine.shared, {});
        return out_.take();
    }

private:
    void writeCell(const ExportedField& field, ValueIndex value) {
        if (value == anyValue)
            out_.text("");
        else
            out_.value(nameInFiles(*field.values, value));
    }

    void writeRun(const ExportedField& field, ValueIndex first, ValueIndex last) {
        writeCell(field, first);
        if (field.values->axis())
            writeCell(field, last);
    }

    void writeLike(std::size_t state, std::uint32_t other) {
        out_.text(std::to_string(state));
        for (const ExportedField& variable : told_)
            writeCell(variable, anyValue);
        for (const ExportedField& reading : readings_)
            writeRun(reading, anyValue, anyValue);
        out_.text("like " + std::to_string(other));
        for (const ExportedField& control : controls_)
            writeCell(control, anyValue);
        out_.text("").endRow();
    }

    void writeArcs(const std::string& from, const Arcs& arcs, std::span<const StateId> startStates) {
        const PlantType& plant = controller_.goal->spec->plant();
        const Starts starts(job_.network, *controller_.goal);
        for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
            job_.budget.spend(50);
            const StateId told = startStates.empty() ? anyState : startStates[arc];
            // A controller that is not told the initial state never takes an arc that asks for one.
            if (told != anyState && told_.empty())
                continue;
            out_.text(from);
            for (std::size_t variable = 0; variable < told_.size(); ++variable)
                writeCell(told_[variable],
                          told == anyState ? anyValue : plant.variableValue(starts.stateOf(told), variable));
            for (std::size_t column = 0; column < readings_.size(); ++column)
                writeRun(readings_[column], arcs.seenAt(arc)[column], lastSeenAt(arcs, arc)[column]);
            out_.number(arcs.to[arc]);
            const MachineState& to = controller_.machine->states[arcs.to[arc]];
            const bool isDone = to.isFinal && controller_.goal->objective == Objective::Reach;
            for (std::size_t control = 0; control < controls_.size(); ++control)
                writeCell(controls_[control], isDone ? anyValue : to.controls[control]);
            out_.number(to.isFinal ? 1 : 0).endRow();
        }
    }

    const ExportJob& job_;
    const ExportedController& controller_;
    std::vector<ExportedField> readings_;
    std::vector<ExportedField> controls_;
    std::vector<ExportedField> told_;
    CsvWriter out_;
};

} // namespace

std::vector<ExportedFile> writeCsv(const ExportJob& job) {
    std::vector<ExportedFile> files;
    files.reserve(job.controllers.size());
    for (const ExportedController& controller : job.controllers)
        files.push_back({job.stemOf(controller) + ".csv", ArcTable(job, controller).write()});
    return files;
}

} // namespace nos
