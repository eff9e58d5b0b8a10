#include "tests/support/real_models.h"

#include "core/base/text.h"
#include "core/io/model_file.h"

#include <random>

namespace nos {

namespace test {

namespace {

class Dice {
public:
    explicit Dice(std::uint32_t seed) : random_(seed) {}

    std::size_t below(std::size_t count) { return random_() % count; }
    std::string oneOf(const std::vector<std::string>& options) { return options[below(options.size())]; }
    /// In hundredths.
    std::string number(int low, int high) {
        return formatNumber((low + static_cast<int>(below(high - low + 1))) / 100.0);
    }

    /// `text` with each of `fillings` in place of its mark.
    static std::string filled(std::string text, const std::vector<std::pair<std::string, std::string>>& fillings) {
        for (const auto& [mark, filling] : fillings)
            text = withReplaced(text, mark, filling);
        return text;
    }

private:
    std::mt19937 random_;
};

std::string randomTerm(Dice& dice, std::vector<std::string> names) {
    const std::string first = dice.oneOf(names);
    names.insert(names.end(), {"u", "w"});
    return Dice::filled("F*" + dice.oneOf({"A",
                                           "A",
                                           "A*B",
                                           "sin(3*A + B)",
                                           "cos(pi*A)*B",
                                           "abs(A - 0.13)",
                                           "min(A, B)",
                                           "clamp(3*A, -1, B)",
                                           "pow(A, 3)",
                                           "exp(-A*A)",
                                           "B / (4 + A)",
                                           "sqrt(abs(A))",
                                           "tanh(2*A)",
                                           "atan(A - B)",
                                           "log(5 + A)",
                                           "pow(2, A)",
                                           "tan(A / 4)",
                                           "atan2(A, 4 + B)",
                                           "pow(4 + A, 1.5) / 8",
                                           "(u > 0 ? A : -B)",
                                           "(A > 0.21 ? sqrt(A - 0.21) : 0)",
                                           "(A > B ? 1 : 0)",
                                           "floor(2*A) / 2",
                                           "((A + 3) % 0.7)"}),
                        {{"F", dice.number(-60, 60)}, {"A", first}, {"B", dice.oneOf(names)}});
}

std::string randomRoomType(Dice& dice, std::size_t number, bool hasLag) {
    const std::string push =
        Dice::filled("GAIN*DRIVE + PULL*(y - x) + DRIFT + w",
                     {{"GAIN", dice.number(20, 50)},
                      {"DRIVE", hasLag ? "lag" : "u"},
                      {"PULL", dice.number(-15, 30)},
                      {"DRIFT", dice.oneOf({"0", "0.1*x", "-0.3*x", "0.1*sin(2*x)", "0.1*abs(x)", "0.1*x*y"})}});
    const bool flows = dice.below(3) > 0;
    return Dice::filled(
        R"({"name": "TNUMBER", "variables": [{"name": "x", "values": {"from": -1, "to": 1, "cells": CELLSEDGE}}LAG],
        "initial": "abs(x) <= START", "inputs": [{"name": "u", "values": [-1, 0, 1]}, {"name": "y", "values": {"from": -1, "to": 1, "real": true}},
        {"name": "w", "values": {"from": -0.03, "to": 0.03, "real": true}}], "outputs": [{"name": "half", "value": "x / 2"}, {"name": "sign", "value": "x > 0"}], LAWS})",
        {{"NUMBER", std::to_string(number)},
         {"CELLS", dice.oneOf({"16", "20", "25"})},
         {"EDGE", dice.oneOf({"", "", R"(, "edge": "stop")", R"(, "edge": "wrap")", R"(, "error": 0.02)"})},
         {"LAG", hasLag ? R"(, {"name": "lag", "values": [-1, 0, 1]})" : ""},
         {"START", dice.number(5, 30)},
         {"LAWS", flows ? R"("rate": {"x": "PUSH"}, "next": {MORE})" : R"j("next": {"x": "x + 0.6*(PUSH)"COMMAMORE})j"},
         {"PUSH", push},
         {"COMMA", hasLag ? ", " : ""},
         {"MORE", hasLag ? R"("lag": "u")" : ""}});
}

std::string randomGoal(Dice& dice, const std::string& own, const std::string& other, bool hasLag) {
    return Dice::filled(R"({"name": "cOWN", "drives": ["OWN.u"], "reads": [READS], GOAL})",
                        {{"READS", dice.oneOf({R"("OWN.x")", R"("OWN.x")", R"("OWN.x", "OTHER.x")", R"("OWN.sign")"})},
                         {"GOAL", dice.oneOf({R"("spec": "[abs(x) <= BAND]+", "objective": "always")",
                                              R"("spec": "[abs(x) <= BAND]+", "objective": "always")",
                                              R"("spec": "ORIGIN+", "accuracy": BAND, "objective": "always")",
                                              R"("spec": "[x > -BAND]* [x > 0.3]")", R"("spec": ".{1,4} [x < -0.1]")",
                                              R"("spec": ".* [x > 0 && x < BAND]", "objective": "settle")",
                                              R"("spec": "(.* [x > 0.2] .* [x < -0.2])+", "objective": "repeat")"})},
                         {"BAND", dice.number(50, 90)},
                         {"ORIGIN", hasLag ? "(<0, -1> | <0, 0> | <0, 1>)" : "0"},
                         {"OWN", own},
                         {"OTHER", other}});
}

} // namespace

