#include "widgets/simulation/chart_feed.h"

#include "widgets/document/workspace.h"
#include "widgets/simulation/playback.h"

#include <algorithm>
#include <utility>

namespace nos::ui {

struct ChartFeed::Charts {
    std::shared_ptr<const Run> run;
    Timeline timeline;
    Plane plane;
    std::shared_ptr<const Lane> heat;
};

ChartFeed::ChartFeed(Workspace& workspace, const Playback& playback, QObject* parent)
    : QObject(parent), workspace_(workspace), playback_(playback), chartJob_(new Job(this)),
      envelopeJob_(new Job(this)) {
    connect(envelopeJob_, &Job::runningChanged, this, &ChartFeed::findingEnvelopesChanged);
    connect(&playback, &Playback::runChanged, this, &ChartFeed::followRun);
    const auto followSelection = [this] {
        if (network_ && network_ == workspace_.session.network() && wantedSystems() != charted_)
            followChoice();
    };
    connect(&workspace.views, &ViewState::focusedGoalChanged, this, followSelection);
    connect(&workspace.selection, &Selection::changed, this, followSelection);
    connect(&workspace.document, &Document::wasReset, this, [this] {
        chosenNames_.reset();
        showsHeatMap_.reset();
    });
}

std::vector<SystemId> ChartFeed::wantedSystems() const {
    const std::optional<GoalId> goal = workspace_.views.focusedGoal();
    if (!network_ || network_ != workspace_.session.network() || !goal)
        return {};
    if (chosen_)
        return *chosen_;
    constexpr std::size_t mostSystems = 8;
    std::vector<SystemId> systems = suggestedSystems(*network_, *goal);
    for (const std::size_t selected : workspace_.selection.of(Section::System)) {
        if (systems.size() == mostSystems)
            break;
        if (const auto id = workspace_.session.systemIdOf(selected); id && std::ranges::count(systems, *id) == 0)
            systems.push_back(*id);
    }
    return systems;
}

void ChartFeed::setSystems(const std::vector<SystemId>& systems) {
    chosen_ = systems;
    chosenNames_.emplace();
    for (const SystemId system : systems)
        chosenNames_->push_back(network_->systems[system].name);
    followChoice();
}

bool ChartFeed::showsHeatMap() const {
    const bool hasManyRows = heatRows_.size() >= 3 && heatRows_.size() > systems().size();
    return canShowHeatMap() && showsHeatMap_.value_or(hasManyRows);
}

void ChartFeed::setShowsHeatMap(bool shows) {
    showsHeatMap_ = shows;
    draw();
}

void ChartFeed::setShowsEnvelopes(bool shows) {
    showsEnvelopes_ = shows;
    findEnvelopes();
    draw();
}

bool ChartFeed::isFindingEnvelopes() const {
    return envelopeJob_->isRunning();
}

std::optional<SystemId> ChartFeed::planeSystem() const {
    for (const SystemId system : systems())
        if (numericVariables(*network_->systems[system].type).size() >= 2)
            return system;
    return {};
}

void ChartFeed::setPlaneAxes(std::size_t x, std::size_t y) {
    planeAxes_ = {x, y};
    draw();
}

void ChartFeed::followRun() {
    const std::shared_ptr<const Network> network = playback_.run() ? playback_.run()->network() : nullptr;
    if (network == network_) {
        findEnvelopes();
        return draw();
    }
    chartJob_->cancel();
    network_ = network;
    heatRows_ = network ? heatMapRows(*network) : std::vector<SystemId>();
    chosen_.reset();
    if (network && chosenNames_) {
        std::vector<SystemId> kept;
        for (const std::string& name : *chosenNames_)
            if (const auto found = std::ranges::find(network->systems, name, &NetworkSystem::name);
                found != network->systems.end())
                kept.push_back(static_cast<SystemId>(found - network->systems.begin()));
        if (!kept.empty())
            chosen_ = std::move(kept);
    }
    followChoice();
}

void ChartFeed::followChoice() {
    charted_ = wantedSystems();
    planeAxes_ = {0, 1};
    emit choiceChanged();
    findEnvelopes();
    draw();
}

void ChartFeed::findEnvelopes() {
    constexpr std::size_t runs = 100;
    constexpr double seconds = 10;
    envelopes_.reset();
    if (!showsEnvelopes_ || !playback_.run() || playback_.isBusy())
        return envelopeJob_->cancel();
    envelopeJob_->start(
        [network = network_, result = workspace_.session.result(), charted = systems(), steps = playback_.lastStep(),
         seed = playback_.settings().seed](const JobContext& context) {
            return envelopesOf(network, *result, charted, steps, seed, runs, context.budget().withSeconds(seconds));
        },
        [this](Envelopes envelopes) {
            envelopes_ = std::make_shared<const Envelopes>(std::move(envelopes));
            draw();
        });
}

void ChartFeed::draw() {
    if (!playback_.run())
        return deliver({});
    // A run that grows faster than it is drawn must not keep its charts from ever being finished.
    isDue_ = chartJob_->isRunning();
    if (isDue_)
        return;
    Charts begun{.run = playback_.run(), .heat = heatRun_.lock() == playback_.run() ? heat_ : nullptr};
    chartJob_->start(
        [charts = std::move(begun), result = workspace_.session.result(), charted = systems(), envelopes = envelopes_,
         rows = showsHeatMap() ? heatRows_ : std::vector<SystemId>(), flat = planeSystem(),
         axes = planeAxes_](const JobContext& context) mutable {
            const Run& run = *charts.run;
            charts.timeline = runTimeline(run, *result, charted, envelopes.get(), context.budget());
            if (!rows.empty() && !charts.heat)
                charts.heat = std::make_shared<const Lane>(heatLane(run, rows, context.budget()));
            if (!rows.empty())
                charts.timeline.lanes.push_back(*charts.heat);
            if (flat) {
                const std::vector<std::size_t> numeric = numericVariables(*run.network()->systems[*flat].type);
                charts.plane =
                    planeOf(run, *result, *flat, numeric.at(axes.first), numeric.at(axes.second), context.budget());
            }
            return std::move(charts);
        },
        [this](const Charts& charts) {
            deliver(charts);
            if (isDue_)
                draw();
        });
}

void ChartFeed::deliver(const Charts& charts) {
    heat_ = charts.heat;
    heatRun_ = charts.run;
    emit timelineReady(charts.timeline);
    emit planeReady(charts.plane);
}

} // namespace nos::ui
