#include "core/io/machine_reader.h"

#include "core/base/text.h"

#include <algorithm>

namespace nos {
namespace {

constexpr auto machineKeys = keyList("start", "states", "shared");
constexpr auto stateKeys = keyList("emit", "final", "on", "like");
constexpr auto arcKeys = keyList("see", "to", "plant_state");
constexpr auto runKeys = keyList("from", "to");

ValueIndex readIndex(JsonReader& json, const MachineColumns::Column& column) {
    const Value value = json.value();
    const auto index = column.values->find(value);
    if (!index)
        json.report(inQuotes(toText(value)) + " is no value of " + inQuotes(column.name) + " in the model.");
    return index.value_or(0);
}

struct IndexRun {
    ValueIndex first = 0;
    ValueIndex last = 0;
};

/// A value, or a run of cells.
IndexRun readIndexRun(JsonReader& json, const MachineColumns::Column& column) {
    if (json.cursor.peek() != JsonKind::Object) {
        const ValueIndex index = readIndex(json, column);
        return {index, index};
    }
    if (!column.values->axis()) {
        json.report(inQuotes(column.name) + R"( has listed values, but "from" and "to" are for a run of cells.)");
        json.cursor.skip();
        return {};
    }
    const std::size_t problems = json.problemCount();
    IndexRun run;
    json.object({runKeys, 2},
                [&](std::string_view key) { (key == "from" ? run.first : run.last) = readIndex(json, column); });
    if (run.first > run.last && json.problemCount() == problems)
        json.report("A run of " + inQuotes(column.name) + R"( is reversed: its "from" is above its "to".)");
    return json.problemCount() == problems ? run : IndexRun{};
}

class MachineReader {
public:
    MachineReader(JsonReader& json, const MachineColumns& columns) : json_(json), columns_(columns) {}

    Machine read() {
        machine_.readingCount = columns_.readings.size();
        json_.object({machineKeys, 2}, [&](std::string_view key) {
            if (key == "states")
                json_.list([&](std::size_t) { readMachineState(machine_.states.emplace_back()); });
            else
                readArcs(key == "start" ? machine_.start : machine_.shared);
        });
        if (furthestLine_ != 0 && furthest_ >= machine_.states.size())
            json_.report("An arc leads to state " + std::to_string(furthest_) + butThereAreFewer(), furthestLine_);
        for (const auto& [state, line] : likeLines_)
            checkLike(machine_.states[state], line);
        return std::move(machine_);
    }

private:
    void readMachineState(MachineState& state) {
        state.controls.resize(columns_.controls.size());
        json_.object({stateKeys, 2}, [&](std::string_view key) {
            if (key == "final") {
                state.isFinal = json_.boolean();
            } else if (key == "on") {
                readArcs(state.on);
            } else if (key == "like") {
                state.like = static_cast<std::uint32_t>(json_.count(std::numeric_limits<std::uint32_t>::max()));
                likeLines_.emplace_back(machine_.states.size() - 1, json_.cursor.line());
            } else {
                readRow("emit", "drives", columns_.controls.size(), [&](std::size_t column) {
                    state.controls[columns_.controlPlaces[column]] = readIndex(json_, columns_.controls[column]);
                });
            }
        });
    }

    void readArcs(Arcs& arcs) {
        const bool isStart = &arcs == &machine_.start;
        json_.list([&](std::size_t) {
            if (isStart)
                machine_.startStates.push_back(anyState);
            json_.object({arcKeys, 2}, [&](std::string_view key) {
                if (key == "see") {
                    readRow("see", "reads", columns_.readings.size(),
                            [&](std::size_t column) { readSeen(arcs, column); });
                } else if (key == "to") {
                    arcs.to.push_back(readTarget());
                } else if (isStart) {
                    machine_.startStates.back() = readStart(json_, *columns_.plant, columns_.starts).value_or(0);
                } else {
                    json_.refuse(R"(left out, except in "start")");
                }
            });
        });
    }

    void readSeen(Arcs& arcs, std::size_t column) {
        const IndexRun run =
            json_.takeNull() ? IndexRun{anyValue, anyValue} : readIndexRun(json_, columns_.readings[column]);
        const bool hasRuns = !arcs.upTo.empty() || run.first != run.last;
        if (hasRuns && arcs.upTo.empty())
            arcs.upTo = arcs.see;
        arcs.see.push_back(run.first);
        if (hasRuns)
            arcs.upTo.push_back(run.last);
    }

