#include "widgets/charts/lanes.h"

#include "widgets/charts/atom_spans.h"
#include "widgets/common/text.h"

#include <QCoreApplication>

#include <algorithm>
#include <cmath>
#include <map>

namespace nos::ui {
namespace {

struct LaneTexts {
    Q_DECLARE_TR_FUNCTIONS(LaneTexts)
};

/// Past this many states a band is drawn from the range of its atoms, without asking about each state.
constexpr std::uint32_t mostStatesToList = 4096;

void addBand(Lane& lane, const Corridor& corridor, std::size_t variable) {
    auto& numbers = std::get<NumberLane>(lane.content);
    AtomSpans spans(*corridor.spec, variable, mostStatesToList);
    // Where any state will do for now, as in ".* [band]", what is waited for is the thing to see.
    bool showsTarget = false;
    for (std::vector<std::uint32_t> atoms : corridor.atoms) {
        const auto isAny = [&](std::uint32_t atom) { return corridor.spec->atomText(atom) == "."; };
        if (atoms.size() > 1 && std::erase_if(atoms, isAny) > 0)
            showsTarget = true;
        numbers.targets.push_back(spans.targets(atoms));
        numbers.band.push_back(spans.band(atoms, corridor.accuracy));
    }
    const Span range = rangeOf(corridor.spec->plant().variable(variable).values);
    const auto allowsAll = [&](const std::vector<Span>& band) {
        return band.size() == 1 && band[0].joinedWith(range) == band[0];
    };
    // A band that never rules out a value of this variable would only hide the chart.
    if (corridor.accuracy == 0 && std::ranges::all_of(numbers.band, allowsAll))
        numbers.band = numbers.targets = {};
    else
        lane.note = (showsTarget ? LaneTexts::tr("target, θ = %1") : LaneTexts::tr("θ = %1"))
                        .arg(numberText(corridor.accuracy));
    if (corridor.accuracy > 0 && numbers.turn == 0)
        numbers.range.reset();
}

/// Marks the variables that are outside their own bands, or all if only their combination is off track.
void markOffTrack(std::vector<Lane>& lanes, const Corridor& corridor) {
    const PlantType& plant = corridor.spec->plant();
    const std::size_t step = corridor.offTrackStep.value();
    std::vector<bool> isOutside(plant.variableCount());
    for (std::size_t variable = 0; step < corridor.atoms.size() && variable < isOutside.size(); ++variable) {
        const double place =
            axisPosition(plant.variable(variable).values, plant.variableValue(corridor.offTrackState, variable));
        const auto misses = [&](Span span) { return place < span.low - tolerance || place > span.high + tolerance; };
        const std::vector<Span> band =
            AtomSpans(*corridor.spec, variable, mostStatesToList).band(corridor.atoms[step], corridor.accuracy);
        isOutside[variable] = !band.empty() && std::ranges::all_of(band, misses);
    }
    const bool isAnyOutside = std::find(isOutside.begin(), isOutside.end(), true) != isOutside.end();
    for (std::size_t variable = 0; variable < lanes.size(); ++variable) {
        if (!isAnyOutside || isOutside[plant.firstVariableOf(corridor.part) + variable])
            lanes[variable].offTrackStep = step;
    }
}

/// Numbers the distinct keys of the steps in the order of their first use, and names each once.
template <class Key, class Name>
SymbolLane symbolsOf(const std::vector<Key>& keys, const Key& none, const Name& nameOf) {
    SymbolLane lane;
    std::map<Key, int> numbers{{none, SymbolLane::none}};
    for (const Key& key : keys) {
        const auto [entry, isNew] = numbers.try_emplace(key, static_cast<int>(lane.names.size()));
        if (isNew)
            lane.names << nameOf(key);
        lane.values.push_back(entry->second);
    }
    return lane;
}

SymbolLane domainSymbols(const Domain& domain, const std::vector<ValueIndex>& values) {
    const auto nameOf = [&](ValueIndex value) { return toQt(toText(domain.at(value))); };
    if (domain.size() > SymbolLane::mostRows)
        return symbolsOf(values, noValue, nameOf);
    SymbolLane lane;
    for (ValueIndex value = 0; value < domain.size(); ++value)
        lane.names << nameOf(value);
    for (const ValueIndex value : values)
        lane.values.push_back(value == noValue ? SymbolLane::none : static_cast<int>(value));
    return lane;
}

Lane allowedLane(const Corridor& corridor) {
    SymbolLane symbols = symbolsOf(corridor.atoms, {}, [&](const std::vector<std::uint32_t>& atoms) {
        QStringList texts;
        for (const std::uint32_t atom : atoms)
            texts << toQt(corridor.spec->atomText(atom));
        return texts.contains(".") ? LaneTexts::tr("any") : texts.join(" | ");
    });
    symbols.isBand = true;
    return {.title = corridor.accuracy > 0 ? LaneTexts::tr("specified ± %1").arg(numberText(corridor.accuracy))
                                           : LaneTexts::tr("specified"),
            .content = std::move(symbols)};
}

} // namespace

std::vector<std::size_t> numericVariables(const SystemType& type) {
    std::vector<std::size_t> numeric;
    for (std::size_t variable = 0; variable < type.variables().size(); ++variable)
        if (type.variables()[variable].values.isNumeric())
            numeric.push_back(variable);
    return numeric;
}

double turnOf(const Domain& domain) {
    const Axis* axis = domain.axis();
    return axis != nullptr && axis->edge == RangeEdge::Wrap ? axis->high - axis->low : 0;
}

double resolutionOf(const Domain& domain) {
    if (const Axis* axis = domain.axis())
        return axis->width();
    std::vector<double> numbers;
    for (ValueIndex index = 0; index < std::min(domain.size(), mostStatesToList); ++index)
        numbers.push_back(domain.number(index));
    std::ranges::sort(numbers);
    double least = numbers.size() > 1 ? numbers[1] - numbers[0] : 1;
    for (std::size_t index = 2; index < numbers.size(); ++index)
        least = std::min(least, numbers[index] - numbers[index - 1]);
    return least;
}

Lane valueLane(const QString& title, Signal signal, const Domain& domain, const std::vector<ValueIndex>& values) {
    Lane lane{.title = title, .signal = signal};
    if (!domain.isNumeric()) {
        lane.content = domainSymbols(domain, values);
        return lane;
    }
    NumberLane numbers{.resolution = resolutionOf(domain), .turn = turnOf(domain), .isReal = domain.axis() != nullptr};
    for (const ValueIndex value : values)
        numbers.values.push_back(value == noValue ? std::nan("") : domain.number(value));
    const std::uint32_t mostValuesToShowAll = signal == Signal::Control ? 8 : 3;
    const auto differs = [&](ValueIndex value) { return value != noValue && value != values.front(); };
    const bool isFlat = std::ranges::none_of(values, differs);
    if (domain.size() <= mostValuesToShowAll || isFlat || numbers.turn > 0)
        numbers.range = trueRangeOf(domain);
    lane.content = std::move(numbers);
    return lane;
}

std::vector<Lane> systemLanes(const std::string& name, const SystemType& type, Signal signal,
                              const std::vector<StateId>& states, const Corridor* corridor) {
    std::vector<Lane> lanes;
    bool hasSymbols = false;
    for (std::size_t index = 0; index < type.variables().size(); ++index) {
        const NamedDomain& variable = type.variables()[index];
        std::vector<ValueIndex> values;
        values.reserve(states.size());
        for (const StateId state : states)
            values.push_back(type.variableValue(state, index));
        Lane& lane = lanes.emplace_back(valueLane(toQt(name + '.' + variable.name), signal, variable.values, values));
        if (!corridor)
            continue;
        if (variable.values.isNumeric())
            addBand(lane, *corridor, corridor->spec->plant().firstVariableOf(corridor->part) + index);
        else
            hasSymbols = true;
    }
    if (corridor && corridor->offTrackStep)
        markOffTrack(lanes, *corridor);
    // No band on one axis can show how systems must stand to one another.
    const std::size_t parts = corridor ? corridor->spec->plant().size() : 1;
    if (parts == 1 ? hasSymbols : corridor->part + 1 == parts)
        lanes.push_back(allowedLane(*corridor));
    return lanes;
}

} // namespace nos::ui
