#pragma once

#include "widgets/automaton/diagram_geometry.h"

class QPainter;

/// How automata look, in viewers and editors alike.
namespace nos::ui {

QSizeF stateSize(const DiagramState& state);
QSizeF labelSize(const QString& label);
double cornerRadius(const QRectF& state);

void paintState(QPainter& painter, const DiagramState& state, const QRectF& place);
void paintArc(QPainter& painter, const DiagramArc& arc, const ArcShape& shape);
/// Leaves out what lies beyond `visible`, if that is given.
void paintDiagram(QPainter& painter, const Diagram& diagram, const DiagramGeometry& geometry,
                  const QRectF& visible = {});

} // namespace nos::ui
