#include "widgets/controller/machine_diagram.h"

#include "core/control/cell_runs.h"
#include "widgets/common/text.h"

#include <QCoreApplication>
#include <QStringList>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace nos::ui {
namespace {

constexpr std::size_t mostNeighbours = 9;
constexpr std::size_t mostSharedTargets = 5;
constexpr std::size_t mostPredecessors = 2;
constexpr std::size_t mostLabelLines = 3;

/// A few states that lead to the centre, the centre, those that follow it, and further ones while the way does not
/// fork.
std::vector<std::uint32_t> neighbourhood(const Machine& machine, std::uint32_t centre) {
    const auto targetsOf = [&](std::uint32_t state) -> const auto& {
        return machine.states[holderOfArcs(machine, state)].on.to;
    };
    const auto leadsTo = [&](std::uint32_t from, std::uint32_t to) {
        return std::ranges::find(targetsOf(from), to) != targetsOf(from).end();
    };
    std::vector<std::uint32_t> states;
    const auto add = [&](std::uint32_t state) {
        if (states.size() < mostNeighbours && std::ranges::find(states, state) == states.end())
            states.push_back(state);
    };
    for (std::uint32_t state = 0; state < machine.states.size() && states.size() < mostPredecessors; ++state)
        if (!machine.states[state].like && leadsTo(state, centre) && !leadsTo(centre, state))
            add(state);
    std::size_t head = states.size();
    for (add(centre); head + 1 == states.size(); ++head) {
        add(holderOfArcs(machine, states[head]));
        std::ranges::for_each(targetsOf(states[head]), add);
    }
    for (const std::uint32_t state : machine.shared.to)
        if (states.size() < mostSharedTargets)
            add(state);
    return states;
}

class MachineDrawer {
    Q_DECLARE_TR_FUNCTIONS(MachineDrawer)

public:
    MachineDrawer(const MachineSheet& sheet, std::optional<std::uint32_t> centre) : sheet_(sheet), centre_(centre) {}

    MachineDiagram draw(const std::vector<std::uint32_t>& states) && {
        const auto isShown = [&](const ArcGroup& group) { return std::ranges::find(states, group.to) != states.end(); };
        const bool needsStartPoint = !startsPlainly() && std::ranges::any_of(sheet_.start, isShown);
        // Graphviz puts first what it is given first.
        const std::size_t startPoint = needsStartPoint ? addNode({.shape = DiagramState::Shape::Point}) : 0;
        const std::size_t anyState = sheet_.shared.empty() ? 0 : addNode(anyStateNote());
        for (const std::uint32_t state : states)
            nodes_[state] = addNode(drawnState(state), state);
        if (needsStartPoint)
            addArcs(startPoint, sheet_.start, true);
        addArcs(anyState, sheet_.shared, true);
        for (const std::uint32_t state : states) {
            addLike(state);
            addArcs(nodes_[state], sheet_.labels.arcsFrom(state),
                    centre_ && state == holderOfArcs(sheet_.machine(), *centre_));
        }
        return std::move(out_);
    }

private:
    static bool isUnconditional(const Condition& condition) {
        return condition.initial.empty() && std::ranges::all_of(condition.values, &std::string::empty);
    }

    bool startsPlainly() const { return sheet_.start.size() == 1 && isUnconditional(sheet_.start[0].conditions[0]); }

    std::size_t addNode(DiagramState node, std::optional<std::uint32_t> state = {}) {
        out_.diagram.states.push_back(std::move(node));
        out_.states.push_back(state);
        return out_.states.size() - 1;
    }

    DiagramState anyStateNote() const {
        return {.text = sheet_.hasOwnArcs ? tr("otherwise,\nin any state") : tr("in any\nstate"),
                .isInitial = sheet_.start.empty(),
                .shape = DiagramState::Shape::Note,
                .toolTip = tr("These arcs are taken at the start and in every state, where no other matches.")};
    }

    DiagramState drawnState(std::uint32_t state) const {
        const QString controls = toQt(sheet_.labels.stateLabel(state));
        const bool isInitial = startsPlainly() && sheet_.start[0].to == state;
        // The arrow alone is lost among the arcs of a busy state.
        return {.text = controls,
                .caption = isInitial ? tr("%1 (start)").arg(stateName(state)) : stateName(state),
                .isInitial = isInitial,
                .isFinal = sheet_.machine().states[state].isFinal,
                .toolTip = stateName(state) + '\n' + controls};
    }

