#include "core/base/text.h"
#include "core/export/job.h"
#include "core/export/python_templates.h"
#include "core/export/tables.h"
#include "core/export/text.h"
#include "core/io/json_writer.h"

#include <map>
#include <utility>

namespace nos {
namespace {

using namespace exporting;

std::string hashComment(std::span<const std::string> lines) {
    std::string comment;
    for (const std::string& line : lines)
        comment += "# " + printable(line) + "\n";
    return comment;
}

std::string pythonLiteral(const Value& value) {
    return JsonWriter::toText([&](JsonWriter& out) { out.value(value); });
}

class PythonWriter {
public:
    explicit PythonWriter(const ExportJob& job) : job_(job) {}

    std::string write() {
        std::string classes;
        for (const ExportedController& controller : job_.controllers) {
            job_.budget.spend(1000);
            classes += classOf(controller);
        }
        return filled(python::wholeModule,
                      {{"about", hashComment(job_.describeModel())}, {"tables", tables_}, {"controllers", classes}});
    }

private:
    const ValueCoding& codingOf(const Domain& domain) { return codings_.try_emplace(&domain, domain).first->second; }

    std::string typeOf(const Domain& domain) {
        if (domain.isNumeric())
            return codingOf(domain).kind == ValueCoding::Kind::Integer ? "int" : "float";
        for (ValueIndex index = 0; index < domain.size(); ++index) {
            if (!domain.isSymbol(index))
                return "Union[float, str]";
        }
        return "str";
    }

    std::string literalOf(const Domain& domain, ValueIndex index) {
        return codingOf(domain).kind == ValueCoding::Kind::Integer
                   ? std::to_string(static_cast<std::int64_t>(domain.number(index)))
                   : pythonLiteral(domain.at(index));
    }

    /// Systems that differ in their parameters have domains of their own, but share these.
    std::string cellsOf(const Axis& axis) {
        const std::string made = "_Cells(" + formatNumber(axis.low) + ", " + formatNumber(axis.high) + ", " +
                                 std::to_string(axis.cells) + ", " + formatNumber(axis.slack()) + ", " +
                                 pythonLiteral(std::string(toText(axis.edge))) + ")";
        const auto [entry, isNew] = cells_.try_emplace(made, "_CELLS" + std::to_string(cells_.size()));
        if (isNew)
            tables_ += "\n" + entry->second + " = " + made + "\n";
        return entry->second;
    }

    std::string valuesOf(const Domain& domain) {
        if (domain.axis())
            return cellsOf(*domain.axis());
        const auto [entry, isNew] = domains_.try_emplace(&domain, "_VALUES" + std::to_string(domains_.size()));
        if (isNew && codingOf(domain).step) {
            tables_ += "\n" + entry->second + " = _Range(" + literalOf(domain, 0) + ", " +
                       formatNumber(*codingOf(domain).step) + ", " + std::to_string(domain.size()) + ", " +
                       formatNumber(codingOf(domain).slack) + ")\n";
        } else if (isNew) {
            std::vector<std::string> values;
            for (ValueIndex index = 0; index < domain.size(); ++index)
                values.push_back(literalOf(domain, index));
            tables_ += "\n" + entry->second + " = _List([\n" + wrappedWords(values, "    ", ",") + "\n])\n";
        }
        return entry->second;
    }

    /// Numbers are written as text, which Python reads far faster than a long list.
    std::string machineOf(const Machine& machine, std::span<const ExportedField> controls) {
        const auto [entry, isNew] = machines_.try_emplace(&machine, "_MACHINE" + std::to_string(machines_.size()));
        const std::string& name = entry->second;
        if (!isNew)
            return name;
        const MachineTables tables(machine);
        job_.budget.spend(10 * tables.cells.size());
        tables_ += "\n" + name + " = _Machine(\n";
        for (const auto* numbers : {&tables.cells, &tables.blocks, &tables.lists, &tables.finals, &tables.likes}) {
            if (!numbers->empty())
                tables_ += R"(    """)" + wrappedNumbers(*numbers, "    ", "").substr(4) + "\"\"\",\n";
        }
        tables_ += tables.hasRuns ? "    runs=True,\n)\n" : ")\n";
        for (std::size_t control = 0; control < controls.size(); ++control) {
            std::vector<std::string> values;
            values.reserve(machine.states.size());
            for (const MachineState& state : machine.states)
                values.push_back(literalOf(*controls[control].values, state.controls[control]));
            tables_ += name + "_CONTROL" + std::to_string(control) + ": Sequence[" + typeOf(*controls[control].values) +
                       "] = [\n" + wrappedWords(values, "    ", ",") + "\n]\n";
        }
        return name;
    }

