#include "core/base/text.h"
#include "core/io/model_file.h"
#include "core/io/model_layout.h"
#include "core/io/model_shapes.h"
#include "core/io/result_file.h"
#include "core/io/text_file.h"
#include "core/model/limits.h"

#include <algorithm>
#include <unordered_set>

namespace nos {
namespace {

using Section = Place::Section;

class ModelReader {
public:
    ModelReader(std::string_view text, Budget budget, const ReadProgress& progress)
        : json_(text, JsonReader::UnknownKeys::Refuse, std::move(budget)), progress_(progress), size_(text.size()) {}

    LoadedModel read() {
        LoadedModel loaded;
        readEntry(Section::Model, shapes::model, [&](std::string_view key) { readField(key, loaded.model); });
        json_.cursor.expectEnd();
        json_.finish();
        applyLayout(layout_, loaded.model);
        if (hasPairs_)
            joinPairsIntoPorts(loaded.model);
        loaded.lines = std::move(lines_);
        return loaded;
    }

private:
    template <typename ReadField>
    void readEntry(Section section, const JsonShape& shape, ReadField readField) {
        lines_.addEntry(section, json_.cursor.line());
        json_.object(shape, [&](std::string_view key) {
            section_ = section;
            lines_.addField(section, key, json_.cursor.line());
            readField(key);
        });
    }

    /// One of the model's lists.
    template <typename Entry>
    void readEntries(Section section, std::string_view what, const JsonShape& shape, std::vector<Entry>& entries) {
        if (json_.cursor.peek() == JsonKind::Array)
            reserve(section, entries);
        json_.list([&](std::size_t index) {
            const std::size_t problems = json_.problemCount();
            const std::size_t line = json_.cursor.line();
            Entry& entry = entries.emplace_back();
            hasDynamics_ = section != Section::Type || json_.cursor.peek() != JsonKind::Object;
            readEntry(section, shape, [&](std::string_view key) { readField(key, entry); });
            if (!hasDynamics_)
                json_.report(R"(It needs "table", "next" or "rate", to say how it moves.)", line);
            if constexpr (requires { entry.name; })
                json_.attribute(problems, what, entry.name, index);
            else
                json_.attribute(problems, what, {}, index);
            constexpr std::size_t entriesBetweenReports = 4096;
            if (progress_ && index % entriesBetweenReports == 0)
                progress_(json_.cursor.shareRead());
        });
    }

    /// Counting first spares the copies of a growing list, and refuses too many systems before they fill the memory.
    template <typename Entry>
    void reserve(Section section, std::vector<Entry>& entries) {
        const std::size_t count = json_.cursor.countObjects();
        if (section == Section::System && count > limits::systems)
            throw InputError("\"systems\" has " + formatCount(count) + " entries, past the limit of " +
                                 formatCount(limits::systems) + " systems.",
                             json_.cursor.line());
        constexpr std::size_t bytesOfSmallEntry = 24;
        entries.reserve(std::min(count, size_ / bytesOfSmallEntry));
    }

    /// A list whose items a Place can name.
    template <typename ReadItem>
    auto items(ReadItem readItem) {
        std::vector<decltype(readItem())> all;
        json_.list([&](std::size_t index) {
            lines_.addItem(section_, index, json_.cursor.line());
            all.push_back(readItem());
        });
        return all;
    }

    template <typename ReadItem>
    auto listOf(ReadItem readItem) {
        std::vector<decltype(readItem())> all;
        json_.list([&](std::size_t) { all.push_back(readItem()); });
        return all;
    }

    /// A list of a fixed length, whose places mean different things.
    template <typename ReadPart>
    void tuple(std::size_t length, std::string_view what, ReadPart readPart) {
        const std::size_t problems = json_.problemCount();
        const std::size_t found =
            json_.list([&](std::size_t index) { index < length ? readPart(index) : json_.cursor.skip(); }, what);
        if (found != length && json_.problemCount() == problems)
            json_.report("Expected " + std::string(what) + ", but the list has " + std::to_string(found) + " entries.");
    }

    std::string text() { return std::string(json_.text()); }

