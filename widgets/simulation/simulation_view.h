#pragma once

#include "widgets/charts/figure.h"

#include <QWidget>

class QMenu;
class QStackedLayout;
class QToolBar;

namespace nos::ui {

class Banner;
class ChartFeed;
class EmptyState;
class Job;
class Playback;
class SidePanel;
class TimelineView;
struct Workspace;

/// The whole network in closed loop, or in open loop until it is designed. A run is made as soon as the view is shown.
class SimulationView : public QWidget {
    Q_OBJECT

public:
    explicit SimulationView(Workspace& workspace, QWidget* parent = nullptr);

    Playback& playback() const { return *playback_; }
    /// The charts against time; of no size if there are none.
    Figure figure() const;
    /// Writes the run as `nos simulate` does, in the background, and tells the user how it went.
    void saveCsv(const QString& path);

protected:
    void focusInEvent(QFocusEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeRunPage();
    QToolBar* makeToolBar();
    void addChartChoices(QToolBar& bar);
    QMenu* makeExportMenu();
    void connectParts();
    void refresh();
    void explainEmptiness();
    void followFocus();
    QString fileTitle() const;

    Workspace& workspace_;
    Playback* playback_;
    ChartFeed* charts_;
    Job* csvJob_;
    QStackedLayout* pages_;
    EmptyState* notice_;
    TimelineView* timeline_;
    SidePanel* side_;
    Banner* openLoop_;
};

} // namespace nos::ui