    std::string fieldsOf(std::span<const ExportedField> fields) {
        std::string text = fields.empty() ? "        pass\n" : "";
        for (const ExportedField& field : fields)
            text += "        " + field.identifier + ": " + typeOf(*field.values) + "\n";
        return text;
    }

    std::string placesOf(std::span<const ExportedField> variables, std::size_t indent) {
        std::string code;
        for (const ExportedField& variable : variables)
            code += filled(python::initialVariable, {{"indent", std::string(indent, ' ')},
                                                     {"values", valuesOf(*variable.values)},
                                                     {"field", variable.identifier}});
        return code;
    }

    std::string jointPlacesOf(const ExportedController& controller, std::span<const ExportedField> variables) {
        if (!std::exchange(hasStateFunction_, true))
            tables_ += python::stateFunction;
        std::string code;
        for (const ExportedPart& part : job_.partsOf(controller)) {
            const std::string places = placesOf(variables.subspan(part.firstVariable, part.variableCount), 16);
            code += filled(python::initialPart, {{"values", valuesOf(*part.initial)}, {"variables", places}});
        }
        return code;
    }

    std::string initOf(const ExportedController& controller, std::span<const ExportedField> variables) {
        if (!needsInitialState(controller))
            return "        self._begin()\n";
        const std::string places =
            controller.goal->plant.size() == 1 ? placesOf(variables, 12) : jointPlacesOf(controller, variables);
        return "        self._begin(\n" + places + "        )\n" + winningCheckOf(controller);
    }

    std::string winningCheckOf(const ExportedController& controller) {
        if (controller.winning.empty())
            return {};
        const auto [entry, isNew] =
            winning_.try_emplace(bitsOfStates(controller.winning), "_WINNING" + std::to_string(winning_.size()));
        if (isNew)
            tables_ += "\n" + entry->second + " = bytes(iter(_numbers(\"\"\"\n" +
                       wrappedNumbers(entry->first, "    ", "") + "\n\"\"\")))\n";
        return "        self._require(" + std::to_string(controller.winning.front()) + ", " + entry->second + ")\n";
    }

    std::string classOf(const ExportedController& controller) {
        const auto variables = job_.plantVariablesOf(controller);
        const auto readings = job_.readingsOf(controller);
        const auto controls = job_.controlsOf(controller);
        const std::string machine = machineOf(*controller.machine, controls);
        std::string key;
        for (const ExportedField& reading : readings)
            key += "            " + valuesOf(*reading.values) + ".place(readings." + reading.identifier + "),\n";
        std::string emit;
        for (std::size_t control = 0; control < controls.size(); ++control)
            emit += "            " + machine + "_CONTROL" + std::to_string(control) + "[self._state - 1],\n";
        const std::string name = upperCase(controller.identifier.substr(0, 1)) + controller.identifier.substr(1);
        return filled(python::controllerClass,
                      {{"heading", hashComment(job_.describe(controller)) + "class " + name},
                       {"needs", needsInitialState(controller) ? "True" : "False"},
                       {"initial", fieldsOf(variables)},
                       {"readings", fieldsOf(readings)},
                       {"controls", fieldsOf(controls)},
                       {"init", initOf(controller, variables)},
                       {"machine", machine},
                       {"stops", controller.goal->objective == Objective::Reach ? "True" : "False"},
                       {"key", key},
                       {"emit", emit}});
    }

    const ExportJob& job_;
    std::map<const Domain*, ValueCoding> codings_;
    std::map<const Domain*, std::string> domains_;
    std::map<std::string, std::string> cells_;
    std::map<const Machine*, std::string> machines_;
    std::map<std::vector<std::uint32_t>, std::string> winning_;
    bool hasStateFunction_ = false;
    std::string tables_;
};

} // namespace

std::vector<ExportedFile> writePython(const ExportJob& job) {
    return {{job.stem() + ".py", PythonWriter(job).write()}};
}

} // namespace nos
