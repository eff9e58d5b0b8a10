#pragma once

#include "core/graphviz/graphviz.h"

/// What the attributes of a DOT node or edge say, as plain text.
namespace nos {

/// In lower case; empty if it is not set.
std::string attributeOf(const graphviz::DotAttributes& attributes, std::string_view name);

/// The lines of a label, or the fields of a record or table.
std::vector<std::string> labelLines(const graphviz::DotNode& node);
std::vector<std::string> labelLines(const graphviz::DotEdge& edge);

/// The text of an edge, wherever it is drawn; null if there is none.
const graphviz::DotValue* labelOf(const graphviz::DotEdge& edge);

} // namespace nos