    void readField(std::string_view key, Model& model) {
        if (key == "format")
            readFormat();
        else if (key == "name")
            model.name = text();
        else if (key == "description")
            model.description = text();
        else if (key == "cooperation")
            model.cooperation = json_.word<Cooperation::Contracts>();
        else if (key == "period")
            model.period = json_.number();
        else if (key == "constants")
            readConstants(model.constants);
        else if (key == "lookups")
            readEntries(Section::Lookup, "Lookup", shapes::lookup, model.lookups);
        else if (key == "types")
            readEntries(Section::Type, "Type", shapes::type, model.types);
        else if (key == "systems")
            readEntries(Section::System, "System", shapes::system, model.systems);
        else if (key == "connections")
            readEntries(Section::Connection, "Connection", shapes::connection, model.connections);
        else if (key == "controllers")
            readEntries(Section::Controller, "Controller", shapes::controller, model.controllers);
        else if (key == "layout")
            json_.members([&](std::string name) { layout_.push_back({std::move(name), position()}); });
        else
            json_.text(); // "$schema" is for text editors
    }

    /// Another format ends the reading: what else is wrong would only mislead.
    void readFormat() {
        if (!json_.expect(JsonKind::String, inQuotes(modelFormat)))
            return;
        const std::string_view format = json_.text();
        if (format == modelFormat)
            return;
        const bool isNewer = format.starts_with("nos/") && parseNumber(format.substr(4)).value_or(0) > 1;
        const std::string advice = format == resultFormat ? "This is a result file, not a model."
                                   : isNewer              ? "It needs a newer version of NoS Studio."
                                                          : "It is not a model of NoS Studio.";
        throw InputError("The file's format is " + inQuotes(format) + ", not " + inQuotes(modelFormat) + ". " + advice,
                         json_.cursor.line());
    }

    void readConstants(std::vector<Constant>& constants) {
        json_.members([&](std::string name) {
            lines_.addEntry(Section::Constant, json_.cursor.line());
            constants.push_back({std::move(name), json_.value()});
        });
    }

    std::optional<Position> position() {
        if (json_.takeNull())
            return std::nullopt;
        Position at;
        tuple(2, "a position, [x, y]", [&](std::size_t index) { (index == 0 ? at.x : at.y) = json_.number(); });
        return at;
    }

    void readField(std::string_view key, Lookup& lookup) {
        if (key == "name")
            lookup.name = text();
        else if (key == "columns")
            lookup.columns = items([&] { return text(); });
        else
            lookup.rows = items([&] { return listOf([&] { return json_.value(); }); });
    }

    void readField(std::string_view key, Type& type) {
        hasDynamics_ |= key == "table" || key == "next" || key == "rate";
        if (key == "name")
            type.name = text();
        else if (key == "description")
            type.description = text();
        else if (key == "variables" || key == "inputs")
            (key == "inputs" ? type.inputs : type.variables) = items([&] { return variable(); });
        else if (key == "initial")
            type.initial = initial();
        else if (key == "outputs" || key == "definitions")
            (key == "outputs" ? type.outputs : type.definitions) = items([&] { return output(); });
        else if (key == "parameters")
            readValues(type.parameters);
        else if (key == "table")
            type.table = items([&] { return row(); });
        else if (key == "next" || key == "rate")
            readFormulas(key == "rate" ? type.rate : type.next);
        else
            type.metric = metric();
    }

    Variable variable() {
        Variable made;
        json_.object(shapes::variable, [&](std::string_view key) {
            if (key == "name")
                made.name = text();
            else if (json_.cursor.peek() == JsonKind::Object)
                made.values = range();
            else if (json_.expect(JsonKind::Array, R"(a list, or a range such as {"from": 0, "to": 9})"))
                made.values = json_.oneOrMoreValues();
        });
        return made;
    }

    decltype(Variable::values) range() {
        const std::size_t line = json_.cursor.line();
        RealRange real;
        std::optional<Quantity> step;
        std::optional<bool> saysReal;
        std::string realKey;
        json_.object(shapes::range, [&](std::string_view key) {
            if (key == "edge" || key == "error")
                realKey = key;
            if (key == "real")
                saysReal = json_.boolean();
            else if (key == "edge")
                real.edge = json_.word<RangeEdge::Wrap>();
            else if (key == "step" || key == "cells")
                (key == "step" ? step : real.cells) = quantity();
            else
                (key == "from" ? real.from : key == "to" ? real.to : real.error) = quantity();
        });
        if (!real.cells && saysReal != true) {
            if (!realKey.empty())
                json_.report(inQuotes(realKey) + R"( is for a real variable, whose range has "cells".)", line);
            return Range{real.from, real.to, step.value_or(1)};
        }
        if (step)
            json_.report(R"(A real range has no "step". Leave out either that, or "cells" and "real".)", line);
        else if (saysReal == false)
            json_.report(R"(A range with "cells" is real, but "real" is false.)", line);
        return real;
    }

