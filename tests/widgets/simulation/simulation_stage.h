#pragma once

#include "core/export/run_csv.h"
#include "tests/widgets/support/staged_view.h"
#include "widgets/charts/timeline_view.h"
#include "widgets/simulation/playback.h"
#include "widgets/simulation/simulation_view.h"

#include <QSpinBox>

#include <sstream>

namespace nos::test {

/// The Simulation view, once it shows a run.
struct SimulationStage : StagedView<ui::SimulationView> {
    enum class Loop : std::uint8_t { Closed, Open };

    explicit SimulationStage(Model model, Loop loop = Loop::Closed) : StagedView(std::move(model)) {
        if ((loop == Loop::Closed && !designAndWait(workspace)) || !settles())
            throw std::runtime_error("There is no run.");
    }

    [[nodiscard]] bool settles() {
        return waitUntil([this] {
            return playback.run() && std::ranges::none_of(view.findChildren<ui::Job*>(), &ui::Job::isRunning);
        });
    }
    void type(const char* field, const QString& text) {
        auto& box = child<QSpinBox>(field);
        box.selectAll();
        QTest::keyClicks(&box, text);
        QTest::keyClick(&box, Qt::Key_Return);
    }
    const ui::Timeline& timeline() { return child<ui::TimelineView>("runTimeline").timeline(); }
    QStringList titles() {
        QStringList all;
        for (const ui::Lane& lane : timeline().lanes)
            all << lane.title;
        return all;
    }
    std::string csv() const {
        std::ostringstream text;
        writeRunCsv(*playback.run(), text);
        return text.str();
    }

    ui::Playback& playback = view.playback();
};

} // namespace nos::test