    static QString conditionText(const Condition& condition) {
        QStringList values;
        for (const std::string& value : condition.values)
            values << (value.empty() ? QStringLiteral("*") : toQt(value));
        QString text = !values.empty() && isUnconditional(condition) ? tr("any") : values.join(" | ");
        if (!condition.initial.empty())
            text = (text.isEmpty() ? tr("from %1") : tr("from %1:")).arg(toQt(condition.initial)) + ' ' + text;
        return condition.rank > 0 ? QStringLiteral("(%1) ").arg(condition.rank) + text : text;
    }

    static QString groupText(const ArcGroup& group) {
        const std::size_t count = group.conditions.size();
        const std::size_t shown = count <= mostLabelLines ? count : mostLabelLines - 1;
        QStringList lines;
        for (const Condition& condition : std::span(group.conditions).first(shown))
            lines << conditionText(condition);
        if (shown < count)
            lines << tr("and %1 more").arg(countText(count - shown));
        return lines.join('\n');
    }

    void addLike(std::uint32_t state) {
        const std::optional<std::uint32_t> like = sheet_.machine().states[state].like;
        if (!like)
            return;
        if (const auto holder = nodes_.find(*like); holder != nodes_.end())
            out_.diagram.arcs.push_back({nodes_[state], holder->second, tr("same arcs as"), Emphasis::Faded,
                                         tr("%1 goes on just as %2 does.").arg(stateName(state), stateName(*like))});
        else
            out_.diagram.states[nodes_[state]].caption += QStringLiteral(" …");
    }

    /// A neighbourhood has the main arcs (from the centre, the start and any state) and, faded, those into the centre.
    /// Beyond that it has only the first arc into each state.
    void addArcs(std::size_t from, const std::vector<ArcGroup>& groups, bool isMain) {
        std::size_t leftOut = 0;
        for (const ArcGroup& group : groups) {
            const auto target = nodes_.find(group.to);
            const bool isFirstWayIn = target != nodes_.end() && target->second > from && !entered_.contains(group.to);
            const bool isLabelled = !centre_ || isMain || (isFirstWayIn && from > nodes_.at(*centre_));
            if (target == nodes_.end() || (!isLabelled && group.to != centre_)) {
                ++leftOut;
                continue;
            }
            entered_.insert(group.to);

            out_.diagram.arcs.push_back({from, target->second, isLabelled ? groupText(group) : QString(),
                                         isLabelled ? Emphasis::Normal : Emphasis::Faded,
                                         toQt(sheet_.labels.groupLabel(group, 12))});
        }
        if (leftOut > 0 && isMain) {
            const std::size_t note = addNode({.text = tr("%1 more").arg(countText(leftOut)),
                                              .shape = DiagramState::Shape::Note,
                                              .toolTip = tr("Pick them in the table.")});
            out_.diagram.arcs.push_back({from, note, {}, Emphasis::Faded});
        } else if (leftOut > 0) {
            out_.diagram.states[from].caption += QStringLiteral(" …");
        }
    }

    const MachineSheet& sheet_;
    std::optional<std::uint32_t> centre_;
    std::map<std::uint32_t, std::size_t> nodes_;
    std::set<std::uint32_t> entered_;
    MachineDiagram out_;
};

} // namespace

QString stateName(std::uint32_t state) {
    return QStringLiteral("s%1").arg(state);
}

bool isSmall(const MachineSheet& sheet) {
    return sheet.machine().states.size() <= 30 && sheet.groupCount <= 30;
}

bool isDrawable(const MachineSheet& sheet) {
    return sheet.machine().states.size() <= 1000 && sheet.groupCount <= 3000;
}

MachineDiagram machineDiagram(const MachineSheet& sheet, std::optional<std::uint32_t> centre) {
    if (centre)
        return MachineDrawer(sheet, centre).draw(neighbourhood(sheet.machine(), *centre));
    std::vector<std::uint32_t> all(sheet.machine().states.size());
    std::iota(all.begin(), all.end(), 0);
    return MachineDrawer(sheet, {}).draw(all);
}

QString arcLegend(const MachineSheet& sheet) {
    QStringList names;
    for (const std::string& name : sheet.labels.readingNames())
        names << toQt(name);
    if (names.empty())
        return MachineDrawer::tr("It reads nothing, and moves on at every step.");
    const QString order = names.size() == 1
                              ? MachineDrawer::tr("Arcs show the reading %1.").arg(names[0])
                              : MachineDrawer::tr("Arcs show the readings %1; * is any value.").arg(names.join(" | "));
    return sheet.isRanked ? order + ' ' + MachineDrawer::tr("Of numbered arcs, the lowest that matches is taken.")
                          : order;
}

} // namespace nos::ui
