#pragma once

#include <QAbstractListModel>
#include <QStackedWidget>

namespace nos::ui {

class Validation;
struct Workspace;

class ProblemsModel : public QAbstractListModel {
    Q_OBJECT

public:
    explicit ProblemsModel(const Validation& validation, QObject* parent = nullptr);

    /// Takes the validation's present list.
    void refresh();

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    const Validation& validation_;
    QStringList messages_;
};

/// Lists what validation has found. A click goes to the place.
class ProblemsPanel : public QStackedWidget {
    Q_OBJECT

public:
    explicit ProblemsPanel(Workspace& workspace, QWidget* parent = nullptr);

    int problemCount() const { return model_->rowCount(); }

signals:
    void problemCountChanged(int count);

private:
    void goTo(const QModelIndex& index);

    Workspace& workspace_;
    ProblemsModel* model_;
};

} // namespace nos::ui
