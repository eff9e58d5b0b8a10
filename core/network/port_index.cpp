#include "core/network/port_index.h"

#include "core/language/tokens.h"

namespace nos {

PortIndex::PortIndex(const Model& model, Network& network, NetworkStorage& storage,
                     const std::vector<Problem>& problems, Budget& budget)
    : model_(model), network_(network), storage_(storage), problems_(problems), budget_(budget) {
    systems_.reserve(model.systems.size());
}

void PortIndex::layOutInputs() {
    firstInput_.assign(1, 0);
    for (const NetworkSystem& system : network_.systems)
        firstInput_.push_back(firstInput_.back() + (system.type != nullptr ? system.type->inputs().size() : 0));
    storage_.inputs.resize(firstInput_.back());
    for (std::size_t index = 0; index < network_.systems.size(); ++index)
        network_.systems[index].inputs =
            std::span(storage_.inputs).subspan(firstInput_[index], firstInput_[index + 1] - firstInput_[index]);
}

SystemId PortIndex::findSystem(const std::string& name) const {
    const auto system = systems_.find(name);
    if (system == systems_.end())
        throw TextError("there is no system " + inQuotes(name) + "." + nearest(name, model_.systems), {});
    return system->second;
}

std::size_t PortIndex::indexOfPort(const std::vector<NamedDomain>& ports, std::string_view name) {
    // A long list gets an index, or connecting all of it would be quadratic.
    constexpr std::size_t longestSearched = 16;
    if (ports.size() <= longestSearched)
        return std::ranges::find(ports, name, &NamedDomain::name) - ports.begin();
    const auto [entry, isNew] = portNames_.try_emplace(&ports);
    for (std::size_t index = 0; isNew && index < ports.size(); ++index)
        entry->second.emplace(ports[index].name, index);
    const auto found = entry->second.find(name);
    return found == entry->second.end() ? ports.size() : found->second;
}

std::optional<OutputRef> PortIndex::resolve(const Port& port, Side side) {
    if (port.system.empty())
        throw TextError(inQuotes(port.name) + " must be written system.port", {});
    const SystemId system = findSystem(port.system);
    const SystemType* type = network_.systems[system].type;
    if (type == nullptr)
        return std::nullopt;
    const std::vector<NamedDomain>& ports = side == Side::Input ? type->inputs() : type->outputs();
    const std::size_t index = indexOfPort(ports, port.name);
    if (index == ports.size())
        throw TextError("system " + inQuotes(port.system) + " has no " + (side == Side::Input ? "input " : "output ") +
                            inQuotes(port.name) + "." + nearest(port.name, ports),
                        {});
    return OutputRef{system, static_cast<std::uint32_t>(index)};
}

InputSource& PortIndex::claim(OutputRef input) {
    InputSource& source = storage_.inputs[firstInput_[input.system] + input.output];
    if (source.kind == InputSource::Kind::Disturbance && !source.isFixed)
        return source;
    const std::string other = source.isFixed ? "fixed"
                              : source.kind == InputSource::Kind::Connection
                                  ? "fed by " + network_.outputName(source.from)
                                  : "driven by a controller";
    throw TextError(
        "the input " + network_.inputName(input.system, input.output) + " has two sources: it is already " + other, {});
}

std::span<const ValueIndex> PortIndex::valueMap(const Domain& output, const Domain& input) {
    std::span<const ValueIndex>& shared = valueMaps_[{&output, &input}];
    if (!shared.empty())
        return shared;
    std::vector<ValueIndex> indices;
    for (ValueIndex index = 0; index < output.size(); ++index) {
        budget_.spend();
        const auto found = input.findScalar(output.scalar(index));
        if (!found)
            throw TextError("the output can be " + toSource(output.at(index)) + ", which is not a value of the input",
                            {});
        indices.push_back(*found);
    }
    return shared = storage_.lists.emplace_back(std::move(indices));
}

} // namespace nos
