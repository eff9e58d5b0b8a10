#include "widgets/levels/why_not_panel.h"

#include "core/base/process_memory.h"
#include "widgets/charts/timeline_view.h"
#include "widgets/common/controls.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/levels/game_timeline.h"
#include "widgets/levels/play_bar.h"
#include "widgets/levels/system_names.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace nos::ui {
namespace {

constexpr double firstExplanationSeconds = 30;

/// Only contracts need the result, so without them a level can be explained while deeper ones are being designed.
const Result& promisesOf(const PickedLevel& subject) {
    static const Result none;
    return subject.result ? *subject.result : none;
}

QPushButton* addButton(QBoxLayout& row, const char* name, const QString& text, std::function<void()> onClick) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    QObject::connect(button, &QPushButton::clicked, button, std::move(onClick));
    row.addWidget(button);
    return button;
}

} // namespace

/// Used by one job at a time. The opponent outlives each job, so it has a stop source of its own.
struct WhyNotPanel::Match {
    std::stop_source stop;
    std::unique_ptr<Opponent> opponent;
};

WhyNotPanel::WhyNotPanel(Workspace& workspace)
    : LevelPanel(workspace, Scope::OneLevel, "why"), summary_(plainLabel()), chart_(new TimelineView),
      playBar_(new PlayBar) {
    setObjectName("whyNotPanel");
    summary_->setObjectName("whyNotSummary");
    summary_->setWordWrap(true);
    summary_->setTextInteractionFlags(Qt::TextSelectableByMouse);

    chart_->setObjectName("losingRun");
    chart_->setAccessibleName(tr("Losing run"));
    offers_ = makeOffers();
    playRow_ = makePlayRow();

    auto* top = new QWidget;
    auto* row = new QHBoxLayout(top);
    row->setContentsMargins(12, 6, 12, 0);
    row->setSpacing(12);
    row->addWidget(summary_, 1);
    row->addWidget(offers_, 0, Qt::AlignTop);
    stackIn(content(), {top, playRow_, chart_}, chart_);
}

QWidget* WhyNotPanel::makeOffers() {
    auto* widget = new QWidget;
    auto* column = new QVBoxLayout(widget);
    column->setContentsMargins({});
    column->setSpacing(4);
    play_ = addButton(*column, "playIt", tr("Play it"), [this] { startPlay(); });
    play_->setIcon(theme::icon("hand"));
    play_->setToolTip(tr("Pick the controls yourself, and see the readings that beat them"));
    help_ = addButton(*column, "whatWouldHelp", {}, [this] {
        if (const LevelResult* solved = firstSolved(levels()))
            emit levelPicked(solved->level);
        else
            emit remediesWanted();
    });
    makePrimary(help_);
    return widget;
}

QWidget* WhyNotPanel::makePlayRow() {
    auto* widget = new QWidget;
    auto* row = new QHBoxLayout(widget);
    row->setContentsMargins(12, 4, 12, 0);
    row->addWidget(playBar_);
    connect(playBar_, &PlayBar::played, this, [this](const std::vector<ValueIndex>& controls) {
        makeMove([controls](Opponent& opponent) { opponent.play(controls); });
    });
    toughest_ = addButton(*row, "playToughest", tr("Best move"),
                          [this] { makeMove([](Opponent& opponent) { opponent.play(opponent.toughestControls()); }); });
    toughest_->setToolTip(tr("Play the controls that put off defeat the longest"));
    row->addStretch();
    restart_ = addButton(*row, "playAgain", tr("Restart"), [this] { makeMove(&Opponent::restart); });
    restart_->setToolTip(tr("Play again from step 0"));
    QPushButton* back = addButton(*row, "endPlay", tr("Back"), [this] {
        showFailure();
        play_->setFocus();
    });
    back->setToolTip(tr("Back to the explanation"));
    return widget;
}

void WhyNotPanel::forget() {
    failure_.reset();
    match_.reset();
}

