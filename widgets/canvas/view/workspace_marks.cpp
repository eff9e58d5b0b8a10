#include "widgets/canvas/view/workspace_marks.h"

#include "core/base/text.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <algorithm>
#include <cmath>

namespace nos::ui::canvas {

namespace {

Badge makeBadge(Verdict verdict, Level level, std::optional<double> accuracy, bool isStale) {
    const bool isWhole = level == wholeLevel;
    Badge badge{verdict, isWhole ? WorkspaceMarks::tr("whole") : WorkspaceMarks::tr("level %1").arg(level),
                isWhole ? WorkspaceMarks::tr("all") : WorkspaceMarks::tr("L%1").arg(level), isStale};
    if (accuracy && std::isfinite(*accuracy)) {
        badge.text += QStringLiteral(" · ±%1").arg(*accuracy, 0, 'g', 6);
        badge.shortText += QStringLiteral(" ±%1").arg(*accuracy, 0, 'g', 3);
    }
    return badge;
}

} // namespace

WorkspaceMarks::WorkspaceMarks(LiveDiagram& live, Overlays overlays)
    : live_(live), workspace_(live.workspace()), overlays_(overlays) {
    const auto on = [this](const auto* sender, auto signal, auto forget) {
        connect(sender, signal, this, [this, forget] {
            forget();
            emit changed();
        });
    };
    on(&live, &LiveDiagram::aboutToChange, [this] {
        picked_ = noId;
        faults_.reset();
    });
    on(&workspace_.selection, &Selection::changed, [this] { picked_ = noId; });
    on(&workspace_.validation, &Validation::finished, [this] { faults_.reset(); });
    on(&workspace_.views, &ViewState::momentChanged, [this] { isMomentHidden_ = false; });
    on(&workspace_.views, &ViewState::subNetworkChanged, [this] {
        isSubNetworkHidden_ = false;
        members_.clear();
    });
    for (const auto signal : {&DesignSession::networkChanged, &DesignSession::finished, &DesignSession::stateChanged})
        connect(&workspace_.session, signal, this, &WorkspaceMarks::changed);
    connect(&workspace_.session, &DesignSession::levelsReported, this, &WorkspaceMarks::changed);
}

bool WorkspaceMarks::isSelected(const Node& node) const {
    return picked_ == noId &&
           workspace_.selection.contains(node.isController ? Section::Controller : Section::System, node.entry);
}

bool WorkspaceMarks::isSelected(const Link& link) const {
    if (link.kind == LinkKind::Connection)
        return workspace_.selection.contains(Section::Connection, link.connection);
    return picked_ != noId && &live_.diagram().link(picked_) == &link;
}

bool WorkspaceMarks::isInSelectedGoal(const Node& node) const {
    if (node.kind() != NodeKind::Plant || workspace_.selection.of(Section::Controller).empty())
        return false;
    const Diagram& diagram = live_.diagram();
    return std::ranges::any_of(node.links, [&](LinkId id) {
        const Link& link = diagram.link(id);
        return link.leadsToPlant && workspace_.selection.contains(Section::Controller, diagram.node(link.from).entry);
    });
}

void WorkspaceMarks::pick(LinkId id) {
    if (id != noId) {
        const NodeId controller = live_.diagram().link(id).controller();
        workspace_.selection.select(Section::Controller, live_.diagram().node(controller).entry);
    }
    picked_ = id;
    emit picking();
    emit changed();
}

const EntrySet& WorkspaceMarks::faults() const {
    if (!faults_) {
        faults_.emplace();
        for (const Problem& problem : workspace_.validation.problems()) {
            if (problem.place.section != Section::Model)
                faults_->of(problem.place.section).push_back(problem.place.index);
        }
        for (const Section section : listSections)
            normalise(faults_->of(section));
    }
    return *faults_;
}

bool WorkspaceMarks::hasProblem(const Node& node) const {
    if (std::ranges::binary_search(node.isController ? faults().controllers : faults().systems, node.entry))
        return true;
    if (node.isController || faults().types.empty())
        return false;
    const auto type = workspace_.document.find(Section::Type, node.interface->type);
    return type && std::ranges::binary_search(faults().types, *type);
}

bool WorkspaceMarks::hasProblem(const Link& link) const {
    return link.kind == LinkKind::Connection && std::ranges::binary_search(faults().connections, link.connection);
}

bool WorkspaceMarks::isCurrentEnough() const {
    return workspace_.session.network() && (overlays_.evenIfStale || !workspace_.session.isStale());
}

bool WorkspaceMarks::showsSubNetwork() const {
    return overlays_.subNetwork && !isSubNetworkHidden_ && workspace_.views.subNetwork() && isCurrentEnough();
}

bool WorkspaceMarks::showsMoment() const {
    return overlays_.moment && !isMomentHidden_ && workspace_.views.moment() && workspace_.loop.network() &&
           (workspace_.loop.isOpen() || isCurrentEnough());
}

void WorkspaceMarks::hideOverlays() {
    isSubNetworkHidden_ = isMomentHidden_ = true;
    emit changed();
}

const std::unordered_map<std::uint32_t, Presence>& WorkspaceMarks::members() const {
    if (members_.empty()) {
        const Network& network = *workspace_.session.network();
        const auto [goal, level] = *workspace_.views.subNetwork();
        const bool hasLevelBefore = level > 0 && level != wholeLevel;
        const std::vector<SystemId> all = membersAt(network, network.goals[goal], level);
        const std::size_t old = hasLevelBefore ? membersAt(network, network.goals[goal], level - 1).size() : all.size();
        for (std::size_t i = 0; i < all.size(); ++i)
            members_.emplace(all[i], i < old ? Presence::Solid : Presence::Added);
    }
    return members_;
}

Presence WorkspaceMarks::presence(const Node& node) const {
    if (!showsSubNetwork())
        return Presence::Solid;
    if (node.isController) {
        return workspace_.session.goalOf(node.entry) == workspace_.views.subNetwork()->goal ? Presence::Solid
                                                                                            : Presence::Faded;
    }
    const auto system = workspace_.session.systemIdOf(node.entry);
    const auto member = system ? members().find(*system) : members().end();
    return member == members().end() ? Presence::Faded : member->second;
}

Presence WorkspaceMarks::presence(const Link& link) const {
    if (!showsSubNetwork())
        return Presence::Solid;
    const Node& from = live_.diagram().node(link.from);
    if (presence(live_.diagram().node(link.to)) == Presence::Faded)
        return Presence::Faded;
    if (presence(from) != Presence::Faded)
        return Presence::Solid;
    if (link.kind == LinkKind::Goal)
        return Presence::Faded;
    if (link.kind == LinkKind::Reading)
        return Presence::Unavailable;
    const bool hasContracts = workspace_.session.network()->cooperation == Cooperation::Contracts;
    return hasContracts && from.kind() == NodeKind::Plant ? Presence::Promised : Presence::Free;
}

std::vector<NodeId> WorkspaceMarks::subNetworkNodes() const {
    std::vector<NodeId> ids;
    if (!showsSubNetwork() || !live_.isInStep())
        return ids;
    for (const auto& member : members()) {
        const auto system = workspace_.session.systemOf(member.first);
        if (!system)
            continue;
        const NodeId id = live_.nodeOf({Section::System, *system});
        ids.push_back(id);
        for (const LinkId each : live_.diagram().node(id).links) {
            if (const Link& link = live_.diagram().link(each); link.to == id)
                ids.push_back(link.from);
        }
    }
    return ids;
}

std::optional<Badge> WorkspaceMarks::badge(const Node& node) const {
    const DesignSession& session = workspace_.session;
    const auto goal = node.isController ? session.goalOf(node.entry) : std::nullopt;
    if (!goal)
        return std::nullopt;
    const std::vector<LevelResult>& levels = session.levelsOf(*goal);
    if (showsSubNetwork()) {
        const LevelResult* level = findLevel(levels, workspace_.views.subNetwork()->level);
        if (!level || presence(node) == Presence::Faded)
            return std::nullopt;
        return makeBadge(level->verdict, level->level, level->bestAccuracy, session.isStale());
    }
    const ControllerResult* result = session.resultOf(node.entry);
    if (levels.empty())
        return result ? std::optional(Badge{result->verdict, tr("no level"), tr("none"), session.isStale()})
                      : std::nullopt;
    // The verdict is that of the deepest decided level, whichever level the machine came from.
    const LevelResult* decided = deepestDecided(levels);
    const LevelResult& level = decided ? *decided : levels.back();
    return makeBadge(result ? result->verdict : level.verdict, level.level,
                     result && result->controller ? result->controller->accuracy : level.bestAccuracy,
                     session.isStale());
}

QString WorkspaceMarks::state(const Node& node) const {
    if (!showsMoment())
        return {};
    const Moment& moment = *workspace_.views.moment();
    if (node.isController) {
        const auto goal = workspace_.session.goalOf(node.entry);
        if (!goal || *goal >= moment.machineStates.size() || moment.machineStates[*goal] == Moment::noMachineState)
            return {};
        return tr("state %1").arg(moment.machineStates[*goal]);
    }
    const auto network = workspace_.loop.network();
    const auto system = workspace_.loop.systemIdOf(node.entry);
    if (!system || *system >= moment.states.size())
        return {};
    std::vector<std::string> values;
    for (const Value& value : network->systems[*system].type->literal(moment.states[*system]))
        values.push_back(toText(value));
    return toQt(joined(values, ", "));
}

} // namespace nos::ui::canvas
