#pragma once

#include "core/model/decimal.h"
#include "core/model/value.h"

#include <cstdint>
#include <optional>
#include <string_view>

/// The editable document, as plain values that mirror the model file. It may be unfinished or invalid: things refer to
/// each other by name, and nothing is checked until it is compiled into a Network.
namespace nos {

struct Range {
    double from = 0;
    double to = 0;
    double step = 1;

    /// How many members it has, if the step is positive: less than 1 if it is empty, and perhaps very many.
    double count() const;
    decimal::Progression members() const { return {from, step, count()}; }
    bool operator==(const Range&) const = default;
};

/// A variable or an input.
struct Variable {
    std::string name;
    std::variant<std::vector<Value>, Range> values;
    bool operator==(const Variable&) const = default;
};

/// An output and its value, or a variable and its next value.
struct NamedFormula {
    std::string name;
    std::string formula;
    bool operator==(const NamedFormula&) const = default;
};

/// A list of states, or a predicate.
using Initial = std::variant<std::vector<StateLiteral>, std::string>;

struct TableCell {
    std::string column;
    std::vector<Value> values;
    bool operator==(const TableCell&) const = default;
};

struct TableRow {
    std::vector<TableCell> when;
    std::vector<StateLiteral> next;
    bool operator==(const TableRow&) const = default;
};

struct Distance {
    StateLiteral a;
    StateLiteral b;
    double distance = 0;
    bool operator==(const Distance&) const = default;
};

struct Metric {
    enum class Kind : std::uint8_t { Max, Manhattan, Euclidean, Discrete, Table };
    Kind kind = Kind::Max;
    std::vector<Distance> distances; ///< for Kind::Table, as is `otherwise`
    std::optional<double> otherwise;
    bool operator==(const Metric&) const = default;
};

struct Type {
    std::string name;
    std::string description;
    std::vector<Variable> variables;
    Initial initial;
    std::vector<Variable> inputs;
    std::vector<NamedFormula> outputs;
    std::vector<TableRow> table;
    std::vector<NamedFormula> next; ///< empty if the table is all there is
    Metric metric;
    bool operator==(const Type&) const = default;
};

/// The centre of a node on the canvas.
struct Position {
    double x = 0;
    double y = 0;
    bool operator==(const Position&) const = default;
};

struct NamedPosition {
    std::string name;
    Position position;
    bool operator==(const NamedPosition&) const = default;
};

struct System {
    std::string name;
    std::string type;
    std::string description;
    std::optional<Initial> initial;
    std::optional<Position> position;
    bool operator==(const System&) const = default;
};

struct Port {
    std::string system;
    std::string name;

    /// Splits "system.port" at the last dot. Text without a dot has no system, and comes back unchanged from text().
    static Port parse(std::string_view text);
    std::string text() const;
    bool operator==(const Port&) const = default;
};

struct Connection {
    Port from;
    Port to;
    bool operator==(const Connection&) const = default;
};

struct AutomatonTransition {
    std::string from;
    std::string atom;
    std::string to;
    bool operator==(const AutomatonTransition&) const = default;
};

struct Automaton {
    std::vector<std::string> states;
    std::vector<std::string> initial;
    std::vector<std::string> accepting;
    std::vector<AutomatonTransition> transitions;
    std::vector<NamedPosition> layout; ///< where states are drawn; it has no bearing on the words
    bool operator==(const Automaton&) const = default;
};

/// A pattern, or an automaton.
using Spec = std::variant<std::string, Automaton>;

enum class Objective : std::uint8_t { Reach, Always, Repeat };

struct Controller {
    std::string name;
    std::string description;
    std::vector<Port> drives;
    std::vector<Port> reads;
    Spec spec;
    double accuracy = 0;
    Objective objective = Objective::Reach;
    bool knowsInitialState = true;
    std::optional<Position> position;
    bool operator==(const Controller&) const = default;
};

struct Constant {
    std::string name;
    Value value;
    bool operator==(const Constant&) const = default;
};

struct Lookup {
    std::string name;
    std::vector<std::string> columns;
    std::vector<std::vector<Value>> rows; ///< one key for each column, then the value
    bool operator==(const Lookup&) const = default;
};

enum class Cooperation : std::uint8_t { None, Contracts };

struct Model {
    std::string name;
    std::string description;
    Cooperation cooperation = Cooperation::None;
    std::vector<Constant> constants;
    std::vector<Lookup> lookups;
    std::vector<Type> types;
    std::vector<System> systems;
    std::vector<Connection> connections;
    std::vector<Controller> controllers;
    std::vector<NamedPosition> strayPositions; ///< entries of the file's layout that name no system or controller
    bool operator==(const Model&) const = default;
};

/// The words of the model file. Metric::Kind::Table, which has none there, is "table".
std::string_view toText(Objective objective);
std::string_view toText(Cooperation cooperation);
std::string_view toText(Metric::Kind kind);

} // namespace nos
