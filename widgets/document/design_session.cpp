#include "widgets/document/design_session.h"

#include "core/base/sorted.h"
#include "widgets/document/design_run.h"
#include "widgets/document/disposal.h"

#include <QElapsedTimer>

#include <algorithm>
#include <mutex>
#include <unordered_map>
#include <utility>

namespace nos::ui {

namespace {

using IdsByName = std::unordered_map<std::string_view, std::uint32_t>;

/// Entries mostly keep their places, so `ids` is only filled when one has not.
template <class Compiled>
std::optional<std::uint32_t> idByName(const std::vector<Compiled>& list, std::size_t likely, const std::string& name,
                                      IdsByName& ids) {
    if (likely < list.size() && list[likely].name == name)
        return static_cast<std::uint32_t>(likely);
    if (ids.empty())
        for (std::uint32_t id = 0; id < list.size(); ++id)
            ids.emplace(list[id].name, id);
    const auto found = ids.find(name);
    return found == ids.end() ? std::nullopt : std::optional(found->second);
}

} // namespace

struct DesignSession::Private {
    struct Request {
        DesignOptions options;
        bool isGentle = false; ///< what is shown stays for a moment
        bool isAsked = true;   ///< by the user, who is told if it is refused
    };
    /// A design, running or done.
    struct Attempt {
        std::shared_ptr<const Network> network;
        std::uint64_t meaning = 0;
        Snapshot snapshot{Model()};
        std::vector<std::vector<LevelResult>> levels; ///< until there is a result
        std::shared_ptr<const Result> result;
        double seconds = 0;
        IdsByName goalIds;
        IdsByName systemIds;
    };

    Private(DesignSession& owner, Document& designed, Validation& validator)
        : session(owner), document(designed), validation(validator) {}

    DesignSession& session;
    Document& document;
    Validation& validation;
    DesignOptions options = defaultOptions();
    bool isLive = false;
    bool wasStale = false;
    std::optional<Request> waiting; ///< for validation
    Attempt shown;
    std::optional<Attempt> heldBack;
    std::optional<std::uint64_t> launchedRevision;
    Progress progress;
    std::shared_ptr<DesignCache> cache = std::make_shared<DesignCache>();
    std::shared_ptr<DesignReports> reports;
    QElapsedTimer sinceLaunch;
    QTimer collector;
    Job job;

    void request(const Request& wanted) {
        if (wanted.isAsked)
            document.commitPendingEdits();
        waiting = wanted;
        if (validation.isCurrent())
            return proceed();
        validation.hurry();
        emit session.stateChanged();
    }

    void proceed() {
        if (!waiting && isLive && launchedRevision != document.semanticRevision())
            waiting = Request{options, true, false};
        if (!waiting)
            return;
        const Request wanted = *std::exchange(waiting, std::nullopt);
        const std::shared_ptr<const Network> network = validation.network();
        if (network && !network->goals.empty())
            return launch(network, wanted);
        // With no controller left, no design would ever replace the old result.
        if (network && (shown.network || heldBack))
            clear();
        emit session.stateChanged();
        if (wanted.isAsked)
            emit session.refused(network ? tr("There is nothing to design. Add a controller to a system first.")
                                         : tr("The model has problems. Mend them, then design again."));
    }

    void launch(const std::shared_ptr<const Network>& network, const Request& wanted) {
        launchedRevision = document.semanticRevision();
        heldBack = Attempt{network, document.meaning(), document.snapshot()};
        reports = std::make_shared<DesignReports>();
        progress = {};
        job.start(
            [network, chosen = wanted.options, games = cache, box = reports](const JobContext& context) {
                return runDesign(*network, chosen, *games, *box, context.stopToken());
            },
            [this](const DesignOutcome& outcome) { finish(outcome); });
        sinceLaunch.start();
        collector.start();
        if (!wanted.isGentle)
            publish();
        emit session.stateChanged();
    }

    void publish() {
        if (!heldBack)
            return;
        // Views may hold plain pointers into the old attempt until they hear of the new.
        Attempt old = std::exchange(shown, *std::exchange(heldBack, std::nullopt));
        shown.levels.resize(shown.network->goals.size());
        wasStale = session.isStale();
        emit session.networkChanged();
        disposeContents(old);
    }

    void collect() {
        constexpr int holdBackMilliseconds = 400;
        if (heldBack && sinceLaunch.elapsed() < holdBackMilliseconds)
            return;
        publish();
        std::vector<std::pair<GoalId, LevelResult>> levels;
        {
            const std::scoped_lock lock(reports->mutex);
            levels.swap(reports->levels);
            progress = reports->progress;
        }
        std::vector<GoalId> goals;
        for (auto& [goal, level] : levels) {
            goals.push_back(goal);
            shown.levels[goal].push_back(std::move(level));
        }
        sortUnique(goals);
        if (!goals.empty())
            emit session.levelsReported(goals);
        emit session.progressChanged();
    }

    void finish(const DesignOutcome& outcome) {
        if (!outcome.result) {
            if (launchedRevision == document.semanticRevision())
                validation.addProblems(outcome.faults);
            return abandon(QString::fromStdString(outcome.faults.front().message));
        }
        collector.stop();
        publish();
        shown.result = outcome.result;
        shown.seconds = outcome.seconds;
        // Views may still refer to these until they hear of the result.
        auto reported = std::exchange(shown.levels, {});
        emit session.finished();
        emit session.stateChanged();
        disposeContents(reported);
    }

