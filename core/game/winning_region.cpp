#include "core/game/winning_region.h"

#include "core/base/sorted.h"

namespace nos {
namespace {

constexpr Id outsideRegion = noId - 1;
/// A miss only costs a search, so it is not worth comparing with very many beliefs.
constexpr std::size_t mostCandidates = 64;

} // namespace

std::vector<Id> spellWorld(const WorldSpace& space, WorldId world, std::size_t actorCount) {
    const auto track = space.unit(0).monitor().positions(space.unit(0).trackOf(space.cellOf(world, 0)));
    std::vector<Id> spelt;
    spelt.reserve(actorCount + track.size());
    for (std::size_t actor = 0; actor < actorCount; ++actor)
        spelt.push_back(space.stateOf(world, actor));
    spelt.insert(spelt.end(), track.begin(), track.end());
    return spelt;
}

RegionIndex::RegionIndex(const WinningRegion& region, const WorldSpace& space, Budget& budget)
    : region_(region), space_(space), budget_(budget), worlds_(budget), beliefsWithWorld_(region.worlds.size()) {
    for (const std::vector<Id>& world : region.worlds)
        worlds_.intern(world);
    for (Id belief = 0; belief < region.beliefs.size(); ++belief) {
        for (const Id world : region.beliefs[belief]) {
            if (beliefsWithWorld_[world].size() < mostCandidates)
                beliefsWithWorld_[world].push_back(belief);
        }
    }
}

Id RegionIndex::project(WorldId world) {
    if (projections_.find(world) == noId)
        projections_.set(world, std::min(outsideRegion, worlds_.find(spellWorld(space_, world, region_.actorCount))));
    return projections_.find(world);
}

Id RegionIndex::find(std::span<const WorldId> belief) {
    projected_.clear();
    for (const WorldId world : belief) {
        projected_.push_back(project(world));
        if (projected_.back() == outsideRegion)
            return noId;
    }
    sortUnique(projected_);
    for (const Id candidate : beliefsWithWorld_[projected_.front()]) {
        const std::vector<Id>& worlds = region_.beliefs[candidate];
        budget_.spend(projected_.size());
        if (std::includes(worlds.begin(), worlds.end(), projected_.begin(), projected_.end()))
            return candidate;
    }
    return noId;
}

} // namespace nos
