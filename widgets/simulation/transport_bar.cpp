#include "widgets/simulation/transport_bar.h"

#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/simulation/playback.h"
#include "widgets/theme/theme.h"

#include <QComboBox>
#include <QLabel>
#include <QSlider>

namespace nos::ui {

TransportBar::TransportBar(Playback& playback, QWidget* parent)
    : QToolBar(parent), playback_(playback), slider_(new QSlider(Qt::Horizontal)), position_(plainLabel()) {
    setAccessibleName(tr("Playback"));
    setIconSize({18, 18});
    const auto jump = [this](std::size_t step) {
        playback_.setPlaying(false);
        playback_.seek(step);
    };
    first_ = addKeyAction("firstStep", "skip-start", tr("First step"), Qt::Key_Home, [jump] { jump(0); });
    back_ = addKeyAction("stepBack", "step-back", tr("Step back"), Qt::Key_Left,
                         [this, jump] { jump(playback_.present() - 1); });
    play_ = addKeyAction("playPause", "play", tr("Play or pause"), Qt::Key_Space,
                         [this] { playback_.setPlaying(!playback_.isPlaying()); });
    forward_ = addKeyAction("stepForward", "step-forward", tr("Step forward"), Qt::Key_Right, [this] {
        playback_.setPlaying(false);
        playback_.stepForward();
    });
    last_ = addKeyAction("lastStep", "skip-end", tr("Last step"), Qt::Key_End,
                         [this, jump] { jump(playback_.lastStep()); });

    slider_->setObjectName("stepSlider");
    slider_->setAccessibleName(tr("Present step"));
    slider_->setToolTip(slider_->accessibleName());
    connect(slider_, &QSlider::valueChanged, this, jump);
    addWidget(slider_);
    position_->setObjectName("stepLabel");
    position_->setAlignment(Qt::AlignCenter);
    addWidget(position_);
    addSpeeds();

    connect(&playback, &Playback::presentChanged, this, &TransportBar::refresh);
    connect(&playback, &Playback::stateChanged, this, &TransportBar::refresh);
    refresh();
}

QAction* TransportBar::addKeyAction(const char* name, const QString& icon, const QString& text, const QKeySequence& key,
                                    std::function<void()> onTriggered) {
    QAction* action = makeAction(this, icon, text, key, std::move(onTriggered));
    action->setObjectName(name);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    addAction(action);
    keyActions_ << action;
    return action;
}

void TransportBar::addSpeeds() {
    auto* speeds = new QComboBox;
    speeds->setObjectName("playSpeed");
    speeds->setAccessibleName(tr("Steps per second"));
    speeds->setToolTip(speeds->accessibleName());
    for (const int rate : {1, 3, 10, 30})
        speeds->addItem(tr("%1 / s").arg(rate), rate);
    connect(speeds, &QComboBox::currentIndexChanged, this,
            [this, speeds] { playback_.setStepsPerSecond(speeds->currentData().toInt()); });
    speeds->setCurrentIndex(1);
    addWidget(speeds);
}

void TransportBar::refresh() {
    const std::size_t present = playback_.present();
    const std::size_t last = playback_.lastStep();
    first_->setEnabled(present > 0);
    back_->setEnabled(present > 0);
    play_->setEnabled(last > 0);
    play_->setIcon(theme::icon(playback_.isPlaying() ? "pause" : "play", theme::Role::Accent));
    forward_->setEnabled(playback_.canStepForward());
    last_->setEnabled(present < last);
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, static_cast<int>(last));
    slider_->setPageStep(std::max(1, static_cast<int>(last / 10)));
    slider_->setValue(static_cast<int>(present));
    const QString text = tr("Step %1 of %2");
    position_->setText(text.arg(countText(present), countText(last)));
    position_->setFixedWidth(fontMetrics().horizontalAdvance(text.arg(countText(last), countText(last))) + 20);
}

} // namespace nos::ui
