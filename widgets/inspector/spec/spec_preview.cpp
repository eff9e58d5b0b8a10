#include "widgets/inspector/spec/spec_preview.h"

#include "core/goals/schedule.h"
#include "core/language/tokens.h"
#include "core/network/specification.h"
#include "widgets/automaton/spec_diagram.h"
#include "widgets/charts/atom_spans.h"

#include <algorithm>
#include <set>

namespace nos::ui {

namespace {

constexpr std::size_t mostDrawnArcs = 150;
constexpr std::uint32_t mostVisitedStates = 50'000;

std::size_t firstRestricted(const Specification& spec, const Budget& budget) {
    constexpr std::uint32_t mostAtomsAsked = 32;
    const PlantType& plant = spec.plant();
    for (std::size_t variable = 0; plant.variableCount() > 1 && variable < plant.variableCount(); ++variable) {
        AtomSpans spans(spec, variable, mostVisitedStates, budget);
        const std::vector<Span> whole{trueRangeOf(plant.variable(variable).values)};
        for (std::uint32_t atom = 0; atom < std::min(spec.atomCount(), mostAtomsAsked); ++atom) {
            if (const std::vector<Span> targets = spans.targets({atom}); !targets.empty() && targets != whole)
                return variable;
        }
    }
    return 0;
}

SpecBand bandOf(const Specification& spec, const SpecGraph& graph, BandRequest request, const Budget& budget) {
    const std::size_t count = std::min(
        spec.longestWord().value_or(std::max<std::size_t>(graph.accepting.size() + 2, 8)), goals::Schedule::mostSteps);
    SpecBand band{request.variable && *request.variable < spec.plant().variableCount() ? *request.variable
                                                                                       : firstRestricted(spec, budget),
                  {},
                  spec.longestWord() != count};
    AtomSpans spans(spec, band.variable, mostVisitedStates, budget);
    std::set<std::uint32_t> states{0};
    while (band.steps.size() < count) {
        std::set<std::uint32_t> onward;
        std::vector<std::uint32_t> atoms;
        for (const SpecGraph::Arc& arc : graph.arcs) {
            if (!states.contains(arc.from))
                continue;
            onward.insert(arc.to);
            atoms.push_back(arc.atom);
        }
        // Beside a wait in any state, what is waited for would not show.
        std::vector<std::uint32_t> aims = atoms;
        std::erase_if(aims, [&](std::uint32_t atom) { return spec.atomText(atom) == "."; });
        band.steps.push_back({spans.targets(aims.empty() ? atoms : aims), spans.band(atoms, request.accuracy)});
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

std::vector<PreviewSystem> compileSystems(const Model& model, std::span<const System> systems, const Budget& budget) {
    std::vector<PreviewSystem> compiled;
    for (const System& system : systems) {
        PreviewSystem& made = compiled.emplace_back(PreviewSystem{system.name});
        const auto type = std::ranges::find(model.types, system.type, &Type::name);
        if (type == model.types.end())
            continue;
        const auto alike = std::ranges::find_if(systems, [&](const System& other) {
            return other.type == system.type && other.parameters == system.parameters;
        });
        std::vector<Problem> problems;
        made.type = &*alike != &system ? compiled[alike - systems.begin()].type
                                       : compileType(model, type - model.types.begin(), problems, budget, &system);
        try {
            if (made.type)
                made.initial = made.type->select(system.initial.value_or(type->initial), budget);
        } catch (const TextError&) {
            // Validation reports it, at its place.
        }
    }
    return compiled;
}

SpecPreview previewSpec(const Spec& spec, std::span<const PreviewSystem> plant, BandRequest request,
                        const Budget& budget) {
    std::vector<std::shared_ptr<const SystemType>> types;
    std::vector<std::string> names;
    std::vector<std::vector<StateId>> initial;
    for (const PreviewSystem& system : plant) {
        types.push_back(system.type);
        names.push_back(system.name);
        initial.push_back(system.initial);
    }
    SpecPreview preview;
    if (plant.empty() || std::ranges::count(types, nullptr) > 0)
        return preview;
    try {
        const Specification compiled(spec, PlantType(std::move(types)), names, budget);
        preview.brokenStart = goals::findBrokenStart(compiled, initial, request.accuracy, budget);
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
    } catch (const InputError&) {
        // A predicate of a large plant has no value in some state. Design reports it, if it gets there.
        return {};
    }
    return preview;
}

} // namespace nos::ui
