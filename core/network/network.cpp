#include "core/network/network.h"
#include "core/base/text.h"

namespace nos {

std::vector<SystemId> Goal::ownSystems() const {
    std::vector<SystemId> own = plant;
    for (const Drive drive : drives) {
        if (std::ranges::find(own, drive.system) == own.end())
            own.push_back(drive.system);
    }
    return own;
}

bool Network::staysInRange(SystemId system) const {
    const NetworkSystem& at = systems[system];
    if (at.containment == Containment::Proved || cooperation != Cooperation::Contracts)
        return at.containment == Containment::Proved;
    return at.containment == Containment::UnderPromises ||
           (at.controller() && goals[*at.controller()].objective != Objective::Reach);
}

const Domain& Network::valuesOf(Drive drive) const {
    return systems[drive.system].type->inputs()[drive.input].values;
}

std::string Network::shortName(const Goal& goal, Drive drive) const {
    return goal.ownSystems().size() == 1 ? systems[drive.system].type->inputs()[drive.input].name : inputName(drive);
}

std::string Network::plantName(const Goal& goal) const {
    std::vector<std::string> names;
    names.reserve(goal.plant.size());
    for (const SystemId system : goal.plant)
        names.push_back(systems[system].name);
    return listed(std::move(names));
}

const Domain& Network::valuesOf(OutputRef output) const {
    return systems[output.system].type->outputs()[output.output].values;
}

std::string Network::outputName(OutputRef output) const {
    return systems[output.system].name + "." + systems[output.system].type->outputs()[output.output].name;
}

std::string Network::inputName(SystemId system, std::size_t input) const {
    return systems[system].name + "." + systems[system].type->inputs()[input].name;
}

} // namespace nos