    Quantity quantity() {
        if (json_.cursor.peek() == JsonKind::String)
            return Quantity::of(text());
        return json_.expect(JsonKind::Number, "a number, or a formula in quotes") ? json_.number() : 0;
    }

    void readValues(std::vector<NamedValue>& values) {
        json_.members([&](std::string name) {
            lines_.addItem(section_, values.size(), json_.cursor.line());
            values.push_back({std::move(name), json_.value()});
        });
    }

    NextState nextState() {
        const auto valueOrNull = [&] { return json_.takeNull() ? std::nullopt : std::optional(json_.value()); };
        return json_.cursor.peek() == JsonKind::Array ? listOf(valueOrNull) : NextState{valueOrNull()};
    }

    Initial initial() {
        if (json_.cursor.peek() == JsonKind::String)
            return text();
        if (!json_.expect(JsonKind::Array, "a list of states, or a predicate in quotes"))
            return {};
        return items([&] { return json_.oneOrMoreValues(); });
    }

    NamedFormula output() {
        NamedFormula made;
        json_.object(shapes::output,
                     [&](std::string_view key) { (key == "name" ? made.name : made.formula) = text(); });
        return made;
    }

    TableRow row() {
        TableRow made;
        json_.object(shapes::row, [&](std::string_view key) {
            if (key == "next")
                made.next = listOf([&] { return nextState(); });
            else
                json_.members([&](std::string column) {
                    made.when.push_back({std::move(column), json_.oneOrMoreValues()});
                });
        });
        return made;
    }

    void readFormulas(std::vector<NamedFormula>& formulas) {
        json_.members([&](std::string name) {
            lines_.addItem(section_, formulas.size(), json_.cursor.line());
            formulas.push_back({std::move(name), text()});
        });
    }

    Metric metric() {
        if (json_.cursor.peek() != JsonKind::Object)
            return {json_.word<Metric::Kind::Discrete>()};
        Metric made{Metric::Kind::Table};
        json_.object(shapes::metric, [&](std::string_view key) {
            if (key == "distances")
                made.distances = items([&] { return distance(); });
            else if (key == "otherwise")
                made.otherwise = json_.number();
            else
                made.kind = json_.word<Metric::Kind::Discrete>();
        });
        return made;
    }

    Distance distance() {
        Distance made;
        tuple(3, "two states and their distance, [a, b, d]", [&](std::size_t index) {
            if (index < 2)
                (index == 0 ? made.a : made.b) = json_.oneOrMoreValues();
            else
                made.distance = json_.number();
        });
        return made;
    }

    void readField(std::string_view key, System& system) {
        if (key == "initial")
            system.initial = initial();
        else if (key == "parameters" || key == "fixed")
            readValues(key == "fixed" ? system.fixed : system.parameters);
        else
            (key == "name" ? system.name : key == "type" ? system.type : system.description) = json_.text();
    }

    void readField(std::string_view key, Connection& connection) {
        (key == "from" ? connection.from : connection.to) = port();
    }

    Port port() {
        if (json_.cursor.peek() == JsonKind::String)
            return Port::parse(json_.cursor.takeString());
        Port made;
        tuple(2, R"(a port, "system.name")",
              [&](std::size_t index) { (index == 0 ? made.system : made.name) = text(); });
        return made;
    }

    void readField(std::string_view key, Controller& controller) {
        if (key == "name")
            controller.name = json_.text();
        else if (key == "reads")
            readPorts(controller.reads);
        else if (key == "drives")
            controller.drives = items([&] { return control(); });
        else if (key == "plant")
            controller.plant = items([&] { return text(); });
        else if (key == "spec")
            controller.spec = spec();
        else if (key == "accuracy")
            controller.accuracy = json_.number();
        else if (key == "objective")
            controller.objective = json_.word<Objective::Settle>();
        else if (key == "knows_initial_state")
            controller.knowsInitialState = json_.boolean();
        else
            controller.description = json_.text();
    }

