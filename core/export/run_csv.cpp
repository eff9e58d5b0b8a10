#include "core/export/run_csv.h"

#include "core/io/csv_writer.h"

#include <ostream>

namespace nos {

void writeRunCsv(const Run& run, std::ostream& out) {
    const Network& network = *run.network();
    CsvWriter csv;
    csv.text("step");
    if (network.isReal)
        csv.text("time");
    for (const NetworkSystem& system : network.systems) {
        for (const NamedDomain& variable : system.type->variables())
            csv.text(system.name + "." + variable.name);
    }
    for (const Goal& goal : network.goals) {
        for (const Drive drive : goal.drives)
            csv.text(network.inputName(drive));
    }
    csv.endRow();
    for (std::size_t step = 0; step < run.length() && out; ++step) {
        csv.text(std::to_string(step));
        if (network.isReal)
            csv.value(withoutNoise(static_cast<double>(step) * network.period));
        for (SystemId system = 0; system < network.systems.size(); ++system) {
            const SystemType& type = *network.systems[system].type;
            for (std::uint32_t variable = 0; variable < type.variables().size(); ++variable)
                csv.value(run.outputValue(step, {system, variable}));
        }
        for (const Goal& goal : network.goals) {
            for (const Drive drive : goal.drives)
                csv.value(network.valuesOf(drive).at(run.input(step, drive.system, drive.input)));
        }
        csv.endRow();
        out << csv.take();
    }
    out << csv.take();
}

} // namespace nos
