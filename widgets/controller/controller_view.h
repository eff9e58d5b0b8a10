#pragma once

#include "widgets/charts/figure.h"

#include <QWidget>

class QLabel;
class QStackedLayout;
class QToolBar;

namespace nos::ui {

class EmptyState;
class Job;
class LazyCombo;
class MachineBrowser;
struct Workspace;

/// The focused controller's machine, as a graph and a table.
class ControllerView : public QWidget {
    Q_OBJECT

public:
    explicit ControllerView(Workspace& workspace, QWidget* parent = nullptr);

    /// The graph on show; of no size if there is none.
    Figure figure() const;

protected:
    void focusInEvent(QFocusEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QToolBar* makeToolBar();
    void followNetwork();
    void invalidate();
    void refresh();
    void showNotice(const QString& title, const QString& hint, const QString& button = {},
                    std::function<void()> onClick = {});
    void showMachine();
    QString summary() const;
    void followMoment();

    Workspace& workspace_;
    Job* job_;
    LazyCombo* picker_;
    QLabel* summary_;
    EmptyState* notice_;
    MachineBrowser* browser_;
    QStackedLayout* pages_;
    QToolBar* toolBar_ = nullptr;
    QAction* whole_ = nullptr;
    QList<QAction*> machineActions_;
    bool isDue_ = true;
};

} // namespace nos::ui
