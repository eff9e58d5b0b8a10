#include "core/io/json_writer.h"
#include "core/io/model_file.h"
#include "core/io/model_layout.h"

namespace nos {
namespace {

class ModelWriter {
public:
    explicit ModelWriter(JsonWriter& out) : out_(out) {}

    void write(const Model& model) {
        out_.open("{").key("format").text(modelFormat);
        optionalText("name", model.name);
        optionalText("description", model.description);
        if (model.cooperation != Cooperation::None)
            out_.key("cooperation").text(toText(model.cooperation));
        if (model.period != 1)
            out_.key("period").number(model.period);
        optionalBlock("constants", model.constants, "{}");
        optionalBlock("lookups", model.lookups);
        block("types", model.types);
        block("systems", model.systems);
        optionalBlock("connections", model.connections);
        optionalBlock("controllers", model.controllers);
        optionalBlock("layout", layoutOf(model), "{}");
        out_.close("}").raw("\n");
    }

private:
    template <typename Items>
    void block(std::string_view key, const Items& items, std::string_view brackets = "[]") {
        out_.key(key).block(
            items, [this](const auto& item) { this->write(item); }, brackets);
    }

    template <typename Items>
    void optionalBlock(std::string_view key, const Items& items, std::string_view brackets = "[]") {
        if (!items.empty())
            block(key, items, brackets);
    }

    template <typename Items>
    void list(const Items& items, std::string_view brackets = "[]") {
        out_.list(
            items, [this](const auto& item) { this->write(item); }, brackets);
    }

    void optionalText(std::string_view key, const std::string& text) {
        if (!text.empty())
            out_.key(key).text(text);
    }

    void write(const std::string& text) { out_.text(text); }
    void write(const Value& value) { out_.value(value); }
    void write(const StateLiteral& state) { out_.oneOrMoreValues(state); }
    void write(const std::optional<Value>& value) { value ? out_.value(*value) : out_.raw("null"); }
    void write(const NextState& state) { state.size() == 1 ? write(state[0]) : list(state); }
    void write(const Quantity& quantity) {
        quantity.formula ? out_.text(*quantity.formula) : out_.number(quantity.number);
    }
    void write(const Constant& constant) { out_.text(constant.name).raw(": ").value(constant.value); }
    void write(const TableCell& cell) { out_.text(cell.column).raw(": ").oneOrMoreValues(cell.values); }

    void write(const Lookup& lookup) {
        out_.open("{").key("name").text(lookup.name).key("columns");
        list(lookup.columns);
        out_.key("rows").block(lookup.rows, [&](const std::vector<Value>& row) { list(row); }).close("}");
    }

    void writeFormulas(std::string_view key, const std::vector<NamedFormula>& formulas) {
        if (formulas.empty())
            return;
        out_.key(key).block(formulas, [&](const NamedFormula& named) {
            out_.raw(R"({"name": )").text(named.name).raw(R"(, "value": )").text(named.formula).raw("}");
        });
    }

    /// A further member of an object that stands on one line.
    template <typename Items>
    void optionalList(std::string_view key, const Items& items, std::string_view brackets = "[]") {
        if (items.empty())
            return;
        out_.raw(", ").text(key).raw(": ");
        list(items, brackets);
    }

    void write(const Type& type) {
        out_.open("{").key("name").text(type.name);
        optionalText("description", type.description);
        optionalBlock("parameters", type.parameters, "{}");
        block("variables", type.variables);
        out_.key("initial");
        writeInitial(type.initial);
        optionalBlock("inputs", type.inputs);
        writeFormulas("definitions", type.definitions);
        writeFormulas("outputs", type.outputs);
        optionalBlock("table", type.table);
        const auto writeLaw = [&](const NamedFormula& law) { out_.text(law.name).raw(": ").text(law.formula); };
        if (!type.rate.empty())
            out_.key("rate").block(type.rate, writeLaw, "{}");
        if (!type.next.empty() || (type.table.empty() && type.rate.empty()))
            out_.key("next").block(type.next, writeLaw, "{}");
        if (type.metric != Metric{})
            write(type.metric);
        out_.close("}");
    }

    void write(const Variable& variable) {
        out_.raw(R"({"name": )").text(variable.name).raw(R"(, "values": )");
        if (const auto* range = std::get_if<Range>(&variable.values))
            write(*range);
        else if (const auto* real = std::get_if<RealRange>(&variable.values))
            write(*real);
        else
            list(std::get<std::vector<Value>>(variable.values));
        out_.raw("}");
    }

    void writeAfter(std::string_view before, const Quantity& quantity) {
        out_.raw(before);
        write(quantity);
    }

    void write(const Range& range) {
        writeAfter(R"({"from": )", range.from);
        writeAfter(R"(, "to": )", range.to);
        if (range.step != 1)
            writeAfter(R"(, "step": )", range.step);
        out_.raw("}");
    }

