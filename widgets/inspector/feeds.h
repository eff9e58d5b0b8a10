#pragma once

#include "widgets/document/document.h"

namespace nos::ui {

/// The connections into one system, and the controllers that drive it. Following a change costs no more than it.
class Feeds {
public:
    /// Looks through the model only if the name is another than before.
    void watch(const Model& model, const std::optional<std::string>& system);
    void follow(const Model& model, const Change& change);

    const Indices& connections() const { return connections_; }
    const Indices& controllers() const { return controllers_; }

    struct Fixed {
        Value value;
    };
    /// Nothing, an output, the name of a controller, or a value.
    using Source = std::variant<std::monostate, Port, std::string, Fixed>;

    /// Makes `source` the only one of the input.
    void setSource(Document& document, const std::string& input, const Source& source) const;

private:
    bool feeds(const Model& model, Section section, std::size_t index) const;

    std::optional<std::string> system_;
    Indices connections_;
    Indices controllers_;
};

} // namespace nos::ui
