#include "widgets/panels/outline_model.h"

#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/document/workspace.h"

#include <algorithm>
#include <array>

namespace nos::ui {

namespace {

struct OutlineGroup {
    Section section;
    const char* title;
    const char* icon;
    theme::Role role;
};

/// The rows at the top. A child's internal id is the row of its group, and so never 0.
constexpr std::array<OutlineGroup, 5> outlineGroups{{
    {Section::Model, QT_TRANSLATE_NOOP("nos::ui::OutlineModel", "Untitled network"), "network", theme::Role::Text},
    {Section::System, QT_TRANSLATE_NOOP("nos::ui::OutlineModel", "Systems"), "system", theme::Role::Plant},
    {Section::Controller, QT_TRANSLATE_NOOP("nos::ui::OutlineModel", "Controllers"), "controller",
     theme::Role::Controller},
    {Section::Type, QT_TRANSLATE_NOOP("nos::ui::OutlineModel", "Types"), "type", theme::Role::MutedText},
    {Section::Lookup, QT_TRANSLATE_NOOP("nos::ui::OutlineModel", "Lookups"), "lookup", theme::Role::MutedText},
}};

/// -1 for a section that is not listed.
int groupRow(Section section) {
    const auto* found = std::ranges::find(outlineGroups, section, &OutlineGroup::section);
    return found == outlineGroups.end() ? -1 : static_cast<int>(found - outlineGroups.begin());
}

} // namespace

OutlineModel::OutlineModel(Workspace& workspace, QObject* parent) : QAbstractItemModel(parent), workspace_(workspace) {
    connect(&workspace.document, &Document::aboutToChange, this, &OutlineModel::beginChange);
    connect(&workspace.document, &Document::changed, this, &OutlineModel::endChange);
    connect(&workspace.document, &Document::aboutToReset, this, &OutlineModel::beginReset);
    connect(&workspace.document, &Document::wasReset, this, &OutlineModel::endPending);
    connect(&workspace.validation, &Validation::finished, this, &OutlineModel::refreshMarks);
    connect(&workspace.session, &DesignSession::stateChanged, this, &OutlineModel::refreshMarks);
}

void OutlineModel::setFilter(const QString& text) {
    beginReset();
    filter_ = text.trimmed();
    endPending();
}

std::optional<EntryRef> OutlineModel::entryAt(const QModelIndex& index) const {
    if (!index.isValid() || (index.internalId() == 0 && index.row() > 0))
        return std::nullopt;
    const Section section = outlineGroups[index.internalId()].section;
    const auto row = static_cast<std::size_t>(index.row());
    return EntryRef{section, filter_.isEmpty() || section == Section::Model ? row : matches_.of(section)[row]};
}

QModelIndex OutlineModel::indexOf(EntryRef entry) const {
    const int group = groupRow(entry.section);
    if (group <= 0)
        return index(group, 0);
    if (filter_.isEmpty())
        return index(static_cast<int>(entry.index), 0, index(group, 0));
    const Indices& matches = matches_.of(entry.section);
    const auto found = std::ranges::lower_bound(matches, entry.index);
    if (found == matches.end() || *found != entry.index)
        return {};
    return index(static_cast<int>(found - matches.begin()), 0, index(group, 0));
}

QModelIndex OutlineModel::index(int row, int column, const QModelIndex& parent) const {
    if (row < 0 || column != 0 || row >= rowCount(parent))
        return {};
    return createIndex(row, column, static_cast<quintptr>(parent.isValid() ? parent.row() : 0));
}

QModelIndex OutlineModel::parent(const QModelIndex& child) const {
    return child.internalId() == 0 ? QModelIndex() : createIndex(static_cast<int>(child.internalId()), 0);
}

int OutlineModel::rowCount(const QModelIndex& parent) const {
    if (!parent.isValid())
        return outlineGroups.size();
    if (parent.internalId() != 0 || parent.row() == 0)
        return 0;
    const Section section = outlineGroups[parent.row()].section;
    return static_cast<int>(filter_.isEmpty() ? entryCount(workspace_.document.model(), section)
                                              : matches_.of(section).size());
}

int OutlineModel::columnCount(const QModelIndex&) const {
    return 1;
}

Qt::ItemFlags OutlineModel::flags(const QModelIndex& index) const {
    const std::optional<EntryRef> entry = entryAt(index);
    if (!entry)
        return index.isValid() ? Qt::ItemIsEnabled : Qt::NoItemFlags;
    Qt::ItemFlags flags = Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemNeverHasChildren;
    // Formulas name a lookup, so it is renamed in the inspector.
    return flags.setFlag(Qt::ItemIsEditable, entry->section != Section::Lookup);
}

QVariant OutlineModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const std::optional<EntryRef> entry = entryAt(index);
    return entry ? entryData(*entry, role) : groupData(index.row(), role);
}

bool OutlineModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    Document& document = workspace_.document;
    const EntryRef entry = *entryAt(index);
    const std::string name = toStd(value.toString().trimmed());
    if (entry.section == Section::Model) {
        Heading heading = headingOf(document.model());
        heading.name = name;
        document.setHeading(std::move(heading), tr("Rename the network"));
        return true;
    }
    if (renameEntry(document, entry.section, entry.index, name))
        return true;
    workspace_.views.tell(renameObstacle(document, entry.section, entry.index, name));
    return false;
}

