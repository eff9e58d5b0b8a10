#pragma once

#include "core/model/model.h"

#include <span>

namespace nos {

/// How many cells a real variable has.
struct CellCount {
    std::string type;
    std::string variable;
    Quantity cells;
    bool operator==(const CellCount&) const = default;
};

/// Of every real variable, in the model's order.
std::vector<CellCount> cellsOf(const Model& model);
/// Passes over those that name no real variable.
void setCells(Model& model, std::span<const CellCount> counts);
/// With each cell cut in two.
CellCount halved(CellCount count);
/// "160 cells for Room.T and 40 for Tank.h".
std::string describeCells(std::span<const CellCount> counts);

} // namespace nos
