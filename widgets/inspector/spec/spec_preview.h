#pragma once

#include "core/goals/first_step.h"
#include "widgets/automaton/diagram.h"
#include "widgets/charts/axis.h"

namespace nos::ui {

/// Where one variable may be at each step of any word. Symbols count by their place in the domain.
struct SpecBand {
    struct Step {
        std::vector<Span> middle; ///< what the atoms ask, apart from a `.` beside others
        std::vector<Span> band;   ///< within the accuracy of any atom
    };
    std::size_t variable = 0; ///< among all those of the plant
    std::vector<Step> steps;
    bool goesOn = false; ///< there are longer words
};

struct BandRequest {
    std::optional<std::size_t> variable; ///< none is the first that the specification restricts
    double accuracy = 0;
    bool operator==(const BandRequest&) const = default;
};

/// A system with its own parameters and initial states, in a model that may be invalid elsewhere.
struct PreviewSystem {
    std::string name;
    std::shared_ptr<const SystemType> type; ///< null if it is unusable
    std::vector<StateId> initial;           ///< empty if they have a problem
};

/// These two throw OutOfBudget.
std::vector<PreviewSystem> compileSystems(const Model& model, std::span<const System> systems,
                                          const Budget& budget = {});

/// What is shown beside a specification. All is empty if the specification has a problem.
struct SpecPreview {
    bool isValid = false;
    Diagram diagram;
    std::optional<Automaton> automaton; ///< of the same language, unless it is too large to draw
    SpecBand band;
    std::optional<goals::BrokenStart> brokenStart;
};

SpecPreview previewSpec(const Spec& spec, std::span<const PreviewSystem> plant, BandRequest request,
                        const Budget& budget = {});

} // namespace nos::ui
