#include "widgets/simulation/run_status.h"

#include "widgets/common/icon_label.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/simulation/chart_feed.h"
#include "widgets/simulation/playback.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

#include <algorithm>

namespace nos::ui {
namespace {

/// Whether the run could go on, and has fewer steps than the settings ask for.
bool isShort(const Playback& playback) {
    return playback.settings().mode != Playback::Mode::ByHand && playback.lastStep() < playback.settings().steps &&
           playback.run()->ending().kind == Ending::Kind::None;
}

} // namespace

RunStatus::RunStatus(Playback& playback, const ChartFeed& charts, QWidget* parent)
    : QWidget(parent), playback_(playback), charts_(charts), icon_(new IconLabel({}, 16)), text_(plainLabel()),
      stop_(new QPushButton(tr("Stop"))) {
    text_->setObjectName("runStatus");
    text_->setWordWrap(true);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    stop_->setObjectName("stopSimulating");
    stop_->setToolTip(tr("Keep the steps that are made so far"));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 6, 8, 2);
    row->addWidget(icon_);
    row->addWidget(text_, 1);
    row->addWidget(stop_);

    connect(stop_, &QPushButton::clicked, &playback, &Playback::stopComputing);
    connect(&playback, &Playback::runChanged, this, &RunStatus::refresh);
    connect(&playback, &Playback::stateChanged, this, &RunStatus::refresh);
    connect(&playback, &Playback::failed, this, &RunStatus::showFailure);
    connect(&charts, &ChartFeed::findingEnvelopesChanged, this, &RunStatus::refresh);
    connect(&charts, &ChartFeed::failed, this, &RunStatus::showFailure);
}

void RunStatus::refresh() {
    const bool hasRun = playback_.run() && playback_.run()->network() == playback_.loop().network();
    const bool isGrowing = hasRun && playback_.isBusy() && isShort(playback_);
    stop_->setVisible(isGrowing);
    if (!hasRun || isGrowing) {
        icon_->setIcon(theme::icon("simulation", theme::Role::MutedText));
        return text_->setText(tr("Simulating %1 steps…").arg(countText(playback_.settings().steps)));
    }
    QStringList sentences{originText(), endingText(), caveatText(),
                          charts_.isFindingEnvelopes() ? tr("Making more runs for the envelope…") : QString()};
    sentences.removeAll(QString());
    icon_->setIcon(icon());
    text_->setText(sentences.join(' '));
}

void RunStatus::showFailure(const QString& message) {
    icon_->setIcon(theme::icon("error", theme::Role::Error));
    text_->setText(message);
}

QIcon RunStatus::icon() const {
    const Ending& ending = playback_.run()->ending();
    if (ending.isFailure() || ending.kind == Ending::Kind::ModelFault)
        return verdictIcon(Verdict::Unsolved);
    if (ending.kind == Ending::Kind::Escaped || ending.kind == Ending::Kind::Untraceable)
        return theme::icon("warning", theme::Role::Warning);
    if (playback_.loop().isOpen())
        return theme::icon("info", theme::Role::MutedText);
    return playback_.loop().result()->verdict == Verdict::Solved ? verdictIcon(Verdict::Solved)
                                                                 : theme::icon("warning", theme::Role::Warning);
}

QString RunStatus::originText() const {
    if (playback_.run()->network()->isReal && !playback_.run()->hasTrueValues())
        return tr("This is a run of cells, drawn at their centres. The equations need not be able to follow it.");
    if (playback_.isOpened())
        return tr("Found by verification.");
    if (playback_.settings().mode != Playback::Mode::WorstCase)
        return {};
    const std::optional<GoalId> target = playback_.target();
    return target && hasController(*playback_.loop().result(), *target)
               ? tr("Worst case for %1.").arg(toQt(playback_.run()->network()->goals[*target].name))
               : tr("The worst case has no controller to work against here, so the choices are random.");
}

QString RunStatus::endingText() const {
    const Ending& ending = playback_.run()->ending();
    if (ending.kind != Ending::Kind::None)
        return toQt(ending.text);
    const QString last = countText(playback_.lastStep());
    QString text = playback_.loop().result()->verdict == Verdict::Solved
                       ? tr("Every plant is on track up to step %1, and the run can go on.").arg(last)
                       : tr("The run can go on after step %1.").arg(last);
    if (!isShort(playback_) || playback_.isOpened())
        return text;
    return (playback_.wasStopped() ? tr("You stopped it.") : tr("Memory ran out.")) + ' ' + text;
}

QString RunStatus::caveatText() const {
    const Network& network = *playback_.run()->network();
    if (playback_.loop().isOpen())
        return network.goals.empty() ? tr("The network has no controller, so it runs open loop.") : QString();
    const std::shared_ptr<const Result> result = playback_.loop().result();
    if (result->verdict == Verdict::Solved)
        return {};
    const auto isAbsent = [](const ControllerResult& controller) { return !controller.controller; };
    const auto first = std::ranges::find_if(result->controllers, isAbsent);
    if (first == result->controllers.end())
        return tr("The design is not solved%1: this run has the accuracies and initial states that could be won.")
            .arg(cellsClause(network));
    const QString name = toQt(network.goals[first - result->controllers.begin()].name);
    const auto others = std::count_if(first + 1, result->controllers.end(), isAbsent);
    if (others == 0 && network.goals[first - result->controllers.begin()].drives.empty())
        return tr("The requirement %1 is not proved%2, so a run may break it.").arg(name, cellsClause(network));
    return others == 0
               ? tr("No controller was found for %1%2, so its controls are left free.").arg(name, cellsClause(network))
               : tr("No controller was found for %1 and %2 more%3, so their controls are left free.")
                     .arg(name, countText(others), cellsClause(network));
}

} // namespace nos::ui
