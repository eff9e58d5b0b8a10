#include "widgets/simulation/chart_feed.h"

#include "widgets/charts/lanes.h"
#include "widgets/document/workspace.h"
#include "widgets/simulation/playback.h"
#include "widgets/simulation/run_heat_map.h"
#include "widgets/simulation/run_plane.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace nos::ui {
namespace {

constexpr std::size_t mostSuggested = 4;

/// The controller's own systems, and a few of the processes that feed it or are read.
std::vector<SystemId> suggestedSystems(const Network& network, GoalId goal) {
    const Goal& wanted = network.goals[goal];
    constexpr std::size_t mostOwn = 6;
    std::vector<SystemId> systems = wanted.ownSystems();
    systems.resize(std::min(systems.size(), mostOwn));
    for (const SystemId member : membersAt(network, wanted, 1))
        if (systems.size() < mostSuggested && !network.systems[member].controller())
            systems.push_back(member);
    return systems;
}

} // namespace

struct ChartFeed::Charts {
    std::shared_ptr<const Run> run;
    Timeline timeline;
    Plane plane;
    std::shared_ptr<const Lane> heat;
};

ChartFeed::ChartFeed(Workspace& workspace, const Playback& playback, QObject* parent)
    : QObject(parent), playback_(playback), chartJob_(new Job(this)), envelopeJob_(new Job(this)) {
    connect(envelopeJob_, &Job::runningChanged, this, &ChartFeed::findingEnvelopesChanged);
    for (const Job* job : {chartJob_, envelopeJob_})
        connect(job, &Job::failed, this, &ChartFeed::failed);
    connect(&playback, &Playback::runChanged, this, &ChartFeed::followRun);
    const auto followSelection = [this] {
        if (network_ && network_ == playback_.loop().network() && wantedSystems() != charted_)
            followChoice();
    };
    connect(&workspace.views, &ViewState::focusedGoalChanged, this, followSelection);
    connect(&workspace.selection, &Selection::changed, this, followSelection);
    connect(&workspace.document, &Document::wasReset, this, [this] {
        chosenNames_.clear();
        showsHeatMap_.reset();
    });
}

std::vector<SystemId> ChartFeed::wantedSystems() const {
    constexpr std::size_t mostSystems = 8;
    const SimulatedLoop& loop = playback_.loop();
    if (!network_ || network_ != loop.network())
        return {};
    if (!chosen_.empty())
        return chosen_;
    const std::optional<GoalId> goal = loop.focusedGoal();
    std::vector<SystemId> systems = goal ? suggestedSystems(*network_, *goal) : std::vector<SystemId>();
    for (const SystemId selected : loop.selectedSystems(mostSystems))
        if (systems.size() < mostSystems && std::ranges::count(systems, selected) == 0)
            systems.push_back(selected);
    if (systems.empty()) {
        systems.resize(std::min(mostSuggested, network_->systems.size()));
        std::iota(systems.begin(), systems.end(), 0);
    }
    return systems;
}

void ChartFeed::setSystems(const std::vector<SystemId>& systems) {
    chosen_ = systems;
    chosenNames_.clear();
    for (const SystemId system : systems)
        chosenNames_.push_back(network_->systems[system].name);
    followChoice();
}

void ChartFeed::chartHeatRow(std::size_t row) {
    if (row >= heatRows_.size() || network_ != playback_.loop().network())
        return;
    const SystemId system = heatRows_[row];
    playback_.loop().select(system);
    std::vector<SystemId> systems = charted_;
    if (std::ranges::count(systems, system) > 0)
        return;
    systems.push_back(system);
    setSystems(systems);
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
    chosen_.clear();
    for (std::size_t index = 0; network && index < chosenNames_.size(); ++index) {
        const auto found = std::ranges::find(network->systems, chosenNames_[index], &NetworkSystem::name);
        if (found != network->systems.end())
            chosen_.push_back(static_cast<SystemId>(found - network->systems.begin()));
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
        [network = network_, result = playback_.loop().result(), charted = systems(), steps = playback_.lastStep(),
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
        [charts = std::move(begun), result = playback_.loop().result(), charted = systems(), envelopes = envelopes_,
         rows = showsHeatMap() ? heatRows_ : std::vector<SystemId>(), flat = planeSystem(),
         axes = planeAxes_](const JobContext& context) mutable {
            const Run& run = *charts.run;
            charts.timeline = runTimeline(run, *result, charted, envelopes.get(), context.budget());
            if (!rows.empty() && !charts.heat)
                charts.heat = std::make_shared<const Lane>(heatLane(run, *result, rows, context.budget()));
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
