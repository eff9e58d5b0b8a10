#pragma once

#include "core/control/machine.h"
#include "core/io/json_reader.h"

namespace nos {

/// What the values in a machine of the result file mean for one controller.
struct MachineColumns {
    struct Column {
        std::string name; ///< for messages
        const Domain* values = nullptr;
    };
    const PlantType* plant = nullptr;
    Starts starts;
    std::vector<Column> readings;
    std::vector<Column> controls;           ///< in the file's order
    std::vector<std::size_t> controlPlaces; ///< where each of those stands in Goal::drives

    /// Whether the same text gives the same Machine under both.
    bool means(const MachineColumns& other) const;
};

/// Reads the machine at the reader's cursor, and reports to the reader whatever does not fit.
Machine readMachine(JsonReader& json, const MachineColumns& columns);

/// Reads a state of the plant. None, which is reported, if it has no StartId.
std::optional<StartId> readStart(JsonReader& json, const PlantType& plant, const Starts& starts);

/// For each variable of a plant, some values that follow one another.
struct VariableBox {
    std::vector<ValueIndex> first;
    std::vector<std::uint32_t> count;
};

/// Reads a state in which runs of cells may stand for values. None, which is reported, if it does not fit.
std::optional<VariableBox> readVariableBox(JsonReader& json, const PlantType& plant);

} // namespace nos
