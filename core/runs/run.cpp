#include "core/real/abstraction.h"
#include "core/runs/flow.h"
#include "core/runs/run_row.h"

#include <algorithm>

namespace nos {
namespace {

bool isUnconnected(const InputSource& source) {
    return source.kind != InputSource::Kind::Connection;
}

} // namespace

Run::Row::Row(std::span<const std::uint32_t> numbers) {
    std::uint32_t bits = 0;
    for (const std::uint32_t number : numbers)
        bits |= number;
    while ((bits >>= 8U) != 0)
        ++width_;
    bytes_.resize(numbers.size() * width_);
    std::uint8_t* next = bytes_.data();
    for (const std::uint32_t number : numbers) {
        for (std::size_t byte = 0, width = width_; byte < width; ++byte)
            *next++ = static_cast<std::uint8_t>(number >> (8 * byte));
    }
}

std::uint32_t Run::Row::operator[](std::size_t index) const {
    std::uint32_t number = 0;
    for (std::size_t byte = 0; byte < width_; ++byte)
        number |= std::uint32_t{bytes_[index * width_ + byte]} << (8 * byte);
    return number;
}

void Run::Row::unpack(std::vector<std::uint32_t>& numbers) const {
    numbers.resize(bytes_.size() / width_);
    for (std::size_t index = 0; index < numbers.size(); ++index)
        numbers[index] = (*this)[index];
}

std::vector<std::uint32_t> firstInputSlots(const Network& network) {
    std::vector<std::uint32_t> first{0};
    for (const NetworkSystem& system : network.systems)
        first.push_back(first.back() + inputSlot(system, system.inputs.size()));
    return first;
}

std::vector<std::uint32_t> firstTrueValues(const Network& network) {
    std::vector<std::uint32_t> first{0};
    for (const NetworkSystem& system : network.systems) {
        const std::size_t count = system.type->abstraction() != nullptr ? system.type->variables().size() : 0;
        first.push_back(first.back() + static_cast<std::uint32_t>(count));
    }
    return first;
}

std::uint32_t inputSlot(const NetworkSystem& system, std::size_t input) {
    return static_cast<std::uint32_t>(std::ranges::count_if(system.inputs.first(input), isUnconnected));
}

Run::Run(std::shared_ptr<const Network> network)
    : network_(std::move(network)),
      firstSlot_(std::make_shared<std::vector<std::uint32_t>>(firstInputSlots(*network_))),
      firstValue_(std::make_shared<std::vector<std::uint32_t>>(firstTrueValues(*network_))) {}

StateId Run::state(std::size_t step, SystemId system) const {
    return (*steps_[step].states)[system];
}

std::vector<StateId> Run::plantState(std::size_t step, GoalId goal) const {
    std::vector<StateId> states = network_->goals[goal].plant;
    std::ranges::transform(states, states.begin(), [&](SystemId system) { return state(step, system); });
    return states;
}

ValueIndex Run::input(std::size_t step, SystemId system, std::size_t input) const {
    const InputSource& source = network_->systems[system].inputs[input];
    if (network_->systems[system].type->inputs()[input].values.axis() != nullptr)
        return 0;
    if (isUnconnected(source))
        return inputChoice(step, system, input);
    const SystemType& feeder = *network_->systems[source.from.system].type;
    return source.values[feeder.outputValue(state(step, source.from.system), source.from.output)];
}

std::uint32_t Run::inputChoice(std::size_t step, SystemId system, std::size_t input) const {
    return (*steps_[step].inputs)[(*firstSlot_)[system] + inputSlot(network_->systems[system], input)];
}

double Run::scalar(std::size_t step, SystemId system, std::size_t variable) const {
    const SystemType& type = *network_->systems[system].type;
    if (steps_[step].truth && type.abstraction() != nullptr)
        return steps_[step].truth->values[(*firstValue_)[system] + variable];
    return type.variables()[variable].values.scalar(type.variableValue(state(step, system), variable));
}

std::vector<double> Run::plantScalars(std::size_t step, GoalId goal) const {
    std::vector<double> values;
    for (const SystemId system : network_->goals[goal].plant) {
        for (std::size_t variable = 0; variable < network_->systems[system].type->variables().size(); ++variable)
            values.push_back(scalar(step, system, variable));
    }
    return values;
}

Value Run::outputValue(std::size_t step, OutputRef output) const {
    const SystemType& type = *network_->systems[output.system].type;
    const auto asRead = [&] {
        return network_->valuesOf(output).at(type.outputValue(state(step, output.system), output.output));
    };
    if (!steps_[step].truth || type.abstraction() == nullptr)
        return asRead();
    try {
        Evaluator evaluator;
        const auto values = std::span(steps_[step].truth->values).subspan((*firstValue_)[output.system]);
        return computedValue(trueOutput(type.abstraction()->equations(), output.output, values, evaluator));
    } catch (const EvaluationError&) {
        return asRead();
    }
}

Value Run::inputValue(std::size_t step, SystemId system, std::size_t input) const {
    const Domain& domain = network_->systems[system].type->inputs()[input].values;
    const InputSource& source = network_->systems[system].inputs[input];
    if (domain.axis() == nullptr)
        return domain.at(this->input(step, system, input));
    if (!isUnconnected(source))
        return outputValue(step, source.from);
    return hasTrueValues() ? Disturbance::of(inputChoice(step, system, input)).valueIn(0, *domain.axis())
                           : domain.number(0);
}

std::vector<double> Run::curve(std::size_t step, SystemId system, std::size_t variable) const {
    const Abstraction* abstraction = network_->systems[system].type->abstraction();
    const Truth* end = step + 1 < length() ? steps_[step + 1].truth.get() : nullptr;
    if (end == nullptr || end->curves.empty() || abstraction == nullptr ||
        !abstraction->equations().laws[variable].isRate)
        return {};
    const std::size_t pieces = end->curves.size() / end->values.size();
    std::vector<double> points(pieces + 1, scalar(step, system, variable));
    for (std::size_t piece = 0; piece < pieces; ++piece)
        points[piece + 1] += static_cast<double>(end->curves[((*firstValue_)[system] + variable) * pieces + piece]);
    return points;
}

std::optional<std::uint32_t> Run::machineState(std::size_t step, GoalId goal) const {
    const std::uint32_t at = (*steps_[step].modes)[goal];
    return mode::hasState(at) ? std::optional(mode::stateOf(at)) : std::nullopt;
}

bool Run::isDone(std::size_t step, GoalId goal) const {
    return mode::isDone((*steps_[step].modes)[goal]);
}

bool Run::isDriving(std::size_t step, GoalId goal) const {
    return mode::isDriving((*steps_[step].modes)[goal], network_->goals[goal].objective);
}

std::size_t Run::bytes() const {
    std::size_t total = 0;
    for (const Step& step : steps_) {
        total += sizeof(Step) + step.states->bytes() + step.modes->bytes() + step.inputs->bytes();
        if (step.truth)
            total +=
                sizeof(Truth) + std::span(step.truth->values).size_bytes() + std::span(step.truth->curves).size_bytes();
    }
    return total;
}

} // namespace nos