void WhyNotPanel::refresh() {
    const Level level = subject().level;
    const LevelResult* tried = findLevel(levels(), level);
    if (!subject().result && (!tried || subject().network->cooperation == Cooperation::Contracts))
        return showNotice(tr("Design is running"), tr("A level that fails is explained here when design ends."));
    if (!tried)
        return showNotice(tr("Level %1 has not been tried").arg(level), tr("Pick a level in the grid above."));
    if (tried->verdict == Verdict::Undecided)
        return showNotice(tr("Level %1 is undecided").arg(level),
                          tr("Design left it before it was won or lost, so there is no losing run to show."));
    if (!isFailure(tried->verdict))
        return noticeSolved();
    explain(firstExplanationSeconds);
}

void WhyNotPanel::noticeSolved() {
    const QString title = tr("%1 is solved at level %2").arg(goalName(), countText(subject().level));
    const LevelResult* failed = deepestFailed(levels());
    if (!failed)
        return showNotice(title, tr("No level failed, so there is nothing to explain."));
    const std::span<const SystemId> members = findLevel(levels(), subject().level)->members;
    const auto added = members.subspan(std::min(members.size(), failed->members.size()));
    QStringList gains;
    if (!added.empty())
        gains << tr("Unlike level %1, it takes in %2. The controller knows what can happen there, and can use any "
                    "readings that it has of that.")
                     .arg(countText(failed->level), systemNames(*subject().network, added));
    if (subject().network->cooperation == Cooperation::Contracts)
        gains << tr("The other controllers' promises can also get tighter from level to level.");
    showNotice(title, gains.join(' '), tr("Why not at level %1?").arg(failed->level),
               [this, level = failed->level] { emit levelPicked(level); });
}

void WhyNotPanel::explain(double seconds) {
    showNotice(tr("Looking for a losing run…"), {});
    job().start(
        [asked = subject(), seconds](const JobContext& context) -> std::variant<std::optional<Failure>, Shortage> {
            try {
                return whyNot(asked.network, promisesOf(asked), asked.goal, asked.level,
                              context.budget().withMemory(usualMemoryLimit()).withSeconds(seconds));
            } catch (const OutOfBudget& error) {
                return error.shortage();
            }
        },
        [this, seconds](std::variant<std::optional<Failure>, Shortage> answer) {
            if (const Shortage* shortage = std::get_if<Shortage>(&answer))
                return showNotice(
                    *shortage == Shortage::Crash ? tr("The solver crashed on this game")
                                                 : tr("This game is too large to explain"),
                    subject().network->isReal
                        ? tr("With fewer cells or at a lower level it is smaller, and often fails for the same reason.")
                        : tr("A lower level is smaller, and often fails for the same reason."),
                    *shortage == Shortage::Time ? tr("Search for longer") : QString(),
                    [this, seconds] { explain(10 * seconds); });
            failure_ = std::get<0>(std::move(answer));
            if (failure_ && failure_->run.steps.empty())
                return showNotice(tr("%1 is held back by another controller").arg(goalName()), toQt(failure_->summary));
            if (failure_)
                return showFailure();
            showNotice(tr("%1 has no losing run here").arg(goalName()),
                       tr("It wins its own game under the promises of this level."));
        });
}

void WhyNotPanel::showFailure() {
    job().cancel();
    match_.reset();
    summary_->setText(toQt(failure_->summary));

    chart_->setTimeline(failureTimeline(*subject().network, subject().goal, *failure_));
    const LevelResult* solved = firstSolved(levels());
    help_->setText(solved ? tr("Why is level %1 solved?").arg(countText(solved->level)) : tr("What would help?"));
    // A plant that starts outside its band leaves nothing to play.
    play_->setVisible(failure_->run.steps.size() > 1 || failure_->run.ending == GameRun::Ending::LeavesRange);
    playRow_->hide();
    offers_->show();
    showContent();
}

void WhyNotPanel::startPlay() {
    if (job().isRunning())
        return;
    match_ = std::make_shared<Match>();
    playBar_->setGoal(subject().network, subject().goal);
    summary_->setText(tr("Working out the strategy that beats you…"));
    makeMove([](Opponent&) {});
}

