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

    /// Takes the validation's present lists: the problems, and then the warnings.
    void refresh();

    int errorCount() const { return errorCount_; }
    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    const Validation& validation_;
    QStringList messages_;
    int errorCount_ = 0;
};

/// Lists what validation has found. A click goes to the place.
class ProblemsPanel : public QStackedWidget {
    Q_OBJECT

public:
    explicit ProblemsPanel(Workspace& workspace, QWidget* parent = nullptr);

    /// With the warnings.
    int problemCount() const { return model_->rowCount(); }
    bool hasErrors() const { return model_->errorCount() > 0; }

signals:
    void problemCountChanged(int count);

private:
    void goTo(const QModelIndex& index);

    Workspace& workspace_;
    ProblemsModel* model_;
};

} // namespace nos::ui