    Control control() {
        if (json_.cursor.peek() != JsonKind::Array)
            return {port()};
        bool isAllText = true;
        Control inputs = listOf([&] {
            isAllText = isAllText && json_.cursor.peek() == JsonKind::String;
            return port();
        });
        hasPairs_ = hasPairs_ || inputs.size() == 2;
        // One port can be written [system, name]. Then the first is no port, as it has no dot.
        if (isAllText && inputs.size() == 2 && inputs[0].system.empty() &&
            inputs[1].text().find('.') != std::string::npos)
            return {{inputs[0].name, inputs[1].text()}};
        return inputs;
    }

    /// The same for a system whose own name has a dot.
    static void joinPairsIntoPorts(Model& model) {
        std::unordered_set<std::string_view> systems;
        for (const System& system : model.systems)
            systems.insert(system.name);
        for (Controller& controller : model.controllers) {
            for (Control& inputs : controller.drives) {
                if (inputs.size() == 2 && !inputs[0].system.empty() && !systems.contains(inputs[0].system) &&
                    systems.contains(inputs[0].text()) && !systems.contains(inputs[1].system))
                    inputs = {{inputs[0].text(), inputs[1].text()}};
            }
        }
    }

    /// Through a list that keeps its room, so that each controller's is allocated once.
    void readPorts(std::vector<Port>& ports) {
        ports_.clear();
        json_.list([&](std::size_t index) {
            lines_.addItem(section_, index, json_.cursor.line());
            ports_.push_back(port());
        });
        ports.assign(std::make_move_iterator(ports_.begin()), std::make_move_iterator(ports_.end()));
    }

    Spec spec() {
        if (json_.cursor.peek() == JsonKind::String)
            return text();
        Automaton made;
        if (!json_.expect(JsonKind::Object, "a pattern in quotes, or an automaton"))
            return made;
        json_.object(shapes::automaton, [&](std::string_view key) {
            if (key == "transitions")
                made.transitions = items([&] { return transition(); });
            else if (key == "layout")
                readStatePositions(made.layout);
            else
                (key == "states"    ? made.states
                 : key == "initial" ? made.initial
                                    : made.accepting) = listOf([&] { return text(); });
        });
        return made;
    }

    void readStatePositions(std::vector<NamedPosition>& layout) {
        json_.members([&](std::string name) {
            if (const auto centre = position())
                layout.push_back({std::move(name), *centre});
        });
    }

    AutomatonTransition transition() {
        AutomatonTransition made;
        tuple(3, "a transition, [from, atom, to]", [&](std::size_t index) {
            (index == 0 ? made.from : index == 1 ? made.atom : made.to) = text();
        });
        return made;
    }

    JsonReader json_;
    const ReadProgress& progress_;
    std::size_t size_;
    LineMap lines_;
    Section section_ = Section::Model;
    bool hasDynamics_ = true;
    bool hasPairs_ = false;
    std::vector<LayoutEntry> layout_;
    std::vector<Port> ports_;
};

} // namespace

LoadedModel readModel(std::string_view text, Budget budget, const ReadProgress& progress) {
    const std::size_t start = text.find_first_not_of(" \t\r\n");
    if (start == std::string_view::npos)
        throw InputError("The file is empty.");
    // The reader itself says that JSON has no comments.
    if (text[start] != '{' && text[start] != '/')
        throw InputError(
            "The file is not a model, which is JSON and starts with {. If it is another tool's, import it.",
            1 + std::ranges::count(text.substr(0, start), '\n'));
    LoadedModel loaded = ModelReader(text, std::move(budget), progress).read();
    if (progress)
        progress(1);
    return loaded;
}

LoadedModel loadModel(const std::filesystem::path& path, Budget budget, const ReadProgress& progress) {
    DecodedText decoded = readTextFile(path, budget);
    LoadedModel loaded = readModel(decoded.text, std::move(budget), progress);
    loaded.notes = std::move(decoded.notes);
    return loaded;
}

} // namespace nos
