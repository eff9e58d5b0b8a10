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

std::uint32_t inputSlot(const NetworkSystem& system, std::size_t input) {
    return static_cast<std::uint32_t>(std::ranges::count_if(system.inputs.first(input), isUnconnected));
}

Run::Run(std::shared_ptr<const Network> network)
    : network_(std::move(network)),
      firstSlot_(std::make_shared<std::vector<std::uint32_t>>(firstInputSlots(*network_))) {}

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
    if (isUnconnected(source))
        return (*steps_[step].inputs)[(*firstSlot_)[system] + inputSlot(network_->systems[system], input)];
    const SystemType& feeder = *network_->systems[source.from.system].type;
    return source.values[feeder.outputValue(state(step, source.from.system), source.from.output)];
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
    for (const Step& step : steps_)
        total += sizeof(Step) + step.states->bytes() + step.modes->bytes() + step.inputs->bytes();
    return total;
}

} // namespace nos
