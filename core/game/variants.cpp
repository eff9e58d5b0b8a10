#include "core/game/variants.h"

#include "core/base/odometer.h"
#include "core/game/id_tables.h"

#include <algorithm>
#include <numeric>
#include <random>

namespace nos {

Game forgettingFarActors(Game game) {
    if (!game.plant().spec->longestWord() || game.plants.size() > 1 || game.isReal)
        return game;
    std::vector<std::uint32_t> reached;
    const auto reach = [&](std::uint32_t actor, std::uint32_t distance) {
        if (game.actors[actor].distance == noId) {
            game.actors[actor].distance = distance;
            reached.push_back(actor);
        }
    };
    for (Actor& actor : game.actors)
        actor.distance = noId;
    for (std::uint32_t actor = 0; actor < game.ownCount; ++actor)
        reach(actor, 0);
    for (const Sensor sensor : game.sensors)
        reach(sensor.actor, 0);
    for (std::size_t at = 0; at < reached.size();) {
        const Actor& actor = game.actors[reached[at++]];
        for (const Feed& feed : actor.feeds) {
            if (feed.kind == Feed::Kind::Actor)
                reach(feed.source, actor.distance + 1);
        }
    }
    return game;
}

Game jumpingGame(const Game& game) {
    Game jumping = game;
    jumping.actors.resize(game.ownCount);
    std::vector<std::uint32_t> places(game.actors.size(), noId);
    std::iota(places.begin(), places.begin() + game.ownCount, 0);
    for (Sensor& sensor : jumping.sensors) {
        if (places[sensor.actor] == noId) {
            places[sensor.actor] = static_cast<std::uint32_t>(jumping.actors.size());
            Actor& actor = jumping.actors.emplace_back(game.actors[sensor.actor]);
            actor.isMember = false;
            actor.feeds.clear();
        }
        sensor.actor = places[sensor.actor];
    }
    for (Actor& actor : jumping.actors) {
        for (Feed& feed : actor.feeds) {
            if (feed.kind != Feed::Kind::Actor)
                continue;
            feed.source = places[feed.source];
            if (feed.source == noId)
                feed.kind = Feed::Kind::Outside;
        }
    }
    for (HeldPlant& plant : jumping.plants)
        std::ranges::transform(plant.actors, plant.actors.begin(), [&](std::uint32_t actor) { return places[actor]; });
    // Doing without a promise only makes the game harder.
    std::erase_if(jumping.plants, [](const HeldPlant& plant) { return std::ranges::count(plant.actors, noId) > 0; });
    return jumping;
}

std::optional<Game> pinnedGame(Game game, Pinned whose, unsigned attempt, std::size_t freeActors) {
    constexpr std::uint64_t mostAttempts = 12;
    std::mt19937 random(attempt);
    std::uint64_t variants = 1;
    for (Actor& actor : std::span(game.actors).subspan(freeActors)) {
        for (Feed& feed : actor.feeds) {
            if (whose == Pinned::Opponent ? !feed.isOpen() : feed.kind != Feed::Kind::Chosen)
                continue;
            variants = cappedProduct(variants, feed.count);
            feed.pin(attempt < 2 ? attempt * (feed.count - 1) : static_cast<std::uint32_t>(random() % feed.count));
        }
    }
    return variants > 1 && attempt < std::min(variants, mostAttempts) ? std::optional(std::move(game)) : std::nullopt;
}

std::optional<Game> withChoicesAsControls(Game optimistic) {
    for (std::uint32_t index = 0; index < optimistic.actors.size(); ++index) {
        Actor& actor = optimistic.actors[index];
        for (std::uint32_t variable = 0; variable < actor.type->variables().size(); ++variable)
            optimistic.sensors.push_back({index, variable});
        for (Feed& feed : actor.feeds) {
            if (feed.kind != Feed::Kind::Chosen)
                continue;
            if (feed.span)
                return std::nullopt;
            feed.kind = Feed::Kind::Control;
            feed.source = static_cast<std::uint32_t>(optimistic.controlSizes.size());
            optimistic.controlSizes.push_back(feed.count);
        }
    }
    return optimistic;
}

Game optimisticGame(Game game, bool choosesOtherControls) {
    for (Actor& actor : game.actors) {
        for (Feed& feed : actor.feeds) {
            if (feed.kind == Feed::Kind::Outside || (choosesOtherControls && feed.kind == Feed::Kind::OtherController))
                feed.kind = Feed::Kind::Chosen;
            if (feed.kind == Feed::Kind::Chosen && feed.span)
                feed.count = feed.sourceValues->size();
        }
    }
    // A deeper level, or a promise, may rule out that the others leave.
    game.looseFeeder.reset();
    for (Actor& actor : std::span(game.actors).subspan(game.ownCount))
        actor.staysInRange = true;
    game.sensors.clear();
    return forgettingFarActors(std::move(game));
}

} // namespace nos
