// What the canvas costs on rings of rooms. `vs100` is the cost against a ring of 100 in the same run, in CPU time of
// the GUI thread; the target is at most 2.

#include "core/examples/examples.h"
#include "tests/bench/canvas/comparison.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/network_view.h"
#include "widgets/canvas/view/editor.h"
#include "widgets/document/prepared_model.h"
#include "widgets/document/workspace.h"

#include <QApplication>
#include <QLineEdit>
#include <QTest>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <functional>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;

namespace {

Model bareRing(int rooms) {
    Model model = makeExample("ring", rooms);
    for (System& system : model.systems)
        system.position.reset();
    for (Controller& controller : model.controllers)
        controller.position.reset();
    return model;
}

struct Window {
    Window() {
        view.resize(1280, 800);
        view.show();
    }

    /// At 100%, with the first room in the middle.
    explicit Window(int rooms) : Window() {
        workspace.document.reset(bareRing(rooms));
        settle();
        editor.lookAt(editor.diagram().node(editor.diagram().find("room1")).centre, 1);
    }

    /// Returns the longest time for which the window was held up.
    double settle() const {
        double longest = 0;
        while (view.isBusy() || !workspace.validation.isCurrent()) {
            longest = std::max(longest, threadCostOf([] { QCoreApplication::processEvents(); }));
            QTest::qSleep(5);
        }
        return longest;
    }

    QWidget* canvas() const { return view.viewport(); }

    Workspace workspace;
    NetworkView view{workspace};
    ui::canvas::Editor& editor = *view.findChild<ui::canvas::Editor*>();
};

QPoint wobble(int turn) {
    return {turn % 20 * 10 - 100, turn % 7 * 10 + 20};
}

void dragWith(Window& window, Qt::MouseButton button, int turn) {
    const QPoint middle = window.canvas()->rect().center();
    if (turn == 0)
        QTest::mousePress(window.canvas(), button, {}, middle);
    QMouseEvent move(QEvent::MouseMove, middle + wobble(turn), {}, Qt::NoButton, button, {});
    QCoreApplication::sendEvent(window.canvas(), &move);
    window.canvas()->repaint();
}

void panFrame(benchmark::State& state) {
    compareWithSmallRing<Window>(state, [](Window& window, int turn) { dragWith(window, Qt::MiddleButton, turn); });
}

void dragFrame(benchmark::State& state) {
    compareWithSmallRing<Window>(state, [](Window& window, int turn) { dragWith(window, Qt::LeftButton, turn); });
}

/// From the key to the next frame.
void moveEdit(benchmark::State& state) {
    compareWithSmallRing<Window>(state, [](Window& window, int turn) {
        window.workspace.selection.select(Section::System, 0);
        QTest::keyClick(&window.editor, turn % 2 == 0 ? Qt::Key_Down : Qt::Key_Up);
        window.canvas()->repaint();
    });
}

/// An edit, or its undoing, and the next frame.
void compareEdit(benchmark::State& state, const std::function<void(Document&)>& edit) {
    compareWithSmallRing<Window>(state, [&](Window& window, int turn) {
        if (turn % 2 == 0)
            edit(window.workspace.document);
        else
            window.workspace.document.undo();
        window.canvas()->repaint();
    });
}

void addEdit(benchmark::State& state) {
    compareEdit(state, [](Document& document) { document.append<System>({{"attic", "Room"}}, "Add"); });
}

void disconnectEdit(benchmark::State& state) {
    compareEdit(state, [](Document& document) { document.remove<Connection>({0}, "Disconnect"); });
}

void renameEdit(benchmark::State& state) {
    compareEdit(state, [](Document& document) { renameEntry(document, Section::System, 0, "hall"); });
}

void deleteEdit(benchmark::State& state) {
    compareEdit(state, [](Document& document) { removeEntries(document, {.systems = {0}}, "Delete"); });
}

/// The time is that until the ring is shown. The counters are milliseconds of the GUI thread.
void openAndSearch(benchmark::State& state) {
    for ([[maybe_unused]] auto iteration : state) {
        state.PauseTiming();
        auto window = std::make_unique<Window>();
        PreparedModel model(bareRing(static_cast<int>(state.range(0))));
        state.ResumeTiming();
        state.counters["reset"] = 1000 * threadCostOf([&] { window->workspace.document.resetTo(std::move(model)); });
        state.counters["longestStall"] = 1000 * window->settle();
        state.PauseTiming();
        auto* finder = window->view.findChild<QLineEdit*>("findField");
        state.counters["find"] = 1000 * threadCostOf([&] { finder->setText("room777"); });
        window->editor.fit();
        state.counters["wholeFrame"] = 1000 * threadCostOf([&] { window->canvas()->repaint(); });
        window.reset();
        state.ResumeTiming();
    }
}

} // namespace

BENCHMARK(panFrame)->Apply(onTenThousand<60>);
BENCHMARK(dragFrame)->Apply(onTenThousand<60>);
BENCHMARK(moveEdit)->Apply(onTenThousand<60>);
BENCHMARK(addEdit)->Apply(onTenThousand<60>);
BENCHMARK(disconnectEdit)->Apply(onTenThousand<60>);
BENCHMARK(renameEdit)->Apply(onTenThousand<60>);
BENCHMARK(deleteEdit)->Apply(onTenThousand<60>);
BENCHMARK(openAndSearch)->Arg(100'000)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
