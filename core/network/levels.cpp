#include "core/network/levels.h"

namespace nos {
namespace {

/// A list of systems that takes none twice. The marks are kept from call to call, so its cost does not depend on the
/// size of the network.
class MemberList {
public:
    MemberList(const Network& network, std::vector<SystemId>& members) : network_(network), members_(members) {
        if (isListed.size() < network.systems.size())
            isListed.resize(network.systems.size());
        for (const SystemId system : members_)
            isListed[system] = 1;
    }
    MemberList(const MemberList&) = delete;
    MemberList& operator=(const MemberList&) = delete;
    ~MemberList() {
        for (const SystemId system : members_)
            isListed[system] = 0;
    }

    void add(SystemId system) {
        if (isListed[system] == 0)
            members_.push_back(system);
        isListed[system] = 1;
    }

    /// Adds what feeds the present members.
    void addFeeders() {
        for (const std::size_t end = members_.size(); fed_ < end; ++fed_) {
            for (const InputSource& input : network_.systems[members_[fed_]].inputs) {
                if (input.kind == InputSource::Kind::Connection)
                    add(input.from.system);
            }
        }
    }

private:
    static inline thread_local std::vector<std::uint8_t> isListed;

    const Network& network_;
    std::vector<SystemId>& members_;
    std::size_t fed_ = 0;
};

/// Returns the last level that added a member.
Level growMembers(const Network& network, const Goal& goal, Level level, std::vector<SystemId>& members) {
    constexpr std::size_t usualSize = 6;
    members.reserve(usualSize);
    MemberList list(network, members);
    for (const SystemId system : goal.plant)
        list.add(system);
    for (const Drive drive : goal.drives)
        list.add(drive.system);
    for (Level reached = 0; reached < level; ++reached) {
        const std::size_t before = members.size();
        list.addFeeders();
        for (std::size_t read = 0; reached == 0 && read < goal.reads.size(); ++read)
            list.add(goal.reads[read].system);
        if (members.size() == before)
            return reached;
    }
    return level;
}

} // namespace

std::vector<SystemId> membersAt(const Network& network, const Goal& goal, Level level) {
    std::vector<SystemId> members;
    growMembers(network, goal, level, members);
    return members;
}

Level wholeLevelOf(const Network& network, const Goal& goal) {
    std::vector<SystemId> members;
    return growMembers(network, goal, wholeLevel, members);
}

bool isWholeLevel(const Network& network, const Goal& goal, Level level) {
    std::vector<SystemId> members;
    return level == wholeLevel || growMembers(network, goal, level + 1, members) <= level;
}

void addFeeders(const Network& network, std::vector<SystemId>& systems) {
    MemberList(network, systems).addFeeders();
}

} // namespace nos
