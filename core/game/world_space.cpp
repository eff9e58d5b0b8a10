#include "core/game/world_space.h"

#include "core/base/odometer.h"

#include <algorithm>

namespace nos {
namespace {

constexpr std::uint64_t stepsPerNewRest = 8;

} // namespace

WorldSpace::WorldSpace(const Game& game, Effort& effort)
    : game_(game), effort_(effort), worlds_(effort.budget()), rests_(effort.budget()), boxes_(effort.budget()),
      restMoves_(effort.budget()), restSets_(effort.budget()), observations_(effort.budget()),
      controlDigits_(game.drives.size()) {
    actors_.reserve(game.actors.size());
    for (std::uint32_t index = 0; index < game.actors.size(); ++index) {
        actors_.emplace_back(game.actors[index], index == 0, effort);
        isFullyRead_ = isFullyRead_ && game.isFullyRead(index);
    }
    while (plantSensors_ < game.sensors.size() && game.sensors[plantSensors_].actor == 0)
        ++plantSensors_;
}

void WorldSpace::readings(WorldId world, std::vector<ValueIndex>& values) const {
    values.clear();
    for (const Sensor sensor : game_.sensors)
        values.push_back(game_.actors[sensor.actor].type->outputValue(stateOf(world, sensor.actor), sensor.output));
}

Id WorldSpace::observationOf(WorldId world, std::size_t firstSensor, std::size_t endSensor) {
    readings(world, scratch_);
    return observations_.intern(std::span(scratch_).subspan(firstSensor, endSensor - firstSensor));
}

std::uint64_t WorldSpace::observation(WorldId world) {
    const auto [cell, rest] = worlds_[world];
    if (observationOfPlant_.find(cell) == noId)
        observationOfPlant_.set(cell, observationOf(world, 0, plantSensors_));
    if (observationOfRest_.find(rest) == noId)
        observationOfRest_.set(rest, observationOf(world, plantSensors_, game_.sensors.size()));
    return std::uint64_t{observationOfPlant_.find(cell)} << 32U | observationOfRest_.find(rest);
}

BoxId WorldSpace::start(std::span<const StateId> plantStates) {
    std::vector<FactorId> factors{actors_[0].enter(plantStates)};
    if (factors[0] == unsafeFactor)
        return unsafeBox;
    for (std::size_t actor = 1; actor < actors_.size(); ++actor)
        factors.push_back(actors_[actor].enter(game_.actors[actor].initial));
    return boxOf(factors);
}

BoxId WorldSpace::boxOf(std::span<const FactorId> factors) {
    return boxes_.intern(factors[0], restMoves_.intern(factors.subspan(1)));
}

BoxId WorldSpace::narrowed(BoxId box, std::span<const std::size_t> actors,
                           const std::function<std::size_t(std::span<const CellId>)>& pick) {
    const auto [plantFactor, move] = boxes_[box];
    std::vector<FactorId> factors{plantFactor};
    factors.insert(factors.end(), restMoves_[move].begin(), restMoves_[move].end());
    for (const std::size_t actor : actors) {
        if (const auto cells = actors_[actor].cellsOf(factors[actor]); cells.size() > 1)
            factors[actor] = actors_[actor].only(cells[pick(cells)]);
    }
    effort_.budget().spend(factors.size());
    return boxOf(factors);
}

void WorldSpace::bind(WorldId world, std::size_t actor) {
    actors_[actor].setCell(cellOf(world, actor));
    const std::vector<Feed>& feeds = game_.actors[actor].feeds;
    for (std::uint32_t input = 0; input < feeds.size(); ++input) {
        const Feed& feed = feeds[input];
        if (feed.kind == Feed::Kind::Actor) {
            const ValueIndex output =
                game_.actors[feed.source].type->outputValue(stateOf(world, feed.source), feed.output);
            actors_[actor].setInput(input, feed.values[output]);
        }
    }
    effort_.budget().spend(feeds.size() + 1);
}

void WorldSpace::bindPlant(WorldId world) {
    bind(world, 0);
    plantWorld_ = world;
}

void WorldSpace::bindControl(std::uint32_t control) {
    const auto countOf = [this](std::size_t drive) { return game_.plant().feeds[game_.drives[drive]].count; };
    if (control == control_ + 1) {
        nextCombination(controlDigits_, countOf);
    } else {
        for (std::uint32_t rest = control, drive = controlDigits_.size(); drive-- > 0; rest /= countOf(drive))
            controlDigits_[drive] = rest % countOf(drive);
    }
    control_ = control;
    for (std::size_t drive = 0; drive < controlDigits_.size(); ++drive)
        actors_[0].setInput(game_.drives[drive], controlDigits_[drive]);
}

Id WorldSpace::restMove(WorldId world) {
    scratch_.clear();
    const std::uint32_t lettersLeft = lettersLeftIn(world);
    for (std::size_t actor = 1; actor < actors_.size(); ++actor) {
        if (isForgotten(actor, lettersLeft)) {
            scratch_.push_back(actors_[actor].forgotten());
            continue;
        }
        bind(world, actor);
        scratch_.push_back(actors_[actor].next());
    }
    const Id move = restMoves_.intern(scratch_);
    restMoveOfWorld_.set(world, move);
    return move;
}

void WorldSpace::options(WorldId world, std::vector<std::vector<FactorId>>& factors) {
    factors.resize(actors_.size());
    const std::uint32_t lettersLeft = lettersLeftIn(world);
    for (std::size_t actor = 0; actor < actors_.size(); ++actor) {
        if (isForgotten(actor, lettersLeft)) {
            factors[actor] = {actors_[actor].forgotten()};
            continue;
        }
        bind(world, actor);
        actors_[actor].options(factors[actor]);
        if (factors[actor].empty())
            return;
    }
}

std::uint64_t WorldSpace::boxSize(BoxId box) const {
    const auto [plantFactor, move] = boxes_[box];
    std::uint64_t size = actors_[0].cellsOf(plantFactor).size();
    if (const Id rests = restSetOfMove_.find(move); rests != noId)
        return size * restSets_[rests].size();
    for (std::size_t actor = 1; actor < actors_.size(); ++actor)
        size = cappedProduct(size, actors_[actor].cellsOf(restMoves_[move][actor - 1]).size());
    return size;
}

bool WorldSpace::holds(BoxId box, WorldId world) const {
    const auto [plantFactor, move] = boxes_[box];
    for (std::size_t actor = 0; actor < actors_.size(); ++actor) {
        const auto cells = actors_[actor].cellsOf(actor == 0 ? plantFactor : restMoves_[move][actor - 1]);
        if (std::find(cells.begin(), cells.end(), cellOf(world, actor)) == cells.end())
            return false;
    }
    return true;
}

std::span<const Id> WorldSpace::restsOf(Id move) {
    if (const Id known = restSetOfMove_.find(move); known != noId)
        return restSets_[known];
    std::vector<std::span<const CellId>> factors;
    for (std::size_t actor = 1; actor < actors_.size(); ++actor)
        factors.push_back(actors_[actor].cellsOf(restMoves_[move][actor - 1]));
    std::vector<Id> rests;
    std::vector<std::uint32_t> digits(factors.size());
    scratch_.resize(factors.size());
    const auto countOf = [&](std::size_t place) { return factors[place].size(); };
    for (bool hasMore = std::none_of(factors.begin(), factors.end(), [](auto cells) { return cells.empty(); }); hasMore;
         hasMore = nextCombination(digits, countOf)) {
        effort_.budget().spend(factors.size() + stepsPerNewRest);
        for (std::size_t place = 0; place < factors.size(); ++place)
            scratch_[place] = factors[place][digits[place]];
        rests.push_back(rests_.intern(scratch_));
    }
    effort_.ration(isFullyRead_ ? 0 : rests.size(), rests.size() * (factors.size() + stepsPerNewRest));
    restSetOfMove_.set(move, restSets_.intern(rests));
    return restSets_[restSetOfMove_.find(move)];
}

void WorldSpace::expand(BoxId box, std::vector<WorldId>& worlds) {
    const auto [plantFactor, move] = boxes_[box];
    const auto rests = restsOf(move);
    for (const CellId cell : actors_[0].cellsOf(plantFactor)) {
        for (const Id rest : rests) {
            effort_.budget().spend();
            worlds.push_back(worlds_.intern(cell, rest));
        }
    }
}

} // namespace nos
