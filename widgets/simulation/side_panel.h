#pragma once

#include "widgets/charts/figure.h"

#include <QTabWidget>

class QComboBox;

namespace nos::ui {

class ChartFeed;
class NetworkPreview;
class PlaneView;
class Playback;
struct Workspace;

/// Beside the charts: the user's choices, the path on a plane, and the network in its present states.
class SidePanel : public QTabWidget {
    Q_OBJECT

public:
    SidePanel(Workspace& workspace, Playback& playback, ChartFeed& charts, QWidget* parent = nullptr);

    /// Whether there is more to see than the network.
    bool hasNews() const;
    /// Of the tab in front; of no size for the choices.
    Figure figure() const;

signals:
    void newsChanged();

private:
    enum Tab : std::uint8_t { ChoicesTab, PlaneTab, NetworkTab };

    QWidget* makePlaneTab();
    void followPlane();
    void offer(Tab tab, bool isOffered);

    const Playback& playback_;
    ChartFeed& charts_;
    PlaneView* plane_;
    NetworkPreview* network_;
    QWidget* axesRow_;
    QComboBox* across_;
    QComboBox* up_;
};

} // namespace nos::ui
