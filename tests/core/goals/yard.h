#pragma once

#include "core/goals/goal_names.h"

namespace nos::test {

/// A light, two tanks of one type, and a rover. Only the light is driven.
struct Yard {
    Yard() {
        const std::vector<Value> colours{"red", "green", "flashing amber"};
        const std::vector<StateLiteral> empty{{0.0}};
        model.constants = {{"limit", 3.0}};
        model.types = {{.name = "Light",
                        .variables = {{"colour", colours}},
                        .initial = std::vector<StateLiteral>{{"red"}},
                        .inputs = {{"v", colours}},
                        .next = {{"colour", "v"}}},
                       {.name = "Tank",
                        .variables = {{"h", Range{0, 4}}},
                        .initial = empty,
                        .outputs = {{"full", "h == top"}, {"spare", "top - h"}},
                        .next = {{"h", "h"}},
                        .parameters = {{"top", 4.0}},
                        .definitions = {{"half", "top / 2"}, {"above", "h - half"}}},
                       {.name = "Rover",
                        .variables = {{"x", Range{-1, 1}}, {"y", Range{0, 1, 0.5}}},
                        .initial = std::vector<StateLiteral>{{0.0, 0.0}},
                        .next = {{"x", "x"}, {"y", "y"}},
                        .parameters = {{"limit", 1.0}}}};
        model.systems = {{"light", "Light"},
                         {"tank", "Tank"},
                         {.name = "Bob's tank", .type = "Tank", .parameters = {{"top", 3.0}}},
                         {"rover", "Rover"}};
    }

    goals::Catalogue catalogue() const {
        return {model, [this](const std::string& name) -> goals::Part {
                    const auto system = std::ranges::find(model.systems, name, &System::name);
                    if (system == model.systems.end())
                        return {name};
                    return {name, &*system, &*std::ranges::find(model.types, system->type, &Type::name)};
                }};
    }

    goals::Parts parts(const std::vector<std::string>& systems) const { return catalogue().partsOf(systems); }

    static Controller controller(Spec spec, std::initializer_list<std::string> plant = {}) {
        return {.name = "c", .drives = {{Port{"light", "v"}}}, .spec = std::move(spec), .plant = plant};
    }

    Model model;
};

} // namespace nos::test
