#include "tests/support/random_model.h"

#include <array>
#include <random>

namespace nos::test {
namespace {

class ModelMaker {
public:
    explicit ModelMaker(std::uint32_t seed) : random_(seed) { model_.name = "Random network " + std::to_string(seed); }

    Model make() {
        const int count = between(2, 4);
        for (int n = 0; n < count; ++n) {
            isPlant_.push_back(n == 0 || chance(35));
            tops_.push_back(isPlant_.back() ? between(2, 3) : between(1, 2));
        }
        model_.constants = {{"one", 1.0}};
        model_.lookups = {{"push", {"v"}, {{-1.0, -1.0}, {0.0, 0.0}, {1.0, chance(70) ? 1.0 : 2.0}}}};
        for (int n = 0; n < count; ++n)
            addSystem(n);
        for (int n = 0; n < count; ++n) {
            if (isPlant_[n])
                addController(n);
        }
        if (model_.controllers.size() > 1 && chance(55))
            model_.cooperation = Cooperation::Contracts;
        return model_;
    }

private:
    // The standard distributions differ between libraries; the engine's raw numbers do not.
    int between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }
    bool chance(int percent) { return between(1, 100) <= percent; }
    std::string oneOf(const std::vector<std::string>& choices) { return choices[random_() % choices.size()]; }
    static std::string systemName(int n) { return "s" + std::to_string(n); }
    int systemCount() const { return static_cast<int>(tops_.size()); }

    std::string addInputs(int n, Type& type) {
        std::string pushes;
        if (isPlant_[n])
            type.inputs.push_back({"v", Range{-1, 1}});
        for (int other = 0; other < systemCount(); ++other) {
            if (other == n || !chance(other == (n + 1) % systemCount() ? 85 : 15))
                continue;
            const std::string output = oneOf({"x", "odd", "high"});
            const std::string input = "from" + std::to_string(other);
            type.inputs.push_back({input, Range{0, output == "x" ? tops_[other] : 1.0}});
            model_.connections.push_back({{systemName(other), output}, {systemName(n), input}});
            pushes += oneOf({" + ", " - "}) + "min(" + input + ", one)";
        }
        if (chance(12)) {
            type.inputs.push_back({"weather", std::vector<Value>{"fair", "foul wind"}});
            pushes += " + (weather == 'foul wind')";
        }
        return pushes;
    }

    StateLiteral randomState(int n, const Type& type) {
        StateLiteral state{static_cast<double>(between(0, tops_[n]))};
        if (type.variables.size() > 1)
            state.emplace_back(oneOf({"slow", "fast"}));
        return state;
    }

    void addSystem(int n) {
        const std::string top = std::to_string(tops_[n]);
        Type type{.name = "T" + std::to_string(n), .variables = {{"x", Range{0, static_cast<double>(tops_[n])}}}};
        std::string sum =
            isPlant_[n] ? oneOf({"x + v", "x + push(v)", "v + 1", "x + 2*v"}) : oneOf({"x", "0", "x + 1"});
        sum += addInputs(n, type);
        if (chance(12))
            sum += oneOf({" + {0, 1}", " - {0..1}"});
        if (chance(20)) {
            type.variables.push_back({"gear", std::vector<Value>{"slow", "fast"}});
            type.next.push_back({"gear", oneOf({"x == 0 ? fast : slow", "gear == slow ? {slow, fast} : slow"})});
            sum += " + (gear == fast && x > 0)";
        }
        type.next.push_back({"x", oneOf({"clamp(" + sum + ", 0, " + top + ")", "(" + sum + ") % (" + top + " + 1)"})});
        type.outputs = {{"odd", "x % 2"}, {"high", "x >= " + std::to_string(between(1, tops_[n]))}};
        type.initial = std::vector<StateLiteral>{randomState(n, type)};
        if (chance(35))
            type.initial = "x <= " + std::to_string(between(0, 1));
        while (chance(25)) {
            TableRow row{{{"x", {randomState(n, type)[0]}}},
                         {nextStateOf(randomState(n, type)), nextStateOf(randomState(n, type))}};
            if (isPlant_[n])
                row.when.push_back({"v", {0.0, chance(50) ? 1.0 : -1.0}});
            type.table.push_back(row);
        }
        type.metric.kind = static_cast<Metric::Kind>(chance(60) ? 0 : between(1, 4));
        if (type.metric.kind == Metric::Kind::Table) {
            Distance entry{randomState(n, type), randomState(n, type), 0.5};
            if (entry.a != entry.b)
                type.metric.distances.push_back(entry);
            type.metric.otherwise = 1;
        }
        model_.systems.push_back({.name = systemName(n), .type = type.name});
        if (chance(15))
            model_.systems.back().initial = std::vector<StateLiteral>{randomState(n, type), randomState(n, type)};
        model_.types.push_back(std::move(type));
    }

    std::string atom(int n) {
        const std::string value = std::to_string(between(0, tops_[n]));
        const std::string state = toSource(randomState(n, model_.types[n]));
        return oneOf({state, "[x == " + value + "]", ".", "[x <= " + value + "]", "[x >= " + value + "]"});
    }

    Spec randomSpec(int n, Objective objective) {
        const std::array<std::string, 4> atoms{atom(n), atom(n), atom(n), atom(n)};
        const auto& [a, b, c, d] = atoms;
        if (chance(15))
            return Automaton{{"start", "on", "done"},
                             {"start"},
                             {"done"},
                             {{"start", ".", "on"}, {"on", a, "on"}, {"on", b, "done"}, {"done", c, "on"}}};
        if (objective == Objective::Reach)
            return oneOf({". " + a + " " + b + " " + c, ".* " + a + " " + b, ". (" + a + " | " + b + " " + c + ") " + d,
                          ". " + a + "+ " + b + "{2} " + c + "?", ".{1,3} " + a + ", " + b});
        return oneOf(
            {". (" + a + " " + b + ")+", ". (" + a + " | " + b + " " + c + ")+", "(.* " + a + ")+", ". " + a + "+"});
    }

    void addController(int n) {
        Controller controller{.name = "c" + std::to_string(n), .drives = {{Port{systemName(n), "v"}}}};
        for (int other = 0; other < systemCount(); ++other) {
            if (chance(other == n ? 85 : 40))
                controller.reads.push_back({systemName(other), oneOf({"x", "x", "odd", "high"})});
        }
        controller.objective = static_cast<Objective>(std::max(0, between(-1, 2)));
        controller.spec = randomSpec(n, controller.objective);
        controller.accuracy = std::max(0, between(-1, 2)) * 0.5;
        controller.knowsInitialState = chance(70);
        model_.controllers.push_back(std::move(controller));
    }

    std::mt19937 random_;
    Model model_;
    std::vector<bool> isPlant_;
    std::vector<int> tops_;
};

} // namespace

Model randomModel(std::uint32_t seed) {
    return ModelMaker(seed).make();
}

} // namespace nos::test