void OutlineModel::beginChange(const Change& change) {
    const int group = groupRow(change.section);
    const bool replaces = change.kind == Change::Kind::Replaced;
    if (group <= 0 || (replaces && (!change.renames || filter_.isEmpty())))
        return;
    const auto first = static_cast<int>(change.indices.front());
    const auto last = static_cast<int>(change.indices.back());
    if (!filter_.isEmpty() || last - first + 1 != std::ssize(change.indices)) {
        beginReset();
    } else if (change.kind == Change::Kind::Inserted) {
        pending_ = Pending::Insertion;
        beginInsertRows(index(group, 0), first, last);
    } else {
        pending_ = Pending::Removal;
        beginRemoveRows(index(group, 0), first, last);
    }
}

void OutlineModel::endChange(const Change& change) {
    if (isChanging())
        endPending();
    if (!change.isMoveOnly)
        refreshMarks();
}

void OutlineModel::beginReset() {
    pending_ = Pending::Reset;
    beginResetModel();
}

void OutlineModel::endPending() {
    if (pending_ == Pending::Insertion) {
        endInsertRows();
    } else if (pending_ == Pending::Removal) {
        endRemoveRows();
    } else {
        const Model& model = workspace_.document.model();
        matches_ = {};
        for (const OutlineGroup& group : std::span(outlineGroups).subspan(1))
            for (std::size_t at = 0; !filter_.isEmpty() && at < entryCount(model, group.section); ++at)
                if (toQt(entryName(model, group.section, at)).contains(filter_, Qt::CaseInsensitive))
                    matches_.of(group.section).push_back(at);
        endResetModel();
    }
    pending_ = Pending::Nothing;
}

void OutlineModel::refreshMarks() {
    if (isChanging())
        return;
    faulty_.clear();
    for (const Problem& problem : workspace_.validation.problems())
        faulty_.emplace(problem.place.section, problem.place.index);
    emit dataChanged(index(0, 0), index(rowCount() - 1, 0), {Qt::DisplayRole, DetailRole, MarkRole});
}

QVariant OutlineModel::groupData(int row, int role) const {
    const OutlineGroup& group = outlineGroups[row];
    const DesignSession& session = workspace_.session;
    const std::size_t count = entryCount(workspace_.document.model(), group.section);
    switch (role) {
    case Qt::DisplayRole:
        return tr(group.title);
    case Qt::FontRole:
        return theme::scaledFont(1, QFont::DemiBold);
    case DetailRole:
        return filter_.isEmpty() ? countText(count)
                                 : tr("%1 of %2").arg(countText(matches_.of(group.section).size()), countText(count));
    case MarkRole:
        if (group.section == Section::Controller && session.result() && !session.isStale())
            return verdictIcon(session.result()->verdict);
        return {};
    default:
        return {};
    }
}

QVariant OutlineModel::entryData(EntryRef entry, int role) const {
    const OutlineGroup& group = outlineGroups[groupRow(entry.section)];
    const QString name = toQt(entryName(workspace_.document.model(), entry.section, entry.index));
    switch (role) {
    case Qt::DisplayRole:
        return name.isEmpty() && entry.section == Section::Model ? tr(group.title) : name.simplified();
    case Qt::EditRole:
        return name;
    case Qt::DecorationRole:
        return theme::icon(QLatin1String(group.icon), group.role);
    case Qt::ToolTipRole:
        return plainToolTip(toolTipOf(entry));
    case Qt::AccessibleDescriptionRole:
        return toolTipOf(entry);
    case DetailRole:
        return detailOf(entry);
    case MarkRole:
        if (faulty_.contains({entry.section, entry.index}))
            return theme::icon(QStringLiteral("error"), theme::Role::Error);
        if (entry.section == Section::Controller && !workspace_.session.isStale())
            if (const ControllerResult* result = workspace_.session.resultOf(entry.index))
                return verdictIcon(result->verdict);
        return {};
    default:
        return {};
    }
}

QString OutlineModel::detailOf(EntryRef entry) const {
    const Model& model = workspace_.document.model();
    switch (entry.section) {
    case Section::System:
        return toQt(model.systems[entry.index].type).simplified();
    case Section::Controller: {
        const std::vector<std::string> plant = model.controllers[entry.index].plantSystems();
        const QString first = plant.empty() ? QString() : toQt(plant.front()).simplified();
        return plant.size() < 2 ? first : tr("%1 + %2").arg(first, countText(plant.size() - 1));
    }
    case Section::Type: {
        const std::size_t users = workspace_.document.userCount(model.types[entry.index].name);
        return users == 0 ? tr("unused") : tr("× %1").arg(countText(users));
    }
    default:
        return {};
    }
}

QString OutlineModel::toolTipOf(EntryRef entry) const {
    QStringList lines{toQt(entryName(workspace_.document.model(), entry.section, entry.index))};
    if (entry.section == Section::Model)
        lines = {tr("The network's name, description, cooperation and constants")};
    if (entry.section == Section::Controller && !workspace_.session.isStale())
        if (const ControllerResult* result = workspace_.session.resultOf(entry.index))
            lines << tr("%1. %2").arg(verdictText(result->verdict, *workspace_.session.network()),
                                      stoppedText(result->stopped, *workspace_.session.network()));
    for (const Problem& problem : workspace_.validation.problemsAt(entry.section, entry.index))
        lines << toQt(problem.message);
    return lines.join(u'\n');
}

} // namespace nos::ui
