#include "widgets/controller/machine_table_model.h"

#include "core/control/cell_runs.h"
#include "widgets/common/text.h"
#include "widgets/controller/machine_diagram.h"
#include "widgets/theme/theme.h"

#include <algorithm>
#include <utility>

namespace nos::ui {

void MachineTableModel::setSheet(std::shared_ptr<const MachineSheet> sheet) {
    beginResetModel();
    sheet_ = std::move(sheet);
    columns_.clear();
    const auto add = [this](Kind kind, std::size_t count) {
        for (std::size_t index = 0; index < count; ++index)
            columns_.push_back({kind, index});
    };
    if (sheet_) {
        const bool goesOnWhenFinal = sheet_->network->goals[sheet_->goal].objective >= Objective::Repeat;
        add(Kind::From, sheet_->isMemoryless ? 0 : 1);
        add(Kind::Initial, sheet_->tellsInitialState ? 1 : 0);
        add(Kind::Reading, sheet_->labels.readingNames().size());
        add(Kind::To, sheet_->isMemoryless ? 0 : 1);
        add(Kind::Control, sheet_->labels.controlNames().size());
        add(Kind::Final, goesOnWhenFinal ? 1 : 0);
    }
    endResetModel();
}

void MachineTableModel::setPresentState(std::optional<std::uint32_t> state) {
    if (std::exchange(present_, state) != state && rowCount() > 0)
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1), {Qt::BackgroundRole});
}

int MachineTableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || !sheet_ ? 0 : static_cast<int>(sheet_->rows.size());
}

int MachineTableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QString MachineTableModel::cellText(const MachineSheet::Row& row, Column column) const {
    const auto orAny = [](const std::string& values) { return values.empty() ? tr("any") : toQt(values); };
    switch (column.kind) {
    case Kind::From:
        if (row.from < MachineSheet::fromAny && sheet_->likeCounts[row.from] > 0)
            return tr("%1 and %2 like it").arg(stateName(row.from), countText(sheet_->likeCounts[row.from]));
        return row.from == MachineSheet::fromStart ? tr("start")
               : row.from == MachineSheet::fromAny ? (sheet_->hasOwnArcs ? tr("otherwise") : tr("any"))
                                                   : stateName(row.from);
    case Kind::Initial:
        return row.from == MachineSheet::fromStart ? orAny(row.condition.initial) : QString();
    case Kind::Reading:
        return orAny(row.condition.values[column.index]);
    case Kind::To:
        return stateName(row.to);
    case Kind::Control:
        return sheet_->labels.isDone(row.to) ? tr("done") : toQt(sheet_->labels.controlValues(row.to)[column.index]);
    case Kind::Final:
        break;
    }
    return sheet_->machine().states[row.to].isFinal ? tr("yes") : QString();
}

QVariant MachineTableModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const MachineSheet::Row& row = sheet_->rows[index.row()];
    const Column column = columns_[index.column()];
    switch (role) {
    case Qt::DisplayRole:
        return cellText(row, column);
    case Qt::ToolTipRole:
        return plainToolTip(title(column) + ": " + cellText(row, column));
    case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignCenter);
    case Qt::ForegroundRole:
        if (column.kind == Kind::Reading && row.condition.values[column.index].empty())
            return theme::colour(theme::Role::MutedText);
        return {};
    case Qt::BackgroundRole:
        if (present_ &&
            (sheet_->hasOwnArcs ? holderOfArcs(sheet_->machine(), *present_) == row.from : *present_ == row.to))
            return theme::tint(theme::Role::Highlight, 0.25);
        return column.kind == Kind::Control ? theme::tint(theme::Role::Control, 0.08) : QVariant();
    default:
        return {};
    }
}

QString MachineTableModel::title(Column column) const {
    switch (column.kind) {
    case Kind::From:
        return tr("In");
    case Kind::Initial:
        return tr("Initially");
    case Kind::Reading:
        return toQt(sheet_->labels.readingNames()[column.index]);
    case Kind::To:
        return tr("Go to");
    case Kind::Control: {
        const Goal& goal = sheet_->network->goals[sheet_->goal];
        return tr("Set %1").arg(toQt(sheet_->network->shortName(goal, goal.drives[column.index])));
    }
    case Kind::Final:
        break;
    }
    return tr("Final");
}

QString MachineTableModel::explanation(Column column) const {
    switch (column.kind) {
    case Kind::From:
        return tr("The state that the controller is in. The first row that matches counts.");
    case Kind::Initial:
        return tr("The plant's initial state, which the controller is told");
    case Kind::Reading:
        return tr("What it reads of %1").arg(title(column));
    case Kind::To:
        return tr("Its next state");
    case Kind::Control:
        return tr("The value that it then gives %1").arg(toQt(sheet_->labels.controlNames()[column.index]));
    case Kind::Final:
        break;
    }
    return tr("Whether it then knows that a word of the specification is complete");
}

QVariant MachineTableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Vertical || section < 0 || section >= columnCount())
        return QAbstractTableModel::headerData(section, orientation, role);
    if (role == Qt::ToolTipRole)
        return plainToolTip(explanation(columns_[section]));
    return role == Qt::DisplayRole ? title(columns_[section]) : QVariant();
}

std::uint32_t MachineTableModel::stateAt(const QModelIndex& index) const {
    const MachineSheet::Row& row = sheet_->rows[index.row()];
    return row.from < MachineSheet::fromAny && columns_[index.column()].kind < Kind::To ? row.from : row.to;
}

int MachineTableModel::rowOf(std::uint32_t state) const {
    auto found = std::ranges::find(sheet_->rows, holderOfArcs(sheet_->machine(), state), &MachineSheet::Row::from);
    if (found == sheet_->rows.end())
        found = std::ranges::find(sheet_->rows, state, &MachineSheet::Row::to);
    return found == sheet_->rows.end() ? -1 : static_cast<int>(found - sheet_->rows.begin());
}

} // namespace nos::ui