    std::uint32_t readTarget() {
        const auto target = static_cast<std::uint32_t>(json_.count(std::numeric_limits<std::uint32_t>::max()));
        if (target >= furthest_) {
            furthest_ = target;
            furthestLine_ = json_.cursor.line();
        }
        return target;
    }

    template <typename ReadColumn>
    void readRow(std::string_view key, std::string_view header, std::size_t width, ReadColumn readColumn) {
        const std::size_t found =
            json_.list([&](std::size_t column) { column < width ? readColumn(column) : json_.cursor.skip(); });
        if (found != width)
            json_.report(inQuotes(key) + " has " + std::to_string(found) + " values, but the controller's " +
                         inQuotes(header) + " has " + std::to_string(width) + ".");
    }

    void checkLike(const MachineState& state, std::size_t line) {
        const std::string start = "A state is like state " + std::to_string(*state.like);
        const auto isReal = [](const MachineColumns::Column& column) { return column.values->axis() != nullptr; };
        if (std::ranges::none_of(columns_.readings, isReal))
            json_.report(R"("like" is only for a machine that has a real reading.)", line);
        else if (*state.like >= machine_.states.size())
            json_.report(start + butThereAreFewer(), line);
        else if (machine_.states[*state.like].like)
            json_.report(start + R"(, which has "like" itself. Name the state that has the arcs.)", line);
        else if (state.on.size() > 0)
            json_.report(start + R"(, so it cannot have arcs of its own in "on".)", line);
    }

    std::string butThereAreFewer() const {
        return ", but there are " + std::to_string(machine_.states.size()) + " states, numbered from 0.";
    }

    JsonReader& json_;
    const MachineColumns& columns_;
    Machine machine_;
    std::uint32_t furthest_ = 0; ///< the greatest target of an arc
    std::size_t furthestLine_ = 0;
    std::vector<std::pair<std::size_t, std::size_t>> likeLines_; ///< the states that have "like", and where
};

} // namespace

bool MachineColumns::means(const MachineColumns& other) const {
    const auto same = [](const Domain* a, const Domain* b) { return a == b || *a == *b; };
    const auto sameColumn = [&](const Column& a, const Column& b) { return same(a.values, b.values); };
    if (controlPlaces != other.controlPlaces || !std::ranges::equal(readings, other.readings, sameColumn) ||
        !std::ranges::equal(controls, other.controls, sameColumn) || !starts.numbersAlike(other.starts) ||
        plant->variableCount() != other.plant->variableCount())
        return false;
    for (std::size_t variable = 0; variable < plant->variableCount(); ++variable) {
        if (plant->partOf(variable) != other.plant->partOf(variable) ||
            !same(&plant->variable(variable).values, &other.plant->variable(variable).values))
            return false;
    }
    return true;
}

Machine readMachine(JsonReader& json, const MachineColumns& columns) {
    return MachineReader(json, columns).read();
}

std::optional<StartId> readStart(JsonReader& json, const PlantType& plant, const Starts& starts) {
    const StateLiteral literal = json.oneOrMoreValues();
    const auto state = plant.findState(literal);
    // A system's own state is its id, whether or not it is initial.
    const auto start = !state               ? std::nullopt
                       : plant.size() == 1  ? state->front()
                       : starts.areListed() ? starts.find(*state)
                                            : std::nullopt;
    if (!start)
        json.report(inQuotes(toSource(literal)) + " is no " +
                    (plant.size() == 1 ? "state of type " + inQuotes(plant[0].name()) : "initial state of its plant") +
                    " in the model.");
    return start;
}

std::optional<VariableBox> readVariableBox(JsonReader& json, const PlantType& plant) {
    const std::size_t problems = json.problemCount();
    VariableBox box;
    const auto readVariable = [&](std::size_t at) {
        if (at >= plant.variableCount())
            return json.cursor.skip();
        const IndexRun run = readIndexRun(json, {plant.variable(at).name, &plant.variable(at).values});
        box.first.push_back(run.first);
        box.count.push_back(run.last - run.first + 1);
    };
    std::size_t found = 1;
    if (json.cursor.peek() == JsonKind::Array)
        found = json.list(readVariable);
    else
        readVariable(0);
    if (found != plant.variableCount())
        json.report("A state has " + counted(found, "value") + ", but the plant has " +
                    counted(plant.variableCount(), "variable") + ".");
    return json.problemCount() == problems ? std::optional(std::move(box)) : std::nullopt;
}

} // namespace nos
