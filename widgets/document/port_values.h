#pragma once

#include "core/language/domain.h"
#include "core/real/interval.h"

#include <QString>
#include <map>

namespace nos::ui {

class Document;

/// The values that ports take, in a model that may be unfinished. Only for as long as the document does not change.
class PortValues {
public:
    explicit PortValues(const Document& document) : document_(document) {}

    /// Null if they cannot be told, or not quickly. A fixed input has all its values.
    const Domain* of(const Port& port, bool isOutput);
    /// The least and the greatest true value. None if they cannot be told, or if there are symbols.
    std::optional<Interval> reachOf(const Port& port, bool isOutput);
    /// Whether it is a real variable or input, even one whose range has a problem.
    bool isReal(const Port& port, bool isOutput) const;
    /// Whether an output is a real variable, or is worked out from one and takes more than two values.
    bool movesSmoothly(const Port& output);
    /// Why the output cannot feed the input, as a sentence; empty if no reason is known.
    QString misfit(const Port& output, const Port& input);
    /// Whether two inputs are known to have different values, and so cannot share a control.
    bool differ(const Port& input, const Port& other);

private:
    struct Known {
        std::optional<Domain> values;
        std::optional<Interval> reach; ///< of a declared output that depends on a real variable
    };

    const Known& lookUp(const Port& port, bool isOutput);
    Known find(const System& system, const std::string& port, bool isOutput) const;
    std::optional<Value> strayValue(const Domain* given, const Domain* taken);

    const Document& document_;
    /// Systems of one type with the same parameters share an entry.
    std::map<std::tuple<std::string, std::vector<std::pair<std::string, Value>>, std::string, bool>, Known> known_;
    std::map<std::pair<const Domain*, const Domain*>, std::optional<Value>> misfits_;
};

} // namespace nos::ui
