#pragma once

#include "core/network/specification.h"
#include "widgets/automaton/diagram.h"

namespace nos::ui {

/// An atom as the label of an arc, where a lone dot would hardly be seen.
QString atomLabel(std::string_view atom);

/// A specification's automaton, with the atoms between two states on one arc. If `marked` is given, it has a flag for
/// each arc of `graph`: those are Emphasis::Marked, and the rest faded.
Diagram specDiagram(const Specification& spec, const SpecGraph& graph, const std::vector<bool>& marked = {});

} // namespace nos::ui
