#include "widgets/tables/flow/flow_slice.h"

namespace nos::ui {

namespace {

/// The slot of that name, or else the first.
std::optional<std::size_t> slotAmong(const FlowSlice& slice, const std::vector<std::size_t>& candidates,
                                     const std::string& name) {
    const auto named = std::ranges::find(candidates, name, [&](std::size_t slot) { return slice.slot(slot).name; });
    if (named != candidates.end())
        return *named;
    return candidates.empty() ? std::nullopt : std::optional(candidates.front());
}

/// A control of 0 mostly shows no motion at all, so an input starts off the middle of its values.
ValueIndex usualValue(const Domain& domain, bool isInput) {
    if (!domain.isNumeric())
        return 0;
    return isInput && !domain.axis() ? static_cast<ValueIndex>(std::uint64_t{domain.size()} * 3 / 4)
                                     : domain.size() / 2;
}

} // namespace

std::optional<FlowSlice> FlowSlice::of(std::shared_ptr<const SystemType> type, const FlowChoices& choices) {
    if (!type || !type->abstraction())
        return std::nullopt;
    FlowSlice slice{std::move(type)};
    const Equations& equations = slice.equations();
    std::vector<std::size_t> realVariables;
    std::vector<std::size_t> listedInputs;
    const std::size_t count = equations.variableCount() + equations.inputCount();
    slice.values.reserve(count);
    for (std::size_t index = 0; index < count; ++index) {
        const auto& [name, domain] = slice.slot(index);
        const bool isInput = index >= equations.variableCount();
        if (isInput != (domain.axis() != nullptr))
            (isInput ? listedInputs : realVariables).push_back(index);
        const auto held = choices.held.find(name);
        const std::optional<ValueIndex> found = held == choices.held.end() ? std::nullopt : domain.find(held->second);
        slice.values.push_back(found.value_or(usualValue(domain, isInput)));
        if (found && slice.isRealInput(index))
            slice.pinned[index] = std::clamp(std::get<double>(held->second), domain.axis()->low, domain.axis()->high);
    }
    if (realVariables.empty())
        return std::nullopt;
    slice.across = *slotAmong(slice, realVariables, choices.across);
    std::erase(realVariables, slice.across);
    if (choices.up != "")
        slice.up = slotAmong(slice, realVariables, choices.up.value_or(""));
    if (!slice.up)
        slice.swept = slotAmong(slice, listedInputs, choices.swept);
    return slice;
}

const Equations& FlowSlice::equations() const {
    return type->abstraction()->equations();
}

const NamedDomain& FlowSlice::slot(std::size_t index) const {
    const std::size_t variables = type->variables().size();
    return index < variables ? type->variables()[index] : type->inputs()[index - variables];
}

std::vector<Interval> FlowSlice::spans() const {
    std::vector<Interval> spans;
    spans.reserve(type->inputs().size());
    for (std::size_t index = type->variables().size(); index < values.size(); ++index) {
        const Interval whole = isRealInput(index) ? Interval(axisOf(index).low, axisOf(index).high) : Interval();
        spans.push_back(pinned.contains(index) ? pinned.at(index) : whole);
    }
    return spans;
}

} // namespace nos::ui
