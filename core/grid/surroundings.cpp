#include "core/grid/surroundings.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"
#include "core/game/world_space.h"

#include <map>

namespace nos {

namespace {

constexpr std::size_t mostSurroundingBeliefs = 256;
constexpr std::uint64_t mostSurroundingSteps = 200'000;

/// The game with its own actors in one state, which any goal allows.
Game withPlantHeld(Game game) {
    game.plants[0].accuracy = std::numeric_limits<double>::infinity();
    game.knowsInitialState = false;
    for (std::uint32_t actor = 0; actor < game.actors.size(); ++actor) {
        game.actors[actor].distance = 0;
        if (actor < game.ownCount)
            game.actors[actor].initial = game.actors[actor].initial.first(1);
    }
    return game;
}

class Observer {
public:
    Observer(const Game& game, Budget& budget)
        : game_(withPlantHeld(game)), effort_(budget, mostSurroundingSteps),
          space_(game_, effort_), found_{game.ownCount, {}, {}} {}

    /// Throws Unsuited.
    Surroundings run() && {
        const BoxId start = space_.start(0);
        if (start == unsafeBox)
            throw Unsuited{};
        addWorldsOf(start);
        outcomeOfWorlds();
        for (std::size_t belief = 0; belief < worldsOf_.size(); ++belief) {
            bool mayLeave = false;
            for (const WorldId world : *worldsOf_[belief]) {
                const BoxId box = space_.postOfRest(world);
                mayLeave = mayLeave || box == unsafeBox;
                if (!mayLeave)
                    addWorldsOf(box);
            }
            const Id next = mayLeave ? noId : outcomeOfWorlds();
            found_.beliefs[belief].next = next;
            worlds_.clear();
        }
        return std::move(found_);
    }

private:
    void addWorldsOf(BoxId box) {
        constexpr std::uint64_t stepsPerWorld = 8;
        effort_.ration(Effort::unlimited, cappedProduct(space_.boxSize(box), stepsPerWorld));
        space_.expand(box, worlds_);
    }

    Id outcomeOfWorlds() {
        sortUnique(worlds_);
        std::map<std::vector<ValueIndex>, std::vector<WorldId>> byReadings;
        const auto ownSensors =
            std::ranges::count_if(game_.sensors, [this](Sensor sensor) { return sensor.actor < game_.ownCount; });
        for (std::vector<ValueIndex> readings; const WorldId world : std::exchange(worlds_, {})) {
            space_.readings(world, readings);
            byReadings[{readings.begin() + ownSensors, readings.end()}].push_back(world);
        }
        std::vector<std::uint32_t> beliefs;
        beliefs.reserve(byReadings.size());
        for (auto& [readings, worlds] : byReadings)
            beliefs.push_back(beliefOf(readings, std::move(worlds)));
        const auto known = std::ranges::find(found_.outcomes, beliefs);
        const auto place = static_cast<Id>(known - found_.outcomes.begin());
        if (known == found_.outcomes.end())
            found_.outcomes.push_back(std::move(beliefs));
        return place;
    }

    std::uint32_t beliefOf(const std::vector<ValueIndex>& readings, std::vector<WorldId> worlds) {
        const auto [entry, isNew] = numbers_.try_emplace(std::move(worlds), numbers_.size());
        if (isNew) {
            worldsOf_.push_back(&entry->first);
            const Surroundings::Belief& belief =
                found_.beliefs.emplace_back(Surroundings::Belief{readings, inputsIn(entry->first[0])});
            if (numbers_.size() > mostSurroundingBeliefs ||
                std::ranges::any_of(entry->first, [&](WorldId world) { return inputsIn(world) != belief.inputs; }))
                throw Unsuited{};
        }
        return entry->second;
    }

    std::vector<std::vector<Surroundings::Input>> inputsIn(WorldId world) {
        std::vector<std::vector<Surroundings::Input>> inputs;
        for (const Actor& actor : std::span(game_.actors).first(game_.ownCount)) {
            inputs.emplace_back();
            for (const Feed& feed : actor.feeds) {
                Surroundings::Input& input = inputs.back().emplace_back();
                if (feed.kind == Feed::Kind::Actor && feed.source >= game_.ownCount)
                    input = feed.span ? Surroundings::Input{0, space_.spanOf(world, feed)}
                                      : Surroundings::Input{space_.valueOf(world, feed)};
            }
        }
        return inputs;
    }

    const Game game_;
    Effort effort_;
    WorldSpace space_;
    Surroundings found_;
    std::vector<WorldId> worlds_;
    std::map<std::vector<WorldId>, std::uint32_t> numbers_;
    std::vector<const std::vector<WorldId>*> worldsOf_;
};

} // namespace

std::optional<std::uint32_t> seenActorsOf(const Game& game) {
    std::uint32_t seen = 0;
    while (seen < game.actors.size() && game.actors[seen].isMember && game.isFullyRead(seen))
        ++seen;
    if (seen == game.actors.size() && game.plants.size() == 1 && !game.looseFeeder)
        return seen;
    const auto isFedByOwn = [&](const Actor& actor) {
        return std::ranges::any_of(actor.feeds, [&](const Feed& feed) {
            return feed.kind == Feed::Kind::Actor && feed.source < game.ownCount;
        });
    };
    const bool fits = seen >= game.ownCount && !game.looseFeeder &&
                      std::ranges::none_of(std::span(game.actors).subspan(game.ownCount), isFedByOwn);
    return fits ? std::optional(game.ownCount) : std::nullopt;
}

std::optional<Surroundings> findSurroundings(const Game& game, Budget& budget) {
    if (const std::uint32_t seen = seenActorsOf(game).value(); seen == game.actors.size())
        return Surroundings{seen};
    try {
        return Observer(game, budget).run();
    } catch (const Unsuited&) {
        return std::nullopt;
    }
}

} // namespace nos
