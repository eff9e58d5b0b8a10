#pragma once

#include "core/model/model.h"

/// The functions behind the catalogue of examples, and the shorthand that they share.
namespace nos::example {

/// One of the files in resources/examples, by its name without the ending.
Model stored(std::string_view name);

Model ring(int rooms);
Model ringWithoutContracts(int rooms);
Model offices(int rooms);
Model microgrid(int houses);
Model thermostats(int rooms);
Model building(int rooms);

Model rover(int size);
Model vehicle(int);

Model relay(int stages);
Model genes(int);
Model fox(int holes);
Model cerny(int states);

/// Larger networks get no layout: the editor makes one faster than a file can be read.
inline constexpr int mostLaidOut = 1000;

inline Variable ranged(std::string name, double from, double to, double step = 1) {
    return {std::move(name), Range{from, to, step}};
}

inline Variable listed(std::string name, std::vector<Value> values) {
    return {std::move(name), std::move(values)};
}

inline Variable bit(std::string name) {
    return listed(std::move(name), {0.0, 1.0});
}

inline Initial startAt(StateLiteral state) {
    return std::vector<StateLiteral>{std::move(state)};
}

inline Connection wire(std::string_view from, std::string_view to) {
    return {Port::parse(from), Port::parse(to)};
}

inline System placed(std::string name, std::string type, double x, double y) {
    return {.name = std::move(name), .type = std::move(type), .position = Position{x, y}};
}

inline std::string numbered(std::string_view stem, int number) {
    return std::string(stem) + std::to_string(number);
}

} // namespace nos::example