    void write(const RealRange& range) {
        writeAfter(R"({"from": )", range.from);
        writeAfter(R"(, "to": )", range.to);
        if (range.cells)
            writeAfter(R"(, "cells": )", *range.cells);
        else
            out_.raw(R"(, "real": true)");
        if (range.edge != RangeEdge::Leave)
            out_.raw(R"(, "edge": )").text(toText(range.edge));
        if (range.error != 0)
            writeAfter(R"(, "error": )", range.error);
        out_.raw("}");
    }

    void writeInitial(const Initial& initial) {
        if (const auto* predicate = std::get_if<std::string>(&initial))
            out_.text(*predicate);
        else
            list(std::get<std::vector<StateLiteral>>(initial));
    }

    void write(const TableRow& row) {
        out_.raw(R"({"when": )");
        list(row.when, "{}");
        out_.raw(R"(, "next": )");
        list(row.next);
        out_.raw("}");
    }

    void write(const Metric& metric) {
        const bool isTable = metric.kind == Metric::Kind::Table;
        out_.key("metric");
        if (!isTable && metric.distances.empty() && !metric.otherwise) {
            out_.text(toText(metric.kind));
            return;
        }
        out_.open("{");
        if (!isTable)
            out_.key("use").text(toText(metric.kind));
        block("distances", metric.distances);
        if (metric.otherwise)
            out_.key("otherwise").number(*metric.otherwise);
        out_.close("}");
    }

    void write(const Distance& pair) {
        out_.raw("[")
            .oneOrMoreValues(pair.a)
            .raw(", ")
            .oneOrMoreValues(pair.b)
            .raw(", ")
            .number(pair.distance)
            .raw("]");
    }

    void writeDescription(const std::string& description) {
        if (!description.empty())
            out_.raw(R"(, "description": )").text(description);
    }

    void write(const System& system) {
        out_.raw(R"({"name": )").text(system.name).raw(R"(, "type": )").text(system.type);
        if (system.initial) {
            out_.raw(R"(, "initial": )");
            writeInitial(*system.initial);
        }
        optionalList("parameters", system.parameters, "{}");
        optionalList("fixed", system.fixed, "{}");
        writeDescription(system.description);
        out_.raw("}");
    }

    /// A name with a dot in it is invalid, but must come back as it was typed.
    static bool isPlain(const Port& port) { return Port::parse(port.text()) == port; }
    void writeAsPair(const Port& port) { out_.raw("[").text(port.system).raw(", ").text(port.name).raw("]"); }
    void write(const Port& port) { isPlain(port) ? write(port.text()) : writeAsPair(port); }

    void writeControl(const Control& inputs) {
        if (inputs.size() == 1 && isPlain(inputs[0]))
            write(inputs[0]);
        else
            out_.list(inputs, [&](const Port& port) { port.system.empty() ? writeAsPair(port) : write(port); });
    }

    void write(const Connection& connection) {
        out_.raw(R"({"from": )");
        write(connection.from);
        out_.raw(R"(, "to": )");
        write(connection.to);
        out_.raw("}");
    }

    void write(const Controller& controller) {
        out_.raw(R"({"name": )").text(controller.name);
        optionalList("plant", controller.plant);
        out_.raw(R"(, "drives": )").list(controller.drives, [&](const Control& inputs) { writeControl(inputs); });
        optionalList("reads", controller.reads);
        out_.raw(R"(, "spec": )");
        std::visit([this](const auto& spec) { this->write(spec); }, controller.spec);
        if (controller.accuracy != 0)
            out_.raw(R"(, "accuracy": )").number(controller.accuracy);
        if (controller.objective != Objective::Reach)
            out_.raw(R"(, "objective": )").text(toText(controller.objective));
        if (!controller.knowsInitialState)
            out_.raw(R"(, "knows_initial_state": false)");
        writeDescription(controller.description);
        out_.raw("}");
    }

    void write(const Automaton& automaton) {
        out_.open("{").key("states");
        list(automaton.states);
        out_.key("initial");
        list(automaton.initial);
        out_.key("accepting");
        list(automaton.accepting);
        block("transitions", automaton.transitions);
        optionalBlock("layout", automaton.layout, "{}");
        out_.close("}");
    }

    void write(const AutomatonTransition& transition) {
        out_.raw("[").text(transition.from).raw(", ").text(transition.atom).raw(", ").text(transition.to).raw("]");
    }

    void write(const NamedPosition& state) { write(LayoutEntry{state.name, state.position}); }

    void write(const LayoutEntry& entry) {
        out_.text(entry.name).raw(": ");
        if (entry.position)
            out_.raw("[").number(entry.position->x).raw(", ").number(entry.position->y).raw("]");
        else
            out_.raw("null");
    }

    JsonWriter& out_;
};

} // namespace

std::string modelToText(const Model& model) {
    return JsonWriter::toText([&](JsonWriter& out) { ModelWriter(out).write(model); });
}

void saveModel(const Model& model, const std::filesystem::path& path) {
    JsonWriter::toFile(path, [&](JsonWriter& out) { ModelWriter(out).write(model); });
}

} // namespace nos
