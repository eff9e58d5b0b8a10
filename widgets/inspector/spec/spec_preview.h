#pragma once

#include "core/network/system_type.h"
#include "widgets/automaton/diagram.h"
#include "widgets/charts/axis.h"

namespace nos::ui {

/// Where one variable may be at each step of any word. Symbols count by their place in the domain.
struct SpecBand {
    struct Step {
        std::vector<Span> middle;
        std::vector<Span> band; ///< within the accuracy of the middle
    };
    std::size_t variable = 0;
    std::vector<Step> steps;
    bool goesOn = false; ///< there are longer words
};

struct BandRequest {
    std::optional<std::size_t> variable; ///< none is the first that the specification restricts
    double accuracy = 0;
    bool operator==(const BandRequest&) const = default;
};

/// What is shown beside a specification. All but the type is empty if the specification has a problem.
struct SpecPreview {
    std::shared_ptr<const SystemType> type;
    bool isValid = false;
    Diagram diagram;
    std::optional<Automaton> automaton; ///< of the same language, unless it is too large to draw
    SpecBand band;
};

/// Throws OutOfBudget.
SpecPreview previewSpec(const Spec& spec, std::shared_ptr<const SystemType> type, BandRequest request,
                        const Budget& budget = {});

} // namespace nos::ui
