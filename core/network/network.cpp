#include "core/network/network.h"

namespace nos {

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
