#pragma once

#include "core/model/model.h"

#include <QPoint>
#include <QString>

namespace nos::ui {
class NetworkView;
namespace canvas {
class Diagram;
}
} // namespace nos::ui

/// Looks into a canvas, whose nodes are no widgets.
namespace nos::test {

/// The centre of a system or controller. Points are in the view's viewport, and may be out of sight.
std::optional<QPoint> nodePoint(const ui::NetworkView& view, const std::string& name);
std::optional<QPoint> pinPoint(const ui::NetworkView& view, const Port& port, bool isOutput);

/// The first way in which a diagram does not show the model; empty if there is none.
std::string firstMismatch(const ui::canvas::Diagram& diagram, const Model& model);
/// The same for a view and its document. Empty too while the diagram is yet to be built.
QString mismatchIn(const ui::NetworkView& view);

} // namespace nos::test
