#include "core/base/text.h"
#include "core/io/machine_reader.h"
#include "core/io/model_file.h"
#include "core/io/result_file.h"
#include "core/io/text_file.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <map>

namespace nos {
namespace {

constexpr auto resultKeys = keyList("format", "verdict", "controllers", "machines", "fingerprint");
constexpr auto entryKeys = keyList("name", "plant", "verdict", "stopped", "levels", "controller", "plants");
constexpr auto levelKeys = keyList("level", "verdict", "members", "winning_initial", "best_accuracy", "enforced_words",
                                   "spec_words", "beliefs", "reused_beliefs", "seconds");
constexpr auto deliveredKeys = keyList("level", "accuracy", "objective", "reads", "drives", "machine", "steps");

constexpr std::uint32_t greatestIndex = std::numeric_limits<std::uint32_t>::max();
constexpr std::uint64_t greatestCount = std::numeric_limits<std::int64_t>::max();

class ResultReader {
public:
    ResultReader(std::string_view text, const Network& network, Budget budget)
        : json_(text, JsonReader::UnknownKeys::Ignore, budget), network_(network), budget_(std::move(budget)) {
        systems_.reserve(network.systems.size());
        for (SystemId system = 0; system < network.systems.size(); ++system)
            systems_.emplace(network.systems[system].name, system);
    }

    Result read() {
        // A machine can only be read once its controllers are known.
        std::optional<JsonCursor> earlyMachines;
        bool hasControllers = false;
        json_.object({resultKeys, 4}, [&](std::string_view key) {
            if (key == "format") {
                readFormat();
            } else if (key == "fingerprint") {
                readFingerprint();
            } else if (key == "verdict") {
                result_.verdict = json_.word<Verdict::Solved>();
            } else if (key == "controllers") {
                readControllers();
                hasControllers = true;
            } else if (hasControllers) {
                readMachines();
            } else {
                earlyMachines = json_.cursor;
                json_.cursor.skip();
            }
        });
        json_.cursor.expectEnd();
        if (earlyMachines) {
            json_.cursor = *earlyMachines;
            readMachines();
        }
        json_.finish();
        return std::move(result_);
    }

private:
    /// The controllers for which a machine of the file means the same.
    struct Use {
        MachineColumns columns;
        std::vector<GoalId> goals;
    };

    [[noreturn]] void refuseAsForeign(const std::string& reason) const {
        throw InputError("The result does not belong to this model: " + reason, json_.cursor.line());
    }

    void readFormat() {
        const std::string_view format = json_.text();
        if (format != resultFormat)
            throw InputError("The file's format is " + inQuotes(format) + ", not " + inQuotes(resultFormat) + "." +
                                 (format == modelFormat ? " This is a model, not a result file." : ""),
                             json_.cursor.line());
    }

    void readFingerprint() {
        const std::string_view found = json_.text();
        if (found == fingerprint(network_))
            return;
        result_.hashing = Hashing::Rounded;
        if (found != fingerprint(network_, result_.hashing))
            refuseAsForeign("it was designed for another model, or the model has changed since.");
    }

    void expectText(std::string_view wanted, std::string_view what) {
        if (const std::string_view found = json_.text(); found != wanted)
            refuseAsForeign("it has the " + std::string(what) + " " + inQuotes(found) + " where the model has " +
                            inQuotes(wanted) + ".");
    }

    void readControllers() {
        const std::size_t wanted = network_.goals.size();
        result_.controllers.resize(wanted);
        const std::size_t found = json_.list([&](std::size_t goal) {
            if (goal >= wanted)
                return json_.cursor.skip();
            const std::size_t problems = json_.problemCount();
            readEntry(static_cast<GoalId>(goal));
            json_.attribute(problems, "Controller", network_.goals[goal].name, goal);
        });
        if (found != wanted)
            refuseAsForeign("it has " + formatCount(found) + " controllers, and the model " + formatCount(wanted) +
                            ".");
    }

    void readEntry(GoalId id) {
        const Goal& goal = network_.goals[id];
        ControllerResult& entry = result_.controllers[id];
        json_.object({entryKeys, 6}, [&](std::string_view key) {
            if (key == "name")
                expectText(goal.name, "controller");
            else if (key == "plant")
                expectText(network_.systems[goal.plant[0]].name, "plant");
            else if (key == "plants")
                readPlants(goal);
            else if (key == "verdict")
                entry.verdict = json_.word<Verdict::Solved>();
            else if (key == "stopped")
                entry.stopped = json_.word<Stopped::Crashed>();
            else if (key == "levels")
                json_.list([&](std::size_t) { entry.levels.push_back(readLevel(goal)); });
            else if (!json_.takeNull())
                entry.controller = readDelivered(id);
        });
    }