    void abandon(const QString& reason) {
        clear();
        emit session.refused(reason);
    }

    void clear() {
        job.cancel();
        collector.stop();
        waiting.reset();
        heldBack.reset();
        Attempt old = std::exchange(shown, {});
        wasStale = false;
        emit session.networkChanged();
        emit session.stateChanged();
        disposeContents(old);
    }

    Level deepestLevel() const {
        Level deepest = 0;
        for (const ControllerResult& controller : shown.result->controllers)
            for (const LevelResult& level : controller.levels)
                if (level.level != wholeLevel)
                    deepest = std::max(deepest, level.level);
        return deepest;
    }
};

DesignSession::DesignSession(Document& document, Validation& validation, QObject* parent)
    : QObject(parent), d_(std::make_unique<Private>(*this, document, validation)) {
    d_->collector.setInterval(100);
    connect(&d_->collector, &QTimer::timeout, this, [this] { d_->collect(); });
    connect(&d_->job, &Job::failed, this, [this](const QString& message) { d_->abandon(message); });
    connect(&validation, &Validation::finished, this, [this] { d_->proceed(); });
    connect(&document, &Document::aboutToReset, this, [this] {
        dispose(std::exchange(d_->cache, std::make_shared<DesignCache>()));
        d_->clear();
    });
    connect(&document, &Document::settled, this, [this] {
        if (std::exchange(d_->wasStale, isStale()) != isStale())
            emit stateChanged();
    });
}

DesignSession::~DesignSession() = default;

const DesignOptions& DesignSession::options() const {
    return d_->options;
}

void DesignSession::setOptions(const DesignOptions& options) {
    d_->options = options;
    if (!d_->isLive)
        return;
    d_->launchedRevision.reset();
    if (d_->validation.isCurrent())
        d_->proceed();
}

bool DesignSession::isLive() const {
    return d_->isLive;
}

void DesignSession::setLive(bool isLive) {
    if (std::exchange(d_->isLive, isLive) == isLive)
        return;
    if (d_->validation.isCurrent())
        d_->proceed();
    emit stateChanged();
}

void DesignSession::design() {
    d_->request({d_->options});
}

void DesignSession::designUpTo(Level level) {
    DesignOptions options = d_->options;
    options.level.reset();
    options.maxLevel = level;
    d_->request({options});
}

void DesignSession::step() {
    d_->document.commitPendingEdits();
    DesignOptions options = d_->options;
    options.level.reset();
    options.until = Until::Whole;
    options.maxLevel = result() && !isStale() ? d_->deepestLevel() + 1 : 0;
    d_->request({options, true});
}

bool DesignSession::canStep() const {
    if (isRunning())
        return false;
    return !result() || isStale() || std::ranges::any_of(result()->controllers, [](const ControllerResult& controller) {
        return controller.stopped != Stopped::Whole && controller.stopped != Stopped::Hopeless;
    });
}

void DesignSession::stop() {
    d_->waiting.reset();
    d_->job.stop();
    emit stateChanged();
}

bool DesignSession::isRunning() const {
    return d_->waiting || d_->job.isRunning();
}

DesignSession::Progress DesignSession::progress() const {
    return d_->progress;
}

bool DesignSession::isStale() const {
    return network() && d_->shown.meaning != d_->document.meaning();
}

const Snapshot& DesignSession::snapshot() const {
    return d_->shown.snapshot;
}

const std::shared_ptr<const Network>& DesignSession::network() const {
    return d_->shown.network;
}

const std::shared_ptr<const Result>& DesignSession::result() const {
    return d_->shown.result;
}

const std::vector<LevelResult>& DesignSession::levelsOf(GoalId goal) const {
    return result() ? result()->controllers.at(goal).levels : d_->shown.levels.at(goal);
}

const ControllerResult* DesignSession::resultOf(std::size_t controller) const {
    const auto goal = result() ? goalOf(controller) : std::nullopt;
    return goal ? &result()->controllers[*goal] : nullptr;
}

double DesignSession::seconds() const {
    return d_->shown.seconds;
}

std::optional<GoalId> DesignSession::goalOf(std::size_t controller) const {
    const std::vector<Controller>& controllers = d_->document.model().controllers;
    if (!network() || controller >= controllers.size())
        return std::nullopt;
    return idByName(network()->goals, controller, controllers[controller].name, d_->shown.goalIds);
}

std::optional<SystemId> DesignSession::systemIdOf(std::size_t system) const {
    const std::vector<System>& systems = d_->document.model().systems;
    if (!network() || system >= systems.size())
        return std::nullopt;
    return idByName(network()->systems, system, systems[system].name, d_->shown.systemIds);
}

std::optional<std::size_t> DesignSession::controllerOf(GoalId goal) const {
    if (!network() || goal >= network()->goals.size())
        return std::nullopt;
    return d_->document.find(Section::Controller, network()->goals[goal].name);
}

std::optional<std::size_t> DesignSession::systemOf(SystemId system) const {
    if (!network() || system >= network()->systems.size())
        return std::nullopt;
    return d_->document.find(Section::System, network()->systems[system].name);
}

} // namespace nos::ui
