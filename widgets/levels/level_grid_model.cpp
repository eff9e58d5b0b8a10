#include "widgets/levels/level_grid_model.h"

#include "widgets/charts/axis.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/document/design_session.h"
#include "widgets/levels/system_names.h"

#include <algorithm>

namespace nos::ui {
namespace {

QStringList costTexts(const LevelResult& level) {
    return {level.members.size() == 1 ? LevelGridModel::tr("1 member")
                                      : LevelGridModel::tr("%1 members").arg(countText(level.members.size())),
            level.beliefs == 1 ? LevelGridModel::tr("1 belief")
                               : LevelGridModel::tr("%1 beliefs").arg(countText(level.beliefs)),
            level.wasCached ? LevelGridModel::tr("cached") : durationText(level.seconds)};
}

} // namespace

LevelGridModel::LevelGridModel(const DesignSession& session, QObject* parent)
    : QAbstractTableModel(parent), session_(session) {
    connect(&session, &DesignSession::networkChanged, this, &LevelGridModel::rebuild);
    connect(&session, &DesignSession::finished, this, &LevelGridModel::rebuild);
    connect(&session, &DesignSession::levelsReported, this, &LevelGridModel::addLevels);
    connect(&session, &DesignSession::progressChanged, this, [this] {
        if (network_ && !session_.result() && columnOf(session_.progress().level) < 0)
            addLevels({});
    });
    rebuild();
}

void LevelGridModel::takeIn(GoalId goal, std::set<Level>& levels) {
    const auto& result = session_.result();
    alike_.update(goal, network_->goals[goal].accuracy, session_.levelsOf(goal),
                  result ? std::optional(result->controllers[goal].stopped) : std::nullopt);
    for (const LevelResult& level : session_.levelsOf(goal))
        levels.insert(level.level);
}

void LevelGridModel::rebuild() {
    beginResetModel();
    network_ = session_.network();
    const std::size_t count = network_ ? network_->goals.size() : 0;
    alike_ = AlikeControllers(count);
    std::set<Level> levels;
    for (GoalId goal = 0; goal < count; ++goal)
        takeIn(goal, levels);
    if (network_ && levels.empty())
        levels.insert(0);
    alike_.regroup();
    levels_.assign(levels.begin(), levels.end());
    endResetModel();
}

void LevelGridModel::addLevels(const std::vector<GoalId>& goals) {
    beginResetModel();
    std::set<Level> levels(levels_.begin(), levels_.end());
    levels.insert(session_.progress().level);
    for (const GoalId goal : goals)
        takeIn(goal, levels);
    alike_.regroup();
    levels_.assign(levels.begin(), levels.end());
    endResetModel();
}

int LevelGridModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(alike_.groups().size());
}

int LevelGridModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(levels_.size());
}

int LevelGridModel::rowOf(GoalId goal) const {
    return network_ && goal < network_->goals.size() ? static_cast<int>(alike_.groupOf(goal)) : -1;
}

int LevelGridModel::columnOf(Level level) const {
    const auto found = std::ranges::find(levels_, level);
    return found == levels_.end() ? -1 : static_cast<int>(found - levels_.begin());
}

const LevelResult* LevelGridModel::resultAt(const QModelIndex& index) const {
    // Others hear of a new network before this model does, and may ask it things.
    if (!index.isValid() || network_ != session_.network())
        return nullptr;
    return findLevel(session_.levelsOf(goalAt(index.row())), levelAt(index.column()));
}

bool LevelGridModel::isBeingDesigned(const QModelIndex& index) const {
    if (!index.isValid() || network_ != session_.network() || session_.result() ||
        levelAt(index.column()) != session_.progress().level)
        return false;
    const std::vector<LevelResult>& levels = session_.levelsOf(goalAt(index.row()));
    return levels.empty() || levels.back().verdict != Verdict::Solved ||
           network_->cooperation == Cooperation::Contracts;
}