    void readPlants(const Goal& goal) {
        std::vector<SystemId> systems;
        json_.list([&](std::size_t) { systems.push_back(findSystem(json_.text())); });
        if (systems != goal.plant)
            refuseAsForeign("in the model, the plant of " + inQuotes(goal.name) + " is " + network_.plantName(goal) +
                            ".");
    }

    LevelResult readLevel(const Goal& goal) {
        LevelResult level;
        WordCounts words;
        json_.object({levelKeys, 2}, [&](std::string_view key) {
            if (key == "level")
                level.level = static_cast<Level>(json_.count(greatestIndex));
            else if (key == "verdict")
                level.verdict = json_.word<Verdict::Solved>();
            else if (key == "members")
                json_.list([&](std::size_t) { level.members.push_back(findSystem(json_.text())); });
            else if (key == "winning_initial")
                level.winningInitial = readWinning(goal);
            else if (key == "best_accuracy")
                level.bestAccuracy = json_.takeNull() ? std::nullopt : std::optional(readAccuracy());
            else if (key == "enforced_words" || key == "spec_words")
                readDigits(key == "spec_words" ? words.specified : words.enforced);
            else if (key == "seconds")
                level.seconds = json_.number();
            else
                (key == "beliefs" ? level.beliefs : level.reusedBeliefs) = json_.count(greatestCount);
        });
        if (words != WordCounts{})
            level.words = std::make_shared<const WordCounts>(std::move(words));
        if (level.verdict == Verdict::Undecided)
            level.winningInitial = nullptr;
        if (level.verdict == Verdict::Partial && !level.winningInitial)
            json_.report(R"(A level that is "partial" lacks "winning_initial".)");
        result_.reportsBestAccuracy |= level.bestAccuracy.has_value();
        return level;
    }

    SystemId findSystem(std::string_view name) const {
        const auto found = systems_.find(name);
        if (found == systems_.end())
            refuseAsForeign("the model has no system " + inQuotes(name) + ".");
        return found->second;
    }

    [[noreturn]] void refuseStart(const Goal& goal, PlantState state) const {
        refuseAsForeign(inQuotes(toSource(goal.spec->plant().literal(state))) + " is no initial state of " +
                        inQuotes(network_.plantName(goal)) + ".");
    }

    void addStartsIn(const VariableBox& box, const Goal& goal, const Starts& starts, std::vector<StartId>& won) {
        const PlantType& plant = goal.spec->plant();
        std::vector<std::uint32_t> offsets(box.first.size());
        std::vector<ValueIndex> values(box.first.size());
        std::vector<StateId> state(plant.size());
        do {
            budget_.spend(10);
            std::ranges::transform(box.first, offsets, values.begin(), std::plus());
            for (std::size_t part = 0; part < plant.size(); ++part)
                state[part] = plant[part].stateOf(std::span(values).subspan(plant.firstVariableOf(part)));
            const auto start = starts.areListed() ? starts.find(state) : std::nullopt;
            if (!start)
                refuseStart(goal, state);
            won.push_back(*start);
        } while (nextCombination(offsets, [&](std::size_t variable) { return box.count[variable]; }));
    }

    std::vector<StartId> readWinningCells(const Goal& goal, const Starts& starts) {
        std::vector<StartId> won;
        json_.list([&](std::size_t) {
            const auto box = readVariableBox(json_, goal.spec->plant());
            // More than all can only come from overlaps, with which a short file could fill the memory.
            if (box && won.size() <= starts.count())
                addStartsIn(*box, goal, starts, won);
        });
        const std::size_t listed = won.size();
        sortUnique(won);
        if (won.size() < listed)
            json_.report(R"(Entries of "winning_initial" overlap.)");
        return won;
    }

    std::vector<StartId> readWinningStates(const Goal& goal, const Starts& starts) {
        const PlantType& plant = goal.spec->plant();
        std::vector<StartId> won;
        json_.list([&](std::size_t) {
            const auto start = readStart(json_, plant, starts);
            if (start && plant.size() == 1 && !starts.find({&*start, 1}))
                refuseStart(goal, {&*start, 1});
            won.push_back(start.value_or(0));
        });
        sortUnique(won);
        return won;
    }

    std::shared_ptr<const std::vector<StartId>> readWinning(const Goal& goal) {
        const Starts starts(network_, goal);
        const bool isReal = std::ranges::any_of(
            goal.plant, [&](SystemId system) { return network_.systems[system].type->abstraction() != nullptr; });
        return std::make_shared<const std::vector<StartId>>(isReal ? readWinningCells(goal, starts)
                                                                   : readWinningStates(goal, starts));
    }

    double readAccuracy() {
        const double accuracy = json_.number();
        if (accuracy < 0)
            json_.report("An accuracy is negative.");
        return accuracy;
    }

