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
    const SystemType* plant = nullptr;
    std::vector<Column> readings;
    std::vector<Column> controls;           ///< in the file's order
    std::vector<std::size_t> controlPlaces; ///< where each of those stands in Goal::drives

    /// Whether the same text gives the same Machine under both.
    bool means(const MachineColumns& other) const;
};

/// Reads the machine at the reader's cursor, and reports to the reader whatever does not fit.
Machine readMachine(JsonReader& json, const MachineColumns& columns);

/// Reads a state of `type`.
StateId readState(JsonReader& json, const SystemType& type);

} // namespace nos
