#include "widgets/charts/timeline.h"

#include <cmath>

namespace nos::ui {

bool leavesBand(const Lane& lane) {
    const auto* heat = std::get_if<HeatLane>(&lane.content);
    return heat ? !heat->exits.empty() : lane.offTrackStep.has_value();
}

QString valueText(const Lane& lane, std::size_t step) {
    if (const auto* numbers = std::get_if<NumberLane>(&lane.content))
        return step < numbers->values.size() && !std::isnan(numbers->values[step]) ? numberText(numbers->values[step])
                                                                                   : QString();
    if (const auto* symbols = std::get_if<SymbolLane>(&lane.content))
        return step < symbols->values.size() ? symbols->names.value(symbols->values[step]) : QString();
    return {};
}

} // namespace nos::ui
