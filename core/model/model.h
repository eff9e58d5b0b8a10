#pragma once

#include "core/model/axis.h"
#include "core/model/decimal.h"
#include "core/model/value.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

/// The editable document, as plain values that mirror the model file. It may be unfinished or invalid: things refer to
/// each other by name, and nothing is checked until it is compiled into a Network.
namespace nos {

/// An end or the step of a range: a number, or a formula of constants and parameters.
struct Quantity {
    double number = 0; ///< 0 beside a formula
    std::optional<std::string> formula;

    Quantity(double plain = 0) : number(plain) {} // NOLINT(google-explicit-constructor)
    static Quantity of(std::string formula);

    bool operator==(const Quantity&) const = default;
};

struct Range {
    Quantity from = 0;
    Quantity to = 0;
    Quantity step = 1;

    bool hasFormulas() const { return from.formula || to.formula || step.formula; }

    /// These two are for a range with no formulas. The count, if the step is positive, is less than 1 for an empty
    /// range, and perhaps very large.
    double count() const;
    decimal::Progression members() const { return {from.number, step.number, count()}; }

    bool operator==(const Range&) const = default;
};

/// All numbers between two ends. A variable's are cut into cells, and an input's are not.
struct RealRange {
    Quantity from = 0;
    Quantity to = 1;
    std::optional<Quantity> cells;
    RangeEdge edge = RangeEdge::Leave;
    Quantity error = 0; ///< of each measurement

    bool operator==(const RealRange&) const = default;
};

/// A constant, a parameter, or the value of a fixed input.
struct NamedValue {
    std::string name;
    Value value;

    bool operator==(const NamedValue&) const = default;
};

/// A variable or an input.
struct Variable {
    std::string name;
    std::variant<std::vector<Value>, Range, RealRange> values;
    bool operator==(const Variable&) const = default;
};

/// An output or a definition and its value, or a variable and its next value or its rate.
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

/// A value for each variable. Where there is none, the variable is left to its formula.
using NextState = std::vector<std::optional<Value>>;

inline NextState nextStateOf(const StateLiteral& state) {
    return {state.begin(), state.end()};
}

template <typename States>
std::vector<NextState> nextStatesOf(const States& states) {
    std::vector<NextState> next;
    next.reserve(states.size());
    for (const StateLiteral& state : states)
        next.push_back(nextStateOf(state));
    return next;
}

struct TableRow {
    std::vector<TableCell> when;
    std::vector<NextState> next;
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
    std::vector<NamedValue> parameters; ///< with their defaults
    std::vector<NamedFormula> definitions;
    std::vector<NamedFormula> rate; ///< the derivatives in time of real variables that have no `next`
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
    std::vector<NamedValue> parameters; ///< its own values for some of its type's
    std::vector<NamedValue> fixed;      ///< inputs, and the value that each always has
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

enum class Objective : std::uint8_t { Reach, Always, Repeat, Settle };

/// Inputs that a controller gives one value. Mostly there is just one.
using Control = std::vector<Port>;

struct Controller {
    std::string name;
    std::string description;
    std::vector<Control> drives;
    std::vector<Port> reads;
    Spec spec;
    double accuracy = 0;
    Objective objective = Objective::Reach;
    bool knowsInitialState = true;
    std::optional<Position> position;
    std::vector<std::string> plant; ///< as it is written: empty for the systems that are driven

    /// The inputs of all its controls, in order.
    std::vector<Port> drivenInputs() const;
    /// The systems that the goal speaks of.
    std::vector<std::string> plantSystems() const;

    template <typename Visit>
    void forEachDrivenInput(const Visit& visit) {
        for (Control& control : drives)
            std::ranges::for_each(control, visit);
    }

    /// A control goes with its last input.
    template <typename Predicate>
    void eraseDrivenInputs(const Predicate& isErased) {
        for (Control& control : drives)
            std::erase_if(control, isErased);
        std::erase(drives, Control());
    }
    bool operator==(const Controller&) const = default;
};

using Constant = NamedValue;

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
    double period = 1;                         ///< how long a step lasts, for the types that have a `rate`
    bool operator==(const Model&) const = default;
};

/// The words of the model file. Metric::Kind::Table, which has none there, is "table".
std::string_view toText(Objective objective);
std::string_view toText(Cooperation cooperation);
std::string_view toText(Metric::Kind kind);

} // namespace nos
