#include "widgets/simulation/system_picker.h"

#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QLineEdit>
#include <QListView>
#include <QShortcut>
#include <QVBoxLayout>

#include <algorithm>

namespace nos::ui {

void SystemListModel::setSystems(std::shared_ptr<const Network> network, std::vector<SystemId> checked) {
    beginResetModel();
    network_ = std::move(network);
    checked_ = std::move(checked);
    rows_.clear();
    endResetModel();
    setFilter({});
}

void SystemListModel::setFilter(const QString& text) {
    beginResetModel();
    rows_.clear();
    for (SystemId system = 0; network_ && system < network_->systems.size(); ++system)
        if (text.isEmpty() || toQt(network_->systems[system].name).contains(text, Qt::CaseInsensitive))
            rows_.push_back(system);
    endResetModel();
}

int SystemListModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

QVariant SystemListModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const SystemId id = rows_[index.row()];
    const NetworkSystem& system = network_->systems[id];
    switch (role) {
    case Qt::DisplayRole:
        return toQt(system.name);
    case Qt::DecorationRole:
        return system.goal ? theme::icon("plant", theme::Role::Plant) : theme::icon("process", theme::Role::Process);
    case Qt::CheckStateRole:
        return std::ranges::find(checked_, id) == checked_.end() ? Qt::Unchecked : Qt::Checked;
    default:
        return {};
    }
}

void SystemListModel::toggle(const QModelIndex& index) {
    if (!index.isValid())
        return;
    if (std::erase(checked_, rows_[index.row()]) == 0)
        checked_.push_back(rows_[index.row()]);
    emit dataChanged(index, index, {Qt::CheckStateRole});
    emit checkedChanged();
}

SystemPicker::SystemPicker(QWidget* parent) : QWidget(parent), model_(new SystemListModel(this)) {
    auto* filter = new QLineEdit;
    filter->setObjectName("chartedSystemsFilter");
    filter->setAccessibleName(tr("Find a system"));
    filter->setPlaceholderText(tr("Find a system…"));
    filter->setClearButtonEnabled(true);
    auto* list = new QListView;
    list->setObjectName("chartedSystems");
    list->setAccessibleName(tr("Systems to chart"));
    list->setModel(model_);
    list->setUniformItemSizes(true);
    list->setLayoutMode(QListView::Batched);
    list->setFixedSize(220, 200);
    // The whole row toggles, not just its box.
    connect(list, &QListView::clicked, model_, &SystemListModel::toggle);
    new QShortcut(
        Qt::Key_Space, list, [this, list] { model_->toggle(list->currentIndex()); }, Qt::WidgetShortcut);
    connect(filter, &QLineEdit::textEdited, model_, &SystemListModel::setFilter);
    connect(filter, &QLineEdit::returnPressed, this, [this] { model_->toggle(model_->index(0)); });
    connect(model_, &QAbstractItemModel::modelReset, filter, [this, filter] {
        if (!isVisible())
            filter->clear();
    });
    setFocusProxy(filter);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 6, 6, 6);
    column->addWidget(filter);
    column->addWidget(list);
}

} // namespace nos::ui