void WhyNotPanel::makeMove(Move move) {
    if (job().isRunning() || !match_)
        return;
    job().start(
        [asked = subject(), match = match_, move = std::move(move)](const JobContext& context) {
            const std::stop_callback passOn(context.stopToken(), [&] { match->stop.request_stop(); });
            if (!match->opponent)
                match->opponent = makeOpponent(asked.network, promisesOf(asked), asked.goal, asked.level,
                                               Budget(match->stop.get_token()).withMemory(usualMemoryLimit()));
            if (!match->opponent)
                throw std::runtime_error(toStd(tr("The controller wins this game.")));
            move(*match->opponent);
            return match->opponent->run();
        },
        [this](const GameRun& run) { showPlay(run); });
}

QString WhyNotPanel::playText(const GameRun& run) const {
    const Network& network = *subject().network;
    const QString step = countText(run.steps.size() - 1);
    const QString names = toQt(network.plantName(goal()));
    const QString plant = goal().plant.size() == 1 ? names : tr("the plant of %1").arg(names);
    if (run.ending == GameRun::Ending::OffTrack)
        return tr("You lose: at step %1, %2 is outside its band. Any other controls can be beaten too.")
            .arg(step, plant);
    if (run.ending == GameRun::Ending::LeavesRange)
        return tr("You lose: after step %1, %2 may leave its range. Any other controls can be beaten too.")
            .arg(step, toQt(run.exit.cause == RangeExit::Cause::Unproved
                                ? network.systems[run.exit.system].name
                                : network.outputName({run.exit.system, run.exit.variable})));
    if (run.ending == GameRun::Ending::NeverDone && goal().objective == Objective::Settle)
        return tr("You are going round in a circle: at step %1 you know just what you knew at step %2, and are not "
                  "sure "
                  "of the goal, so it never settles.")
            .arg(step, countText(run.loopStart));
    if (run.ending == GameRun::Ending::NeverDone)
        return tr("You are going round in a circle: at step %1 you know just what you knew at step %2, and were never "
                  "sure of the goal between.")
            .arg(step, countText(run.loopStart));
    if (goal().objective == Objective::Settle)
        return sightText(run) + ' ' + tr("Try to take %1 to its goal, and to keep it there.").arg(plant);
    return sightText(run) + ' ' +
           (goal().objective == Objective::Always ? tr("Try to keep %1 in its band.")
                                                  : tr("Try to take %1 to its goal, within its band."))
               .arg(plant);
}

QString WhyNotPanel::sightText(const GameRun& run) const {
    const Network& network = *subject().network;
    const QString step = countText(run.steps.size() - 1);
    QStringList readings;
    for (std::size_t index = 0; index < run.reads.size(); ++index)
        readings << toQt(network.outputName(run.reads[index]) + " = " +
                         toText(network.valuesOf(run.reads[index]).at(run.steps.back().readings[index])));
    QString seen = readings.empty()
                       ? tr("Step %1. You are %2, and read nothing at this level.").arg(step, goalName())
                       : tr("Step %1. You are %2, and read %3.").arg(step, goalName(), readings.join(", "));

    if (!goal().knowsInitialState || Starts(network, goal()).count() == 1)
        return seen;
    return seen + ' ' +
           tr("You are told that %1 started in %2.")
               .arg(toQt(network.plantName(goal())),
                    toQt(toSource(goal().spec->plant().literal(run.steps.front().plantState(*goal().spec)))));
}

void WhyNotPanel::showPlay(const GameRun& run) {
    summary_->setText(playText(run));
    chart_->setTimeline(playTimeline(*subject().network, subject().goal, run, failure_->blamedInputs));
    const bool isLost = run.isLost();
    const bool begins = playRow_->isHidden() || !playBar_->isEnabled();
    playRow_->show();
    // The focus moves before the button that has it goes away.
    if (isLost)
        restart_->setFocus();
    playBar_->setEnabled(!isLost);
    toughest_->setEnabled(!isLost);
    if (begins && !isLost)
        playBar_->setFocus();
    offers_->hide();
}

Figure WhyNotPanel::figure() const {
    return showsContent() ? chart_->figure(tr("%1 losing run").arg(goalName())) : Figure();
}

} // namespace nos::ui
