#pragma once

#include <QPointF>

/// The clipboard holds a fragment as the text of a model file, so it passes between windows and text editors.
namespace nos::ui::canvas {

class LiveDiagram;

void copySelection(const LiveDiagram& live);
/// These two are one undo step each, put the new nodes where they cover no others, and select them.
/// Throws InputError if the clipboard holds no network.
void pasteNear(LiveDiagram& live, QPointF centre);
void duplicateSelection(LiveDiagram& live);

} // namespace nos::ui::canvas
