#pragma once

#include "core/network/network.h"

#include <QAbstractListModel>
#include <QWidget>

namespace nos::ui {

/// The systems whose names hold a text, each with a check box.
class SystemListModel : public QAbstractListModel {
    Q_OBJECT

public:
    using QAbstractListModel::QAbstractListModel;

    void setSystems(std::shared_ptr<const Network> network, std::vector<SystemId> checked);
    void setFilter(const QString& text);
    /// In the order in which they were checked.
    const std::vector<SystemId>& checked() const { return checked_; }

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    void toggle(const QModelIndex& index);

signals:
    void checkedChanged();

private:
    std::shared_ptr<const Network> network_;
    std::vector<SystemId> rows_;
    std::vector<SystemId> checked_;
};

/// A list with a search field, to pick the systems to chart.
class SystemPicker : public QWidget {
    Q_OBJECT

public:
    explicit SystemPicker(QWidget* parent = nullptr);
    SystemListModel& model() const { return *model_; }

private:
    SystemListModel* model_;
};

} // namespace nos::ui
