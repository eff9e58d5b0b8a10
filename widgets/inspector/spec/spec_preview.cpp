#include "widgets/inspector/spec/spec_preview.h"

#include "core/language/tokens.h"
#include "core/network/specification.h"
#include "widgets/automaton/spec_diagram.h"
#include "widgets/inspector/spec/schedule.h"

#include <algorithm>
#include <map>
#include <set>

namespace nos::ui {

namespace {

constexpr std::size_t mostDrawnArcs = 150;

/// The stretches of the axis that the marked values cover, where neighbouring values join.
std::vector<Span> stretchesOf(const Domain& domain, const std::vector<bool>& marked) {
    std::vector<std::pair<double, bool>> places;
    for (ValueIndex index = 0; index < domain.size(); ++index)
        places.emplace_back(axisPosition(domain, index), marked[index]);
    std::ranges::sort(places);
    std::vector<Span> stretches;
    bool isOpen = false;
    for (const auto& [place, isMarked] : places) {
        if (isMarked && isOpen)
            stretches.back().high = place;
        else if (isMarked)
            stretches.push_back({place, place});
        isOpen = isMarked;
    }
    return stretches;
}

std::vector<Span> united(std::vector<Span> spans) {
    std::ranges::sort(spans, {}, &Span::low);
    std::vector<Span> result;
    for (const Span span : spans) {
        if (!result.empty() && span.low <= result.back().high)
            result.back() = result.back().joinedWith(span);
        else
            result.push_back(span);
    }
    return result;
}

SpecBand::Step bandOfAtom(const Specification& spec, std::uint32_t atom, BandRequest request, Budget& budget) {
    constexpr std::uint32_t mostVisitedStates = 50'000;
    const auto [variable, accuracy, metric] = request;
    const SystemType& type = spec.type();
    const Domain& domain = type.variables()[variable].values;
    const bool isGeometric = domain.isNumeric() && metric != Metric::Kind::Table && metric != Metric::Kind::Discrete;
    SpecBand::Step step;
    if (type.stateCount() <= mostVisitedStates) {
        std::vector<bool> inside(domain.size());
        std::vector<bool> near(domain.size());
        for (StateId state = 0; state < type.stateCount(); ++state) {
            budget.spend(10);
            if (spec.atomContains(atom, state))
                inside[type.variableValue(state, variable)] = true;
            if (!isGeometric && spec.gap(atom, state) <= accuracy + tolerance)
                near[type.variableValue(state, variable)] = true;
        }
        step = {stretchesOf(domain, inside), stretchesOf(domain, near)};
    } else if (const auto range = domain.isNumeric() ? spec.atomRange(atom, variable) : std::nullopt) {
        step.middle = {{range->first, range->second}};
    }
    if (isGeometric)
        for (const Span span : step.middle)
            step.band.push_back(span.widenedBy(accuracy));
    return step;
}

SpecBand bandOf(const Specification& spec, const SpecGraph& graph, BandRequest request, Budget& budget) {
    const std::size_t count = std::min(
        spec.longestWord().value_or(std::max<std::size_t>(graph.accepting.size() + 2, 8)), Schedule::mostSteps);
    SpecBand band{{}, spec.longestWord() != count};
    std::map<std::uint32_t, SpecBand::Step> ofAtoms;
    std::set<std::uint32_t> states{0};
    while (band.steps.size() < count) {
        std::set<std::uint32_t> onward;
        SpecBand::Step step;
        for (const SpecGraph::Arc& arc : graph.arcs) {
            if (!states.contains(arc.from))
                continue;
            onward.insert(arc.to);
            if (!ofAtoms.contains(arc.atom))
                ofAtoms[arc.atom] = bandOfAtom(spec, arc.atom, request, budget);
            std::ranges::copy(ofAtoms[arc.atom].middle, std::back_inserter(step.middle));
            std::ranges::copy(ofAtoms[arc.atom].band, std::back_inserter(step.band));
        }
        band.steps.push_back({united(std::move(step.middle)), united(std::move(step.band))});
        states = std::move(onward);
    }
    return band;
}

Automaton automatonOf(const Specification& spec, const SpecGraph& graph) {
    Automaton automaton;
    for (std::size_t state = 0; state < graph.accepting.size(); ++state) {
        automaton.states.push_back("q" + std::to_string(state));
        if (graph.accepting[state])
            automaton.accepting.push_back(automaton.states.back());
    }
    automaton.initial = {automaton.states.at(0)};
    for (const SpecGraph::Arc& arc : graph.arcs)
        automaton.transitions.push_back(
            {automaton.states[arc.from], spec.atomText(arc.atom), automaton.states[arc.to]});
    return automaton;
}

} // namespace

double axisPosition(const Domain& domain, ValueIndex index) {
    return domain.isNumeric() ? domain.number(index) : index;
}

Span axisSpan(const Domain& domain) {
    Span span{axisPosition(domain, 0), axisPosition(domain, 0)};
    for (ValueIndex index = domain.isAscending() ? domain.size() - 1 : 0; index < domain.size(); ++index)
        span = span.joinedWith({axisPosition(domain, index), axisPosition(domain, index)});
    return span;
}

SpecPreview previewSpec(const Spec& spec, std::shared_ptr<const SystemType> type, BandRequest request, Budget budget) {
    SpecPreview preview{std::move(type)};
    if (!preview.type)
        return preview;
    try {
        const Specification compiled(spec, preview.type, budget);
        preview.isValid = true;
        const std::optional<SpecGraph> graph = compiled.graph();
        if (graph)
            preview.band = bandOf(compiled, *graph, request, budget);
        if (graph && graph->arcs.size() <= mostDrawnArcs) {
            preview.diagram = specDiagram(compiled, *graph);
            preview.automaton = automatonOf(compiled, *graph);
        }
    } catch (const TextError&) {
        // Validation reports it, at its place.
    }
    return preview;
}

} // namespace nos::ui
