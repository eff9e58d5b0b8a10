#include "core/grid/line_mover.h"

namespace nos {

LineMover::LineMover(const Actor& actor, const GridLayout& layout, Budget& budget)
    : values(actor.type->definition().slots.size()), spans(actor.feeds.size()), type_(actor.type->definition()),
      line_(layout.line.variable), length_(layout.length), budget_(budget), packed_(type_.next.size()) {
    if (type_.abstraction)
        real_.emplace(type_, actor.watched);
    for (std::uint32_t variable = 0; variable < type_.next.size(); ++variable) {
        if (variable == line_ || std::ranges::binary_search(type_.next[variable].formula().slots, line_))
            dependents_.push_back(variable);
    }
}

const LineMover::Stretch& LineMover::find(std::uint32_t place, std::uint32_t limit) {
    values[line_] = place;
    stretch_.end = place + 1;
    real_ ? findReal(place, limit) : findListed(place, limit);
    return stretch_;
}

/// Only the ends of a stretch are worked out, where the step says that it is even along the line.
void LineMover::findReal(std::uint32_t place, std::uint32_t limit) {
    const CellStep& step = real_->step(values, spans, budget_);
    stretch_.runs = step.runs;
    stretch_.mayLeave = step.mayLeave();
    places_ = step.places;
    if (place == 0 || gains_.empty())
        gains_.assign(places_.size(), {});
    if ((step.evenAlong >> line_ & 1U) == 0)
        return;
    // Whether it leaves by the line is the same throughout a stretch.
    for (std::size_t at = line_; at < step.runs.size() && type_.slots[line_].values.axis()->edge != RangeEdge::Wrap;
         at += type_.slots.variables.size()) {
        const std::int64_t below = -std::int64_t{step.runs[at].first};
        const std::int64_t room = std::int64_t{length_} - step.runs[at].last;
        if (below > 0 || room > 0)
            limit = static_cast<std::uint32_t>(std::min<std::int64_t>(limit, place + (below > 0 ? below : room)));
    }
    // A stretch may end sooner than it has to, so the first guess that holds will do.
    for (int failures = 0;; ++failures) {
        const std::uint32_t most = failures > 1 ? (limit - place + 1) / 2 : limit - place;
        const std::uint32_t end = place + static_cast<std::uint32_t>(std::min<double>(guessLength(), most));
        if (end <= place + 1)
            return;
        if (movesAlike(place, end - 1)) {
            stretch_.end = end;
            return;
        }
        limit = end - 1;
    }
}

double LineMover::guessLength() const {
    constexpr double negligible = 1e-9;
    double length = length_;
    for (std::size_t variable = 0; variable < places_.size(); ++variable) {
        for (const auto& [end, gain] : {std::pair(places_[variable].low, gains_[variable][0]),
                                        std::pair(places_[variable].high, gains_[variable][1])}) {
            if (std::abs(gain) > negligible)
                length = std::min(length, std::floor((std::floor(end) + (gain > 0 ? 1 : 0) - end) / gain) + 1);
        }
    }
    return length >= 1 ? length : 1;
}

bool LineMover::movesAlike(std::uint32_t place, std::uint32_t other) {
    values[line_] = other;
    const CellStep& step = real_->step(values, spans, budget_);
    if (step.leaving >= CellStep::Leaving::Unbounded)
        return false;
    for (std::size_t variable = 0; variable < places_.size(); ++variable) {
        const auto gainOf = [&](double from, double to) {
            return (to - from) / (other - place) - (variable == line_ ? 1 : 0);
        };
        gains_[variable] = {gainOf(places_[variable].low, step.places[variable].low),
                            gainOf(places_[variable].high, step.places[variable].high)};
    }
    if ((step.evenAlong >> line_ & 1U) == 0 || step.mayLeave() != stretch_.mayLeave ||
        step.runs.size() != stretch_.runs.size())
        return false;
    const std::size_t width = type_.slots.variables.size();
    for (std::size_t at = 0; at < step.runs.size(); ++at) {
        const auto shift = static_cast<std::int32_t>(at % width == line_ ? other - place : 0);
        if (step.runs[at] != CellRun{stretch_.runs[at].first + shift, stretch_.runs[at].last + shift})
            return false;
    }
    return true;
}

void LineMover::findListed(std::uint32_t place, std::uint32_t limit) {
    const auto remembered = [this](std::uint32_t variable) {
        if (type_.next[variable].remembered(values) == 0)
            type_.successors(values, states_, budget_);
        return type_.next[variable].remembered(values);
    };
    const auto isByFormulas = [this] {
        return !type_.next.empty() && (type_.table.rows().empty() || !type_.table.find(values));
    };
    bool isPacked = isByFormulas();
    for (std::uint32_t variable = 0; isPacked && variable < packed_.size(); ++variable) {
        packed_[variable] = remembered(variable);
        isPacked = packed_[variable] != 0;
    }
    if (!isPacked)
        return addBoxesOfStates();
    addBoxesOfPacked();
    for (; stretch_.end < limit; ++stretch_.end) {
        values[line_] = stretch_.end;
        const auto isAlike = [&](std::uint32_t variable) {
            return remembered(variable) == packed_[variable] + (variable == line_ ? stretch_.end - place : 0);
        };
        if (!isByFormulas() || !std::ranges::all_of(dependents_, isAlike))
            break;
    }
    budget_.spend(stretch_.end - place);
}

void LineMover::addBoxesOfPacked() {
    const std::size_t width = packed_.size();
    stretch_.runs.assign(width, {});
    for (std::size_t variable = 0; variable < width; ++variable) {
        const std::size_t size = stretch_.runs.size();
        std::size_t first = 0; // of the boxes that have the run at hand
        std::optional<CellRun> run;
        forEachPacked(packed_[variable], [&](ValueIndex value) {
            const auto index = static_cast<std::int32_t>(value);
            const bool goesOn = run && run->last + 1 == index;
            if (run && !goesOn) {
                first = stretch_.runs.size();
                stretch_.runs.resize(first + size);
                std::copy_n(stretch_.runs.begin(), size, stretch_.runs.begin() + static_cast<std::ptrdiff_t>(first));
            }
            run = CellRun{goesOn ? run->first : index, index};
            for (std::size_t at = first + variable; at < first + size; at += width)
                stretch_.runs[at] = *run;
        });
    }
}

void LineMover::addBoxesOfStates() {
    type_.successors(values, states_, budget_);
    budget_.spend(8 * states_.size());
    stretch_.runs.clear();
    for (const StateId state : states_) {
        for (std::size_t variable = 0; variable < type_.slots.variables.size(); ++variable) {
            const auto index = static_cast<std::int32_t>(type_.slots.valueIn(state, variable));
            stretch_.runs.push_back({index, index});
        }
    }
}

} // namespace nos
