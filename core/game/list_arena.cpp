#include "core/game/list_arena.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"
#include "core/game/bit_arena.h"

namespace nos {
namespace {

constexpr std::size_t beliefsBeforeBitSets = 1024;

} // namespace

ListArena::ListArena(const Game& game, Effort& effort, const WinningRegion* region, bool watchesForFewWorlds)
    : effort_(effort), space_(game, effort), controlCount_(game.controlCount()),
      watchesForFewWorlds_(watchesForFewWorlds), beliefs_(effort.budget()), outcomes_(effort.budget()),
      boxesOfControl_(1) {
    if (region != nullptr)
        region_.emplace(*region, space_, effort.budget());
}

OutcomeId ListArena::start(std::uint32_t group) {
    const BoxId box = space_.start(group);
    return box == unsafeBox ? unsafeOutcome : outcomes_.internOne(box);
}

OutcomeId ListArena::unite(std::vector<BoxId>& boxes) {
    if (boxes.back() == unsafeBox)
        return unsafeOutcome;
    sortUnique(boxes);
    return outcomes_.intern(boxes);
}

OutcomeId ListArena::play(BeliefId belief, std::uint32_t move) {
    const auto worlds = beliefs_[belief];
    effort_.ration(worlds.size(), 4 * worlds.size());
    std::vector<BoxId>& boxes = boxesOfControl_[0];
    boxes.clear();
    for (std::size_t at = 0; at < worlds.size() && (at == 0 || boxes.back() != unsafeBox); ++at) {
        effort_.budget().spend(2);
        boxes.push_back(space_.post(worlds[at], move));
    }
    return unite(boxes);
}

void ListArena::playAll(BeliefId belief, FlatVector<OutcomeId>& outcomes) {
    const auto worlds = beliefs_[belief];
    if (worlds.size() == 1) {
        for (std::uint32_t control = 0; control < controlCount_; ++control) {
            effort_.budget().spend(2);
            const BoxId box = space_.post(worlds[0], control);
            outcomes.add(box == unsafeBox ? unsafeOutcome : outcomes_.internOne(box));
        }
        return;
    }
    constexpr std::uint32_t mostControlsAtOnce = 4096;
    if (controlCount_ > mostControlsAtOnce) {
        Arena::playAll(belief, outcomes);
        return;
    }
    effort_.ration(worlds.size(), 2 * worlds.size() * controlCount_);
    boxesOfControl_.resize(controlCount_);
    for (std::vector<BoxId>& boxes : boxesOfControl_)
        boxes.clear();
    for (const WorldId world : worlds) {
        effort_.budget().spend(2 * controlCount_);
        for (std::uint32_t control = 0; control < controlCount_; ++control) {
            if (std::vector<BoxId>& boxes = boxesOfControl_[control]; boxes.empty() || boxes.back() != unsafeBox)
                boxes.push_back(space_.post(world, control));
        }
    }
    for (std::vector<BoxId>& boxes : boxesOfControl_)
        outcomes.add(unite(boxes));
}

bool ListArena::isSafe(BeliefId belief, std::uint32_t move) {
    const auto worlds = beliefs_[belief];
    effort_.budget().spend();
    return std::all_of(worlds.begin(), worlds.end(), [&](WorldId world) { return space_.isSafe(world, move); });
}

void ListArena::gatherWorlds(std::span<const BoxId> boxes) {
    worlds_.clear();
    if (boxes.size() == 1 && space_.isFullyRead()) {
        space_.expand(boxes[0], worlds_);
        return;
    }
    unions_ = checkedId(std::size_t{unions_} + 1);
    for (const BoxId box : boxes) {
        const std::uint64_t size = space_.boxSize(box);
        effort_.foresee(cappedProduct(size, space_.game().actors.size()));
        effort_.ration(boxes.size(), size);
        const std::size_t before = worlds_.size();
        space_.expand(box, worlds_);
        if (boxes.size() == 1)
            return;
        gatheredIn_.growTo(space_.size());
        worlds_.erase(
            std::remove_if(worlds_.begin() + static_cast<std::ptrdiff_t>(before), worlds_.end(),
                           [this](WorldId world) { return std::exchange(gatheredIn_[world], unions_) == unions_; }),
            worlds_.end());
    }
}

void ListArena::splitByReadings(std::vector<BeliefId>& beliefs) {
    observed_.clear();
    for (const WorldId world : worlds_)
        observed_.emplace_back(space_.observation(world), world);
    // Sorting a huge belief takes seconds, so it answers to the budget too.
    std::sort(observed_.begin(), observed_.end(), [this](const auto& a, const auto& b) {
        effort_.budget().spend();
        return a < b;
    });
    for (std::size_t at = 0; at < observed_.size();) {
        worlds_.clear();
        for (const std::uint64_t observation = observed_[at].first;
             at < observed_.size() && observed_[at].first == observation; ++at)
            worlds_.push_back(observed_[at].second);
        effort_.ration(worlds_.size(), 8 * worlds_.size());
        beliefs.push_back(beliefs_.intern(worlds_));
    }
}

void ListArena::split(OutcomeId outcome, std::vector<BeliefId>& beliefs) {
    beliefs.clear();
    const auto boxes = outcomes_[outcome];
    gatherWorlds(boxes);
    if (worlds_.size() == 1 || (boxes.size() == 1 && space_.isFullyRead())) {
        for (const WorldId world : worlds_)
            beliefs.push_back(beliefs_.internOne(world));
    } else {
        splitByReadings(beliefs);
    }
    if (watchesForFewWorlds_ && beliefs_.size() > beliefsBeforeBitSets && space_.size() <= BitArena::suitableWorlds)
        throw Unsuited{Unsuited::Reason::FewWorlds};
}

bool ListArena::isFinal(BeliefId belief) {
    const auto worlds = beliefs_[belief];
    return std::all_of(worlds.begin(), worlds.end(), [this](WorldId world) { return space_.isComplete(world); });
}

void ListArena::readings(BeliefId belief, std::vector<ValueIndex>& values) {
    space_.readings(beliefs_[belief][0], values);
}

} // namespace nos
