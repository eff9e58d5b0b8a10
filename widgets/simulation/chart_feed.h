#pragma once

#include "widgets/charts/plane_view.h"
#include "widgets/simulation/run_timeline.h"

#include <QObject>

namespace nos::ui {

class Job;
class Playback;
struct Workspace;

/// Keeps the charts that the user has asked for in step with the playback's run. They are made in the background.
class ChartFeed : public QObject {
    Q_OBJECT

public:
    ChartFeed(Workspace& workspace, const Playback& playback, QObject* parent = nullptr);

    /// The user's choice, which lasts through new designs; else those suggested for the focused controller, and
    /// the selected ones.
    const std::vector<SystemId>& systems() const { return charted_; }
    /// With none, the charts follow the selection again.
    void setSystems(const std::vector<SystemId>& systems);
    /// Selects the system of a row of the heat map, and charts it.
    void chartHeatRow(std::size_t row);

    bool canShowHeatMap() const { return heatRows_.size() > 1; }
    /// Until the user says, it is shown where there are many rows.
    bool showsHeatMap() const;
    void setShowsHeatMap(bool shows);
    void setShowsEnvelopes(bool shows);
    bool isFindingEnvelopes() const;

    /// The first of systems() that has two numeric variables.
    std::optional<SystemId> planeSystem() const;
    /// Places among that system's numeric variables.
    void setPlaneAxes(std::size_t x, std::size_t y);

signals:
    void timelineReady(const nos::ui::Timeline& timeline);
    void planeReady(const nos::ui::Plane& plane);
    /// systems(), planeSystem() or what the heat map can do may have changed.
    void choiceChanged();
    void findingEnvelopesChanged();
    void failed(const QString& message);

private:
    struct Charts;
    std::vector<SystemId> wantedSystems() const;
    void followRun();
    void followChoice();
    void findEnvelopes();
    void draw();
    void deliver(const Charts& charts);

    const Playback& playback_;
    Job* chartJob_;
    Job* envelopeJob_;
    std::shared_ptr<const Network> network_;
    std::vector<std::string> chosenNames_;
    std::vector<SystemId> chosen_;
    std::vector<SystemId> charted_;
    std::vector<SystemId> heatRows_;
    std::optional<bool> showsHeatMap_;
    std::shared_ptr<const Lane> heat_; ///< of heatRun_
    std::weak_ptr<const Run> heatRun_;
    bool showsEnvelopes_ = false;
    std::shared_ptr<const Envelopes> envelopes_;
    std::pair<std::size_t, std::size_t> planeAxes_{0, 1};
    bool isDue_ = false;
};

} // namespace nos::ui
