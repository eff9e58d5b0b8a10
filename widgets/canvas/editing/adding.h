#pragma once

#include "core/import/forcing_input.h"
#include "widgets/canvas/diagram/elements.h"

#include <span>

/// Edits that add and name nodes. Each is one undo step, leaves a valid model valid, and selects what it adds.
namespace nos::ui::canvas {

class Diagram;
class LiveDiagram;

/// A system of the type, or of a new one that is a small counter, at the free place nearest to `centre`.
NodeId addSystem(LiveDiagram& live, QPointF centre, const std::optional<std::string>& type = {});

/// The listed inputs that nothing feeds, drives or fixes.
std::vector<std::string> drivableInputs(const LiveDiagram& live, NodeId system);

/// Gives each system a controller that drives a free input and reads the system's variables. A system with no free
/// input is given one if `forcing` says which kind, and else left alone, as is one that is driven.
void addControllers(LiveDiagram& live, std::span<const NodeId> systems, std::optional<Forcing> forcing = {});

/// One controller that drives nothing yet, whose goal is about all the systems, and which reads their variables.
void addRequirement(LiveDiagram& live, std::span<const NodeId> systems);

/// As renameEntry(), but a type that only this system has, and that is named after it, follows.
bool renameNode(LiveDiagram& live, NodeId id, const std::string& name);

} // namespace nos::ui::canvas
