#include "core/game/world_space.h"

#include "core/base/odometer.h"

#include <algorithm>
#include <numeric>

namespace nos {
namespace {

constexpr std::uint64_t stepsPerNewRest = 8;

} // namespace

WorldSpace::WorldSpace(const Game& game, Effort& effort)
    : game_(game), effort_(effort), worlds_(effort.budget()), rests_(effort.budget()), boxes_(effort.budget()),
      restMoves_(effort.budget()), restSets_(effort.budget()), observations_(effort.budget()),
      controlDigits_(game.controlSizes.size()) {
    seats_.resize(game.actors.size(), {noId, 0});
    std::vector<const HeldPlant*> plantOf(game.actors.size());
    for (const HeldPlant& plant : game.plants) {
        for (const std::uint32_t actor : plant.actors)
            plantOf[actor] = &plant;
    }
    units_.reserve(game.actors.size());
    std::vector<std::uint32_t> own(game.ownCount);
    std::iota(own.begin(), own.end(), 0);
    addUnit(std::move(own), &game.plant());
    for (std::uint32_t actor = 0; actor < game.actors.size(); ++actor) {
        if (seats_[actor].unit == noId)
            addUnit(plantOf[actor] != nullptr ? plantOf[actor]->actors : std::vector{actor}, plantOf[actor]);
        isFullyRead_ = isFullyRead_ && game.isFullyRead(actor);
    }
    while (plantSensors_ < game.sensors.size() && game.sensors[plantSensors_].actor < game.ownCount)
        ++plantSensors_;
}

void WorldSpace::addUnit(std::vector<std::uint32_t> actors, const HeldPlant* plant) {
    for (std::uint32_t place = 0; place < actors.size(); ++place)
        seats_[actors[place]] = {static_cast<std::uint32_t>(units_.size()), place};
    units_.emplace_back(game_, std::move(actors), plant, effort_);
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

BoxId WorldSpace::start(std::uint32_t group) {
    game_.initialStates(group, initial_);
    scratch_.clear();
    for (UnitMoves& unit : units_) {
        if (scratch_.emplace_back(unit.enter(initial_)) == unsafeFactor)
            return unsafeBox;
    }
    return boxOf(scratch_);
}

BoxId WorldSpace::boxOf(std::span<const FactorId> factors) {
    return boxes_.intern(factors[0], restMoves_.intern(factors.subspan(1)));
}

BoxId WorldSpace::narrowed(BoxId box, std::span<const std::size_t> units,
                           const std::function<std::size_t(std::span<const CellId>)>& pick) {
    const auto [plantFactor, move] = boxes_[box];
    std::vector<FactorId> factors{plantFactor};
    factors.insert(factors.end(), restMoves_[move].begin(), restMoves_[move].end());
    for (const std::size_t unit : units) {
        if (const auto cells = units_[unit].cellsOf(factors[unit]); cells.size() > 1)
            factors[unit] = units_[unit].only(cells[pick(cells)]);
    }
    effort_.budget().spend(factors.size());
    return boxOf(factors);
}

void WorldSpace::bind(WorldId world, std::size_t unit) {
    UnitMoves& moves = units_[unit];
    moves.setCell(cellOf(world, unit));
    for (std::size_t place = 0; place < moves.actors().size(); ++place) {
        const std::vector<Feed>& feeds = moves.part(place).actor().feeds;
        for (std::uint32_t input = 0; input < feeds.size(); ++input) {
            const Feed& feed = feeds[input];
            if (feed.kind == Feed::Kind::Actor && feed.span)
                moves.part(place).setSpan(input, spanOf(world, feed));
            else if (feed.kind == Feed::Kind::Actor)
                moves.part(place).setInput(input, valueOf(world, feed));
        }
        effort_.budget().spend(feeds.size() + 1);
    }
}

void WorldSpace::bindPlant(WorldId world) {
    bind(world, 0);
    plantWorld_ = world;
}

void WorldSpace::bindControl(std::uint32_t control) {
    const auto countOf = [this](std::size_t digit) { return game_.controlSizes[digit]; };
    if (control == control_ + 1) {
        nextCombination(controlDigits_, countOf);
    } else {
        for (std::uint32_t rest = control, digit = controlDigits_.size(); digit-- > 0; rest /= countOf(digit))
            controlDigits_[digit] = rest % countOf(digit);
    }
    control_ = control;
    units_[0].setPicks(controlDigits_);
}

Id WorldSpace::restMove(WorldId world) {
    scratch_.clear();
    const std::uint32_t lettersLeft = lettersLeftIn(world);
    for (std::size_t unit = 1; unit < units_.size(); ++unit) {
        if (isForgotten(unit, lettersLeft)) {
            scratch_.push_back(units_[unit].only(0));
            continue;
        }
        bind(world, unit);
        scratch_.push_back(units_[unit].next());
    }
    const bool mayLeave = game_.looseFeeder || std::ranges::count(scratch_, unsafeFactor) > 0;
    const Id move = mayLeave ? unsafeFactor : restMoves_.intern(scratch_);
    restMoveOfWorld_.set(world, move);
    return move;
}

void WorldSpace::options(WorldId world, std::vector<std::vector<FactorId>>& factors) {
    factors.resize(units_.size());
    const std::uint32_t lettersLeft = lettersLeftIn(world);
    for (std::size_t unit = 0; unit < units_.size(); ++unit) {
        if (isForgotten(unit, lettersLeft)) {
            factors[unit] = {units_[unit].only(0)};
            continue;
        }
        bind(world, unit);
        units_[unit].options(factors[unit]);
        if (factors[unit].empty())
            return;
    }
}

std::uint64_t WorldSpace::boxSize(BoxId box) const {
    const auto [plantFactor, move] = boxes_[box];
    std::uint64_t size = units_[0].cellsOf(plantFactor).size();
    if (const Id rests = restSetOfMove_.find(move); rests != noId)
        return size * restSets_[rests].size();
    for (std::size_t unit = 1; unit < units_.size(); ++unit)
        size = cappedProduct(size, units_[unit].cellsOf(restMoves_[move][unit - 1]).size());
    return size;
}

bool WorldSpace::holds(BoxId box, WorldId world) const {
    const auto [plantFactor, move] = boxes_[box];
    for (std::size_t unit = 0; unit < units_.size(); ++unit) {
        const auto cells = units_[unit].cellsOf(unit == 0 ? plantFactor : restMoves_[move][unit - 1]);
        if (std::find(cells.begin(), cells.end(), cellOf(world, unit)) == cells.end())
            return false;
    }
    return true;
}

std::span<const Id> WorldSpace::restsOf(Id move) {
    if (const Id known = restSetOfMove_.find(move); known != noId)
        return restSets_[known];
    std::vector<std::span<const CellId>> factors;
    for (std::size_t unit = 1; unit < units_.size(); ++unit)
        factors.push_back(units_[unit].cellsOf(restMoves_[move][unit - 1]));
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
    for (const CellId cell : units_[0].cellsOf(plantFactor)) {
        for (const Id rest : rests) {
            effort_.budget().spend();
            worlds.push_back(worlds_.intern(cell, rest));
        }
    }
}

} // namespace nos
