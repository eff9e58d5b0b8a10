#pragma once

#include "widgets/automaton/diagram.h"
#include "widgets/controller/machine_sheet.h"

namespace nos::ui {

struct MachineDiagram {
    Diagram diagram;
    /// For each state of the diagram, that of the machine; none for the start point and for notes.
    std::vector<std::optional<std::uint32_t>> states;
};

/// "s3"
QString stateName(std::uint32_t state);

/// Whether the whole machine might be read on one screen, and whether it can be laid out at all.
bool isSmall(const MachineSheet& sheet);
bool isDrawable(const MachineSheet& sheet);

/// The whole machine, or a few states around `centre`. Arcs show just the readings' values, in their order.
MachineDiagram machineDiagram(const MachineSheet& sheet, std::optional<std::uint32_t> centre = {});
/// How to read the arcs.
QString arcLegend(const MachineSheet& sheet);

} // namespace nos::ui
