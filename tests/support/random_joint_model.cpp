#include "tests/support/random_model.h"

#include <random>
#include <set>

namespace nos::test {
namespace {

/// Reworks a randomModel(), whose system n has type n, a variable x, and the outputs odd and high.
class JointMaker {
public:
    explicit JointMaker(std::uint32_t seed) : random_(~seed), model_(randomModel(seed)) {}

    Model make() {
        for (std::size_t n = 0; n < model_.systems.size(); ++n)
            varyType(model_.types[n], model_.systems[n]);
        if (model_.controllers.size() > 1 && chance(50))
            mergeLastController();
        for (const Controller& controller : model_.controllers) {
            for (const Port& input : controller.drivenInputs())
                owned_.insert(input.system);
        }
        if (const std::vector<std::string> free = freeSystems({}); !free.empty() && chance(20)) {
            owned_.insert(free.back());
            model_.controllers.push_back({.name = "watch", .reads = {{free.back(), "x"}}, .plant = {free.back()}});
        }
        for (Controller& controller : model_.controllers)
            giveGoal(controller);
        return model_;
    }

private:
    std::size_t below(std::size_t count) { return random_() % count; }
    bool chance(std::size_t percent) { return below(100) < percent; }
    std::string oneOf(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

    std::size_t indexOf(const std::string& system) const {
        return std::ranges::find(model_.systems, system, &System::name) - model_.systems.begin();
    }
    std::size_t topOf(const std::string& system) const {
        return static_cast<std::size_t>(std::get<double>(model_.systems[indexOf(system)].parameters[0].value));
    }

    void varyType(Type& type, System& system) {
        Quantity& top = std::get<Range>(type.variables[0].values).to;
        type.parameters = {{"top", 9.0}, {"mark", 1.0}};
        system.parameters = {{"top", top.number}};
        if (chance(50))
            system.parameters.push_back({"mark", top.number});
        top = Quantity::of("top");
        type.definitions = {{"room", "top - x"}};
        type.outputs[1].formula = "top - room >= mark";
        if (chance(20)) {
            type.definitions.push_back({"slip", "room > 0 ? {0, 1} : 0"});
            type.definitions.push_back({"planned", type.next.back().formula});
            type.next.back().formula = "slip ? x + slip : planned";
        }
        if (std::ranges::count(type.inputs, "weather", &Variable::name) > 0 && chance(50))
            system.fixed = {{"weather", oneOf({"fair", "foul wind"})}};
        for (TableRow& row : type.table) {
            if (chance(40))
                row.next[0][below(type.variables.size())].reset();
        }
    }

    void mergeLastController() {
        const Controller last = std::move(model_.controllers.back());
        model_.controllers.pop_back();
        Controller& first = model_.controllers[0];
        first.reads.insert(first.reads.end(), last.reads.begin(), last.reads.end());
        if (chance(60)) {
            first.drives.push_back(last.drives[0]);
            return;
        }
        first.drives[0].push_back(last.drives[0][0]);
        model_.types[indexOf(last.drives[0][0].system)].inputs[0].values = std::vector<Value>{1.0, -1.0, 0.0};
    }

    std::vector<std::string> freeSystems(const std::vector<std::string>& own) const {
        std::vector<std::string> free;
        for (const System& system : model_.systems) {
            if (std::ranges::count(own, system.name) == 0 &&
                (model_.cooperation == Cooperation::None || !owned_.contains(system.name)))
                free.push_back(system.name);
        }
        return free;
    }

    std::string point(const std::vector<std::string>& plant) {
        StateLiteral state;
        for (const std::string& system : plant) {
            state.emplace_back(static_cast<double>(below(topOf(system) + 1)));
            if (model_.types[indexOf(system)].variables.size() > 1)
                state.emplace_back(oneOf({"slow", "fast"}));
        }
        return toSource(state);
    }

    std::string atom(const std::vector<std::string>& plant) {
        const std::string& a = plant.front();
        const std::string& b = plant.back();
        if (plant.size() > 1)
            return oneOf({point(plant), "[" + a + ".x != " + b + ".x]", "[" + a + ".x + " + plant[1] + ".x <= 2]",
                          "[" + a + ".high || !" + b + ".odd]", "[" + b + ".room < " + b + ".top]"});
        const bool hasOneVariable = model_.types[indexOf(a)].variables.size() == 1;
        return oneOf(
            {point(plant), "[high]", "[!" + a + ".odd]", "[x < mark]", hasOneVariable ? "[1..top]" : "[room > 0]"});
    }

    void giveGoal(Controller& controller) {
        std::vector<std::string> plant = controller.plantSystems();
        if (const std::vector<std::string> free = freeSystems(plant); !free.empty() && chance(60)) {
            const std::string added = oneOf(free);
            owned_.insert(added);
            plant.insert(plant.begin() + static_cast<std::ptrdiff_t>(below(plant.size() + 1)), added);
        }
        if (plant.size() > 1 && chance(35))
            plant.erase(plant.begin() + static_cast<std::ptrdiff_t>(below(plant.size())));
        if (plant != controller.plantSystems())
            controller.plant = plant;
        const std::string a = atom(plant);
        const std::string b = atom(plant);
        controller.objective = static_cast<Objective>(std::min<std::size_t>(below(5), 3));
        const std::vector<std::vector<std::string>> specs{{".* " + a, ". . " + a + " " + b},
                                                          {". . " + a + "+", ". (. " + a + ")+"},
                                                          {".* " + a, "(.* " + a + " .* " + b + ")+"},
                                                          {".* " + a, ". " + a + "* " + b + "+", ".* " + a + " " + b}};
        controller.spec = oneOf(specs[static_cast<std::size_t>(controller.objective)]);
    }

    std::mt19937 random_;
    Model model_;
    std::set<std::string> owned_;
};

} // namespace

Model randomJointModel(std::uint32_t seed) {
    return JointMaker(seed).make();
}

} // namespace nos::test
