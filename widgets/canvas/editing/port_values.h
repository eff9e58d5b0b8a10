#pragma once

#include "core/network/domain.h"

#include <map>

namespace nos::ui {
class Document;
}

namespace nos::ui::canvas {

/// The values that ports take, in a model that may be unfinished. Only for as long as the document does not change.
class PortValues {
public:
    explicit PortValues(const Document& document) : document_(document) {}

    /// Null if they cannot be told, or not quickly.
    const Domain* of(const std::string& type, const std::string& port, bool isOutput);
    /// A value of the output that the input does not take, if one is known.
    std::optional<Value> misfit(const std::string& fromType, const std::string& output, const std::string& toType,
                                const std::string& input);

private:
    std::optional<Domain> find(std::size_t type, const std::string& port, bool isOutput) const;

    const Document& document_;
    std::map<std::tuple<std::string, std::string, bool>, std::optional<Domain>> domains_;
    std::map<std::pair<const Domain*, const Domain*>, std::optional<Value>> misfits_;
};

/// The variables, then the declared outputs.
std::vector<std::string> outputNames(const Type& type);

} // namespace nos::ui::canvas
