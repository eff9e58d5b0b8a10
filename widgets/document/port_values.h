#pragma once

#include "core/language/domain.h"

#include <map>

namespace nos::ui {

class Document;

/// The values that ports take, in a model that may be unfinished. Only for as long as the document does not change.
class PortValues {
public:
    explicit PortValues(const Document& document) : document_(document) {}

    /// Null if they cannot be told, or not quickly. A fixed input has all its values.
    const Domain* of(const Port& port, bool isOutput);
    /// A value of the output that the input does not take, if one is known.
    std::optional<Value> misfit(const Port& output, const Port& input);
    /// Whether two inputs are known to have different values, and so cannot share a control.
    bool differ(const Port& input, const Port& other);

private:
    std::optional<Domain> find(const System& system, const std::string& port, bool isOutput) const;
    std::optional<Value> strayValue(const Domain* given, const Domain* taken);

    const Document& document_;
    /// Systems of one type with the same parameters share an entry.
    std::map<std::tuple<std::string, std::vector<std::pair<std::string, Value>>, std::string, bool>,
             std::optional<Domain>>
        domains_;
    std::map<std::pair<const Domain*, const Domain*>, std::optional<Value>> misfits_;
};

} // namespace nos::ui
