#include "core/game/bit_arena.h"

#include <algorithm>
#include <bit>
#include <map>

namespace nos {
namespace {

constexpr std::size_t wordBits = 32;

void setBit(Id* bits, WorldId world) {
    bits[world / wordBits] |= Id{1} << (world % wordBits);
}

bool intersects(std::span<const Id> bits, const Id* other) {
    for (std::size_t word = 0; word < bits.size(); ++word) {
        if ((bits[word] & other[word]) != 0)
            return true;
    }
    return false;
}

/// noId if there is none.
WorldId firstWorld(std::span<const Id> bits) {
    for (std::size_t word = 0; word < bits.size(); ++word) {
        if (bits[word] != 0)
            return static_cast<WorldId>(word * wordBits + std::countr_zero(bits[word]));
    }
    return noId;
}

} // namespace

BitArena::BitArena(const Game& game, Effort& effort, std::size_t mostWorlds)
    : budget_(effort.budget()), space_(game, effort), controlCount_(game.controlCount()), sets_(effort.budget()) {
    const std::vector<BoxId> boxes = listWorlds(mostWorlds);
    // A set of one small word is its own index into a flat array.
    words_ = space_.size() / wordBits + 1;
    budget_.reserve(boxes.size() * words_ * sizeof(Id));
    posts_.growTo(boxes.size() * words_);
    unsafe_.resize(controlCount_ * words_);
    incomplete_.resize(words_);
    std::map<std::uint64_t, Id> observations;
    for (WorldId world = 0; world < space_.size(); ++world) {
        for (std::size_t control = 0; control < controlCount_; ++control) {
            const BoxId box = boxes[world * controlCount_ + control];
            if (box == unsafeBox)
                setBit(&unsafe_[control * words_], world);
            else
                addWorlds(box, &posts_[(control * space_.size() + world) * words_]);
        }
        if (!space_.isComplete(world))
            setBit(incomplete_.data(), world);
        observationOfWorld_.push_back(
            observations.try_emplace(space_.observation(world), observations.size()).first->second);
        worldsOfObservation_.resize(observations.size() * words_);
        setBit(&worldsOfObservation_[observationOfWorld_.back() * words_], world);
    }
}

std::vector<BoxId> BitArena::listWorlds(std::size_t mostWorlds) {
    const auto meet = [&](BoxId box) {
        worlds_.clear();
        const bool fits = box == unsafeBox || space_.boxSize(box) <= mostWorlds;
        if (fits && box != unsafeBox)
            space_.expand(box, worlds_);
        if (!fits || space_.size() > mostWorlds)
            throw Unsuited{Unsuited::Reason::ManyWorlds};
        return box;
    };
    for (std::uint32_t group = 0; group < space_.game().groupCount(); ++group)
        meet(space_.start(group));
    std::vector<BoxId> boxes;
    for (WorldId world = 0; world < space_.size(); ++world) {
        for (std::uint32_t control = 0; control < controlCount_; ++control) {
            budget_.spend();
            boxes.push_back(meet(space_.post(world, control)));
        }
    }
    return boxes;
}

void BitArena::addWorlds(BoxId box, Id* bits) {
    worlds_.clear();
    space_.expand(box, worlds_);
    for (const WorldId world : worlds_)
        setBit(bits, world);
}

OutcomeId BitArena::start(std::uint32_t group) {
    const BoxId box = space_.start(group);
    if (box == unsafeBox)
        return unsafeOutcome;
    bits_.assign(words_, 0);
    addWorlds(box, bits_.data());
    return sets_.intern(bits_);
}

bool BitArena::isSafe(BeliefId belief, std::uint32_t move) {
    budget_.spend(words_);
    return !intersects(sets_[belief], &unsafe_[move * words_]);
}

OutcomeId BitArena::play(BeliefId belief, std::uint32_t move) {
    if (!isSafe(belief, move))
        return unsafeOutcome;
    const auto present = sets_[belief];
    const Id* posts = &posts_[move * space_.size() * words_];
    const std::size_t words = words_;
    bits_.assign(words, 0);
    Id* next = bits_.data();
    for (std::size_t target = 0; target < words; ++target) {
        Id reached = 0;
        for (std::size_t word = 0; word < words; ++word) {
            const Id* column = posts + word * wordBits * words + target;
            for (Id left = present[word]; left != 0; left &= left - 1)
                reached |= column[std::countr_zero(left) * words];
        }
        next[target] = reached;
    }
    budget_.spend(4 * words * words);
    return sets_.intern(bits_);
}

void BitArena::split(OutcomeId outcome, std::vector<BeliefId>& beliefs) {
    beliefs.clear();
    bits_.assign(sets_[outcome].begin(), sets_[outcome].end());
    part_.resize(words_);
    for (WorldId world = firstWorld(bits_); world != noId;) {
        const Id* alike = &worldsOfObservation_[observationOfWorld_[world] * words_];
        for (std::size_t word = 0; word < words_; ++word) {
            part_[word] = bits_[word] & alike[word];
            bits_[word] &= ~alike[word];
        }
        budget_.spend(words_);
        world = firstWorld(bits_);
        beliefs.push_back(beliefs.empty() && world == noId ? outcome : sets_.intern(part_));
    }
}

bool BitArena::isFinal(BeliefId belief) {
    return !intersects(sets_[belief], incomplete_.data());
}

void BitArena::readings(BeliefId belief, std::vector<ValueIndex>& values) {
    space_.readings(firstWorld(sets_[belief]), values);
}

} // namespace nos
