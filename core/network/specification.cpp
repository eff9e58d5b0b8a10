#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/model/limits.h"
#include "core/network/spec_definition.h"
#include "core/network/type_definition.h"

#include <unordered_map>

namespace nos {
namespace {

using AtomNumbering = std::function<std::uint32_t(const AtomSyntax&)>;

LetterAutomaton readAutomaton(const Automaton& source, const AtomNumbering& numberOf,
                              std::optional<std::size_t>& faultyTransition) {
    if (source.transitions.size() > limits::patternLetters)
        throw TextError("the automaton is past the limit of " + formatCount(limits::patternLetters) + " transitions",
                        {});
    std::unordered_map<std::string_view, std::uint32_t> nodes;
    for (const std::string& state : source.states) {
        if (!nodes.emplace(state, nodes.size() + 1).second)
            throw TextError("the state name " + inQuotes(state) + " is used twice", {});
    }
    const auto nodeOf = [&](const std::string& state) {
        const auto found = nodes.find(state);
        if (found == nodes.end())
            throw TextError("the automaton has no state " + inQuotes(state), {});
        return found->second;
    };
    for (const NamedPosition& placed : source.layout) {
        if (!nodes.contains(placed.name))
            throw TextError("the layout places " + inQuotes(placed.name) + ", which is no state of the automaton", {});
    }
    std::vector<LetterAutomaton::Edge> edges;
    edges.reserve(source.initial.size() + source.transitions.size());
    if (source.initial.empty())
        throw TextError("the automaton has no initial state", {});
    for (const std::string& state : source.initial)
        edges.push_back({0, LetterAutomaton::noAtom, nodeOf(state)});
    for (std::size_t item = 0; item < source.transitions.size(); ++item) {
        const AutomatonTransition& transition = source.transitions[item];
        faultyTransition = item;
        edges.push_back({nodeOf(transition.from), numberOf(parseAtom(transition.atom)), nodeOf(transition.to)});
    }
    faultyTransition.reset();
    std::vector<std::uint32_t> accepting;
    accepting.reserve(source.accepting.size());
    for (const std::string& state : source.accepting)
        accepting.push_back(nodeOf(state));
    return {static_cast<std::uint32_t>(nodes.size() + 1), std::move(edges), accepting};
}

const std::vector<LetterAutomaton::Edge>& lettersAfter(const SpecDefinition& spec, const Track& track) {
    thread_local std::vector<LetterAutomaton::Edge> letters;
    spec.automaton.lettersFrom(track, letters);
    return letters;
}

template <typename IsNear>
Track trackAfter(const SpecDefinition& spec, const Track& track, const IsNear& isNear) {
    Track next;
    for (const LetterAutomaton::Edge& letter : lettersAfter(spec, track)) {
        if (isNear(spec.atoms[letter.atom]))
            next.push_back(letter.to);
    }
    sortUnique(next);
    return next;
}

} // namespace

Specification::Specification(const Spec& spec, PlantType plant, std::span<const std::string> systems, Budget budget,
                             std::optional<std::size_t>* faultyTransition) {
    auto definition = std::make_shared<SpecDefinition>(std::move(plant));
    PlantScope scope(definition->plant, systems);
    definition->source = spec;
    std::unordered_map<std::string_view, std::uint32_t> numberOfText;
    const AtomNumbering numberOf = [&](const AtomSyntax& atom) {
        budget.spend(20);
        const auto place = numberOfText.try_emplace(atom.text, numberOfText.size());
        if (place.second)
            definition->atoms.emplace_back(atom, scope, budget);
        return place.first->second;
    };
    const auto* pattern = std::get_if<std::string>(&spec);
    std::optional<std::size_t> unreported;
    definition->automaton = pattern != nullptr
                                ? parsePattern(*pattern, numberOf)
                                : readAutomaton(std::get<Automaton>(spec), numberOf,
                                                faultyTransition != nullptr ? *faultyTransition : unreported);
    definition->lettersLeft = definition->automaton.lettersLeft();
    if (!definition->lettersLeft.empty() && definition->lettersLeft[0] == 0)
        throw TextError(pattern != nullptr
                            ? "it has no word but the empty one; the first letter stands for the initial state"
                            : "it has no word: no transitions lead from an initial state to an accepting one",
                        {0, pattern != nullptr ? pattern->size() : 0});
    definition->namesSystems = scope.wasAsked();
    definition_ = std::move(definition);
}

const PlantType& Specification::plant() const {
    return definition_->plant;
}

Track Specification::start() {
    return {0};
}

Track Specification::advance(const Track& track, PlantState state, double accuracy) const {
    Budget unlimited;
    return trackAfter(*definition_, track, [&](const Atom& atom) { return atom.isNear(state, accuracy, unlimited); });
}

Track Specification::advanceAll(const Track& track, PlantBox box, double accuracy, Budget& budget) const {
    return trackAfter(*definition_, track, [&](const Atom& atom) { return atom.isNearAll(box, accuracy, budget); });
}

bool Specification::isComplete(const Track& track) const {
    return std::any_of(track.begin(), track.end(),
                       [this](std::uint32_t node) { return definition_->automaton.isAccepting(node); });
}

std::vector<std::uint32_t> Specification::nextAtoms(const Track& track) const {
    std::vector<std::uint32_t> atoms;
    for (const LetterAutomaton::Edge& letter : lettersAfter(*definition_, track))
        atoms.push_back(letter.atom);
    sortUnique(atoms);
    return atoms;
}

std::optional<std::size_t> Specification::longestWord() const {
    const std::vector<std::uint32_t>& left = definition_->lettersLeft;
    return left.empty() ? std::nullopt : std::optional<std::size_t>(left[0]);
}

std::uint32_t Specification::atomCount() const {
    return static_cast<std::uint32_t>(definition_->atoms.size());
}

const std::string& Specification::atomText(std::uint32_t atom) const {
    return definition_->atoms[atom].text();
}

bool Specification::atomContains(std::uint32_t atom, PlantState state) const {
    return definition_->atoms[atom].contains(state);
}

double Specification::gap(std::uint32_t atom, PlantState state) const {
    return definition_->atoms[atom].gap(state);
}

std::optional<std::pair<double, double>> Specification::atomRange(std::uint32_t atom, std::size_t variable) const {
    return definition_->atoms[atom].range(variable);
}

const std::vector<double>& Specification::accuracies(Budget budget) const {
    return definition_->accuracies.get([&] {
        std::vector<double> gaps{0};
        std::size_t distinct = 1024;
        const auto compact = [&] {
            std::sort(gaps.begin(), gaps.end(), [&](double a, double b) {
                budget.spend();
                return a < b;
            });
            gaps.erase(std::unique(gaps.begin(), gaps.end()), gaps.end());
        };
        const auto add = [&](double gap) {
            budget.spend(10);
            if (tidy(gap) != gaps.back())
                gaps.push_back(tidy(gap));
            if (gaps.size() > 2 * distinct) {
                compact();
                distinct = std::max(distinct, gaps.size());
            }
        };
        if (plant().size() == 1) {
            for (const Atom& atom : definition_->atoms) {
                for (StateId state = 0; state < plant()[0].stateCount(); ++state)
                    add(atom.gap({&state, 1}));
            }
        } else {
            // A gap is the distance between two states of one system, and those are far fewer than the plant's states.
            for (std::size_t part = 0; part < plant().size(); ++part) {
                const TypeDefinition& type = plant()[part].definition();
                std::ranges::for_each(type.metric.distances(type.slots, budget), add);
                for (const Atom& atom : definition_->atoms) {
                    for (StateId state = 0; !atom.point().empty() && state < type.slots.stateCount; ++state)
                        add(atom.gapOfPart(part, state));
                }
            }
        }
        compact();
        return gaps;
    });
}

} // namespace nos