std::string lonePlant(const std::string& type, const std::string& rest) {
    return R"({"format": "nos/1", "types": [{"name": "Plant", )" + type +
           R"(}], "systems": [{"name": "plant", "type": "Plant"}])" + rest + "}";
}

std::shared_ptr<const Network> networkOfText(const std::string& text) {
    return compileOrThrow(readModel(text).model);
}

std::string randomEquations(std::uint32_t seed) {
    Dice dice(seed);
    std::vector<std::string> names{"x", "y", "z"};
    names.resize(1 + dice.below(3));
    std::vector<std::string> variables;
    std::array<std::vector<std::string>, 2> laws;
    for (const std::string& name : names) {
        variables.push_back(
            Dice::filled(R"({"name": "NAME", "values": {"from": -1, "to": 1, "cells": CELLSEDGE}})",
                         {{"NAME", name},
                          {"CELLS", dice.oneOf({"12", "25", "70"})},
                          {"EDGE", dice.oneOf({"", "", R"(, "edge": "stop")", R"(, "edge": "wrap")",
                                               R"(, "error": 0.02)", R"(, "edge": "stop", "error": 0.03)"})}}));
        const bool flows = dice.below(4) > 0;
        const bool isAffine = seed % 4 == 0;
        const auto term = [&] {
            return isAffine ? Dice::filled("F*A", {{"F", dice.number(-150, 150)}, {"A", dice.oneOf(names)}})
                            : randomTerm(dice, names);
        };
        laws[flows ? 0 : 1].push_back(
            Dice::filled(R"("NAME": "OWN + FIRST + SECOND + 0.2*INPUT")",
                         {{"OWN", dice.oneOf({flows ? "-0.6*NAME" : "0.5*NAME", flows ? "0" : "NAME"})},
                          {"NAME", name},
                          {"FIRST", term()},
                          {"SECOND", term()},
                          {"INPUT", dice.oneOf({"u", "w"})}}));
    }
    return lonePlant(
        Dice::filled(R"("variables": [VARIABLES], "initial": "true", "inputs": [{"name": "u", "values": [-1, 0, 1]},
        {"name": "w", "values": {"from": -0.1, "to": 0.2, "real": true}}], "rate": {RATES}, "next": {MAPS})",
                     {{"VARIABLES", joined(variables, ", ")},
                      {"RATES", joined(laws[0], ", ")},
                      {"MAPS", joined(laws[1], ", ")}}),
        R"(, "period": )" + dice.oneOf({"0.1", "0.3", "0.6"}));
}

std::string randomRealNetwork(std::uint32_t seed) {
    Dice dice(seed);
    const std::size_t count = 1 + dice.below(3);
    std::vector<std::string> types;
    std::vector<std::string> systems;
    std::vector<std::string> connections;
    std::vector<std::string> controllers;
    for (std::size_t number = 0; number < count; ++number) {
        const std::string own = "s" + std::to_string(number);
        const std::string other = "s" + std::to_string((number + 1) % count);
        const bool hasLag = dice.below(4) == 0;
        types.push_back(randomRoomType(dice, number, hasLag));
        const bool isDriven = number == 0 || dice.below(4) > 0;
        systems.push_back(Dice::filled(R"({"name": "OWN", "type": "KIND"FIXED})",
                                       {{"OWN", own},
                                        {"KIND", "T" + std::to_string(number)},
                                        {"FIXED", isDriven ? "" : R"(, "fixed": {"u": 0})"}}));
        if (count > 1 && dice.below(5) > 0)
            connections.push_back(
                Dice::filled(R"({"from": "OTHER.PORT", "to": "OWN.y"})",
                             {{"OWN", own}, {"OTHER", other}, {"PORT", dice.oneOf({"x", "x", "half"})}}));
        if (isDriven)
            controllers.push_back(randomGoal(dice, own, other, hasLag));
    }
    return Dice::filled(
        R"({"format": "nos/1", "name": "Random real network SEED", "period": PERIOD, "cooperation": "HOW", "types": [TYPES], "systems": [SYSTEMS], "connections": [WIRES], "controllers": [GOALS]})",
        {{"SEED", std::to_string(seed)},
         {"PERIOD", dice.oneOf({"0.5", "1"})},
         {"HOW", dice.oneOf({"none", "contracts", "contracts"})},
         {"TYPES", joined(types, ", ")},
         {"SYSTEMS", joined(systems, ", ")},
         {"WIRES", joined(connections, ", ")},
         {"GOALS", joined(controllers, ", ")}});
}

} // namespace test

} // namespace nos
