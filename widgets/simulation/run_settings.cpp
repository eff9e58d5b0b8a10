#include "widgets/simulation/run_settings.h"

#include "widgets/common/controls.h"
#include "widgets/simulation/playback.h"
#include "widgets/theme/theme.h"

#include <QComboBox>
#include <QSpinBox>
#include <QToolBar>

namespace nos::ui {
namespace {

QComboBox* modeField() {
    auto* field = new QComboBox;
    field->setObjectName("simulationMode");
    field->setAccessibleName(Playback::tr("Who makes the open choices"));
    field->setToolTip(Playback::tr("Who picks the disturbances, and the next state where there are several"));
    field->addItem(theme::icon("dice"), Playback::tr("Random"));
    field->addItem(theme::icon("worst-case"), Playback::tr("Worst case"));
    field->addItem(theme::icon("hand"), Playback::tr("By hand"));
    return field;
}

QSpinBox* numberField(const char* name, const QString& accessibleName, int least, int greatest, std::uint64_t value) {
    auto* field = new QSpinBox;
    field->setObjectName(name);
    field->setAccessibleName(accessibleName);
    field->setToolTip(accessibleName);
    field->setRange(least, greatest);
    field->setValue(static_cast<int>(value));
    field->setKeyboardTracking(false);
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("10000 steps") + 28);
    return field;
}

} // namespace

void addRunSettings(QToolBar& bar, Playback& playback) {
    QComboBox* mode = modeField();
    QSpinBox* seed = numberField("simulationSeed", Playback::tr("Seed of the random choices"), 0,
                                 std::numeric_limits<int>::max(), playback.settings().seed);
    seed->setPrefix(Playback::tr("seed "));
    QSpinBox* steps = numberField("simulationSteps", Playback::tr("The most steps to simulate"), 1, Playback::mostSteps,
                                  playback.settings().steps);
    steps->setSuffix(Playback::tr(" steps"));
    steps->setSingleStep(10);

    bar.addWidget(mode);
    QAction* seedEntry = bar.addWidget(seed);
    QAction* stepsEntry = bar.addWidget(steps);
    QAction* again = makeAction(&bar, "restart", Playback::tr("New run"), {}, [&playback, seed] {
        if (playback.settings().mode == Playback::Mode::Random && !playback.isOpened())
            seed->stepUp();
        else
            playback.restart();
    });
    again->setObjectName("newRun");
    bar.addAction(again);

    const auto apply = [=, &playback] {
        const auto chosen = static_cast<Playback::Mode>(mode->currentIndex());
        seedEntry->setVisible(chosen == Playback::Mode::Random);
        stepsEntry->setVisible(chosen != Playback::Mode::ByHand);
        playback.setSettings(
            {chosen, static_cast<std::uint64_t>(seed->value()), static_cast<std::size_t>(steps->value())});
    };
    QObject::connect(&playback, &Playback::stateChanged, steps, [&playback, steps] {
        const QSignalBlocker quiet(steps);
        if (const auto wanted = static_cast<int>(playback.settings().steps); steps->value() != wanted)
            steps->setValue(wanted);
    });
    QObject::connect(mode, &QComboBox::currentIndexChanged, &playback, apply);
    QObject::connect(seed, &QSpinBox::valueChanged, &playback, apply);
    QObject::connect(steps, &QSpinBox::valueChanged, &playback, apply);
}

} // namespace nos::ui
