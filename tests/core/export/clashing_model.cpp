#include "tests/core/export/clashing_model.h"

#include "core/language/tokens.h"

#include <random>

namespace nos::test {
namespace {

class ClashMaker {
public:
    explicit ClashMaker(std::uint32_t seed) : random_(seed) { model_.name = "clash " + std::to_string(seed); }

    Model make() {
        const std::vector<std::string> systems = someOf<std::string>({"p", "P", "p_a", "p a", "int", "é"}, 2);
        const std::vector<std::string> controllers = someOf<std::string>({"c", "C", "c_p", "c-p", "1", "NEEDS"}, 2);
        for (std::size_t at = 0; at < systems.size(); ++at)
            addPlant(systems[at], controllers[at]);
        return model_;
    }

private:
    template <typename Item>
    std::vector<Item> someOf(std::vector<Item> pool, std::size_t count) {
        for (std::size_t at = 0; at < count; ++at)
            std::swap(pool[at], pool[at + random_() % (pool.size() - at)]);
        pool.resize(count);
        return pool;
    }

    std::vector<Value> someValues(std::size_t family) {
        const std::vector<std::vector<Value>> families{
            {"stop", "run", "STOP", "a_stop"}, {-1.0, 1.0, "off", 1.2, "1 2"}, {"-5V", "+5V", "5V", "MINUS_5V", "<5V"},
            {"a-b", "a_b", "b", "ä", "ö"},     {-0.5, 0.25, 1e-7, 1e12 + 0.5}, {7.0, -3.0, 0.0, 4e9}};
        return someOf(families[family % families.size()], valueCount);
    }

    void addPlant(const std::string& name, const std::string& controller) {
        const std::vector<std::string> ports{"a", "A", "a_a", "class"};
        const std::string input = someOf(ports, 1)[0];
        const std::string output = random_() % 2 == 0 ? input : someOf(ports, 1)[0];
        const std::size_t family = random_();
        const std::vector<Value> states = someValues(random_());
        const std::vector<Value> controls = someValues(family);
        const std::vector<Value> shown = someValues(random_() % 4 == 0 ? random_() : family);
        const std::vector<Value> wanted = someOf(controls, valueCount);
        const std::string suffix = std::to_string(model_.types.size());
        Lookup shows{"shows" + suffix, {"x"}};
        Lookup wants{"wants" + suffix, {"x"}};
        Type type{.name = "T" + suffix,
                  .variables = {{"x", states}, {"ok", Range{0, 1}}},
                  .initial = "ok",
                  .inputs = {{input, controls}},
                  .outputs = {{output, shows.name + "(x)"}}};
        std::string anyState;
        for (std::size_t at = 0; at < valueCount; ++at) {
            shows.rows.push_back({states[at], shown[at]});
            wants.rows.push_back({states[at], wanted[at]});
            anyState +=
                (at == 0 ? "{" : ", ") + (isNumber(states[at]) ? toText(states[at]) : "'" + toText(states[at]) + "'");
        }
        type.next = {{"x", anyState + "}"}, {"ok", input + " == " + wants.name + "(x)"}};
        model_.systems.push_back({name, type.name});
        model_.controllers.push_back({.name = controller,
                                      .drives = {{Port{name, input}}},
                                      .reads = {{name, output}},
                                      .spec = "[ok]+",
                                      .objective = Objective::Always});
        model_.lookups.push_back(std::move(shows));
        model_.lookups.push_back(std::move(wants));
        model_.types.push_back(std::move(type));
    }

    static constexpr std::size_t valueCount = 3;
    std::mt19937 random_;
    Model model_;
};

} // namespace

Model clashingModel(std::uint32_t seed) {
    return ClashMaker(seed).make();
}

Model clashingJointModel(std::uint32_t seed) {
    Model model = clashingModel(seed);
    model.name += " joint";
    Controller& joint = model.controllers[0];
    const Controller& other = model.controllers[1];
    joint.drives.push_back(other.drives[0]);
    joint.reads.clear();
    joint.spec =
        "[" + systemSource(model.systems[0].name) + ".ok && " + systemSource(model.systems[1].name) + ".ok]{2}";
    joint.objective = Objective::Reach;
    model.controllers.pop_back();
    return model;
}

} // namespace nos::test
