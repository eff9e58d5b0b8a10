#pragma once

#include <string>

namespace nos {
struct Model;
}

namespace nos::ui::canvas {

class Diagram;

/// The first way in which a diagram does not show the model; empty if there is none. Looks at everything.
std::string firstMismatch(const Diagram& diagram, const Model& model);

} // namespace nos::ui::canvas