QVariant LevelGridModel::data(const QModelIndex& index, int role) const {
    const LevelResult* level = resultAt(index);
    if (!level)
        return role == Qt::DisplayRole && isBeingDesigned(index) ? tr("Designing…") : QVariant();
    switch (role) {
    case Qt::DisplayRole:
        return verdictText(level->verdict);
    case Qt::DecorationRole:
        return verdictIcon(level->verdict);
    case AccuracyRole:
        return level->bestAccuracy ? tr("θ = %1").arg(numberText(*level->bestAccuracy)) : QString();
    case CostRole:
        return costTexts(*level);
    case Qt::ToolTipRole:
        return plainToolTip(cellToolTip(index, *level));
    case Qt::AccessibleTextRole:
        return cellToolTip(index, *level);
    default:
        return {};
    }
}

QString LevelGridModel::cellToolTip(const QModelIndex& index, const LevelResult& level) const {
    const Goal& goal = network_->goals[goalAt(index.row())];
    QStringList lines{
        tr("%1 at level %2: %3").arg(toQt(goal.name), countText(level.level), verdictText(level.verdict, *network_))};
    if (level.bestAccuracy)
        lines << tr("Best accuracy %1; %2 is required").arg(numberText(*level.bestAccuracy), numberText(goal.accuracy));
    if (level.verdict == Verdict::Partial && level.winningInitial)
        lines << tr("Wins from %1 of %2 initial states")
                     .arg(countText(level.winningInitial->size()), countText(Starts(*network_, goal).count()));
    lines << tr("Members: %1").arg(systemNames(*network_, level.members))
          << tr("Beliefs (states of knowledge): %1, of which the level before had won %2")
                 .arg(countText(level.beliefs), countText(level.reusedBeliefs))
          << (level.wasCached ? tr("Kept from an earlier design") : tr("Time: %1").arg(durationText(level.seconds)));
    return lines.join('\n');
}

QString LevelGridModel::rowTitle(int row) const {
    const AlikeControllers::Group& group = alike_.groups()[row];
    QString name = toQt(network_->goals[group.first].name);
    if (group.size == 1)
        return name;
    const bool hasPlayed = network_ == session_.network() && !session_.levelsOf(group.first).empty();
    return (hasPlayed ? tr("%1 and %2 alike") : tr("%1 and %2 more")).arg(name, countText(group.size - 1));
}

QString LevelGridModel::stoppedNote(int row) const {
    if (network_ != session_.network() || !session_.result())
        return tr("being designed");
    switch (session_.result()->controllers[goalAt(row)].stopped) {
    case Stopped::Solved:
        return tr("solved");
    case Stopped::Whole:
        return tr("no deeper level");
    case Stopped::Hopeless:
        return network_->isReal ? tr("no more with these cells") : tr("deeper cannot help");
    case Stopped::Level:
        return tr("deeper not tried");
    case Stopped::Time:
        return tr("time ran out");
    case Stopped::Memory:
        return tr("memory ran out");
    case Stopped::Crashed:
        return tr("solver crashed");
    case Stopped::Cancelled:
        break;
    }
    return tr("stopped by you");
}

QVariant LevelGridModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (section < 0 || section >= (orientation == Qt::Horizontal ? columnCount() : rowCount()))
        return {};
    if (orientation == Qt::Horizontal) {
        return role == Qt::DisplayRole ? tr("Level %1").arg(countText(levels_[section])) : QVariant();
    }
    switch (role) {
    case Qt::DisplayRole:
        return rowTitle(section);
    case StoppedRole:
        return stoppedNote(section);
    case Qt::ToolTipRole:
        return plainToolTip(rowTitle(section) + '\n' +
                            (session_.result()
                                 ? stoppedText(session_.result()->controllers[goalAt(section)].stopped, *network_)
                                 : stoppedNote(section)));
    default:
        return {};
    }
}

} // namespace nos::ui