    void readDigits(std::vector<std::string>& counts) {
        json_.list([&](std::size_t) {
            if (json_.expect(JsonKind::Number, "a whole number") &&
                counts.emplace_back(json_.cursor.takeNumeral()).find_first_not_of("0123456789") != std::string::npos)
                json_.report("A count of words must be a whole number, not " + inQuotes(counts.back()) + ".");
        });
    }

    DeliveredController readDelivered(GoalId id) {
        const Goal& goal = network_.goals[id];
        const std::size_t problems = json_.problemCount();
        DeliveredController made;
        MachineColumns columns{&goal.spec->plant(), Starts(network_, goal)};
        json_.object({deliveredKeys, 6}, [&](std::string_view key) {
            if (key == "level")
                made.level = static_cast<Level>(json_.count(greatestIndex));
            else if (key == "accuracy")
                made.accuracy = readAccuracy();
            else if (key == "objective")
                expectText(toText(goal.objective), "objective");
            else if (key == "reads")
                json_.list([&](std::size_t) { made.reads.push_back(readReading(goal, columns)); });
            else if (key == "drives")
                readControls(goal, columns);
            else if (key == "machine")
                made.machine = static_cast<std::uint32_t>(json_.count(greatestIndex));
            else
                made.steps = json_.count(greatestCount);
        });
        if (json_.problemCount() == problems)
            addUse(uses_[made.machine], id, std::move(columns));
        return made;
    }

    OutputRef readReading(const Goal& goal, MachineColumns& columns) {
        const std::string_view name = json_.text();
        const Port port = Port::parse(name);
        const SystemId system = findSystem(port.system);
        const auto read = std::ranges::find_if(goal.reads, [&](OutputRef output) {
            return output.system == system && network_.systems[system].type->outputs()[output.output].name == port.name;
        });
        if (read == goal.reads.end())
            refuseAsForeign("in the model, " + inQuotes(goal.name) + " does not read " + inQuotes(name) + ".");
        columns.readings.push_back({std::string(name), &network_.valuesOf(*read)});
        return *read;
    }

    void readControls(const Goal& goal, MachineColumns& columns) {
        std::vector<bool> isTaken(goal.drives.size());
        const std::size_t count = json_.list([&](std::size_t) {
            const std::string_view name = json_.text();
            const auto isNamed = [&](Drive drive) { return network_.inputName(drive) == name; };
            const std::size_t place = std::ranges::find_if(goal.drives, isNamed) - goal.drives.begin();
            if (place == goal.drives.size() || isTaken[place])
                refuseAsForeign("in the model, " + inQuotes(goal.name) + " does not drive " + inQuotes(name) + ".");
            isTaken[place] = true;
            columns.controls.push_back({std::string(name), &network_.valuesOf(goal.drives[place])});
            columns.controlPlaces.push_back(place);
        });
        if (count != goal.drives.size())
            refuseAsForeign("in the model, " + inQuotes(goal.name) + " drives more inputs.");
    }

    static void addUse(std::vector<Use>& uses, GoalId goal, MachineColumns columns) {
        const auto alike = std::ranges::find_if(uses, [&](const Use& use) { return use.columns.means(columns); });
        if (alike != uses.end())
            alike->goals.push_back(goal);
        else
            uses.push_back({std::move(columns), {goal}});
    }

    void readMachines() {
        const std::size_t count = json_.list([&](std::size_t number) {
            const auto found = uses_.find(number);
            if (found == uses_.end())
                return json_.cursor.skip();
            const JsonCursor start = json_.cursor;
            for (const Use& use : found->second) {
                const std::size_t problems = json_.problemCount();
                json_.cursor = start;
                for (const GoalId goal : use.goals)
                    result_.controllers[goal].controller->machine = static_cast<std::uint32_t>(result_.machines.size());
                result_.machines.push_back(std::make_shared<const Machine>(readMachine(json_, use.columns)));
                json_.attribute(problems, "The machine of", network_.goals[use.goals[0]].name, number);
            }
        });
        for (auto missing = uses_.lower_bound(count); missing != uses_.end(); ++missing)
            json_.report("Controller " + inQuotes(network_.goals[missing->second[0].goals[0]].name) + " uses machine " +
                         std::to_string(missing->first) + ", but there are " + std::to_string(count) +
                         " machines, numbered from 0.");
    }

    JsonReader json_;
    const Network& network_;
    Budget budget_;

    absl::flat_hash_map<std::string_view, SystemId> systems_;
    std::map<std::size_t, std::vector<Use>> uses_; ///< by the machine's number in the file
    Result result_;
};

} // namespace

Result readResult(std::string_view text, const Network& network, Budget budget) {
    return ResultReader(text, network, std::move(budget)).read();
}

Result loadResult(const std::filesystem::path& path, const Network& network, Budget budget) {
    const DecodedText decoded = readTextFile(path, budget);
    return readResult(decoded.text, network, std::move(budget));
}

} // namespace nos
