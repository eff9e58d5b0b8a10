// What edits cost with the whole window attached to a designed ring, in CPU time of the GUI thread. It counts all that
// follows an edit: the repaint, and taking over what validation and live design deliver.

#include "app/studio/editor_area.h"
#include "app/studio/studio_window.h"
#include "tests/bench/canvas/comparison.h"
#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/network_view.h"
#include "widgets/canvas/view/editor.h"
#include "widgets/edits/renaming.h"

#include <QAction>
#include <QApplication>
#include <QTemporaryDir>
#include <QThread>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;

namespace {

struct WholeWindow {
    WholeWindow() {
        studio.resize(1440, 900);
        studio.show();
        studio.editor().resetLayout();
    }

    /// Designed, at 100%, with the first room selected in the middle.
    explicit WholeWindow(int rooms) : WholeWindow() {
        studio.file().openExample("ring", rooms);
        settle();
        workspace.session.design();
        settle();
        workspace.selection.select(Section::System, 0);
        auto* editor = studio.findChild<canvas::Editor*>();
        editor->lookAt(live.diagram().node(live.currentNode()).centre, 1);
        settle();
    }

    bool isBusy() {
        return studio.file().isLoading() || studio.file().isSaving() || live.isBusy() ||
               !workspace.validation.isCurrent() || workspace.session.isRunning();
    }

    /// Returns the longest time for which the window was held up.
    double settle() {
        const auto handleEvents = [] { QCoreApplication::processEvents(); };
        workspace.validation.hurry();
        double longest = threadCostOf(handleEvents);
        while (isBusy()) {
            QThread::msleep(20);
            longest = std::max(longest, threadCostOf(handleEvents));
        }
        return std::max(longest, threadCostOf(handleEvents));
    }

    /// In milliseconds: the longest that the window is held up by `action` or by what follows it.
    double stallOf(const std::function<void()>& action) {
        const double own = threadCostOf(action);
        return 1000 * std::max(own, settle());
    }

    void moveSelection() {
        canvas::Moves moves;
        for (const canvas::NodeId id : live.selectedNodes())
            moves.emplace_back(id, live.diagram().node(id).centre + QPointF(0, 10));
        canvas::moveNodes(live, moves, "Move");
    }

    StudioWindow studio;
    Workspace& workspace = studio.workspace();
    Document& document = workspace.document;
    canvas::LiveDiagram& live = canvas::LiveDiagram::of(workspace);
};

/// An edit and its undoing take turns.
void windowEdit(benchmark::State& state, void (*edit)(WholeWindow&)) {
    compareWithSmallRing<WholeWindow>(state, [&](WholeWindow& window, int turn) {
        if (turn % 2 == 0)
            edit(window);
        else
            window.document.undo();
        window.settle();
    });
}

void moveRoom(WholeWindow& window) {
    window.moveSelection();
}

void addRoom(WholeWindow& window) {
    window.document.append<System>({{"attic", "Room"}}, "Add");
}

void renameRoom(WholeWindow& window) {
    renameEntry(window.document, Section::System, 0, "hall");
}

void deleteRoom(WholeWindow& window) {
    removeEntries(window.document, {.systems = {1}}, "Delete");
}

void setAccuracy(WholeWindow& window) {
    window.document.modify<Controller>(0, "Edit", [](Controller& controller) { controller.accuracy = 2; });
}

void editFormula(WholeWindow& window) {
    window.document.modify<Type>(0, "Edit", [](Type& type) { type.next[0].formula += " + 0"; });
}

void setAccuracyLive(WholeWindow& window) {
    window.workspace.session.setLive(true);
    setAccuracy(window);
}

void setAccuracyLiveInLevels(WholeWindow& window) {
    window.studio.editor().showView(View::Levels);
    setAccuracyLive(window);
}

void selectNode(benchmark::State& state) {
    compareWithSmallRing<WholeWindow>(state, [](WholeWindow& window, int turn) {
        window.workspace.selection.select(turn % 2 == 0 ? Section::Controller : Section::System, 0);
        window.settle();
    });
}

/// What touches every room. Each counter is the longest stall, in milliseconds.
void wholeNetwork(benchmark::State& state) {
    for ([[maybe_unused]] auto iteration : state) {
        const QTemporaryDir folder;
        WholeWindow window;
        Document& document = window.document;
        DocumentFile& file = window.studio.file();
        const auto measure = [&](const char* name, const std::function<void()>& action) {
            state.counters[name] = window.stallOf(action);
        };
        measure("open", [&] { file.openExample("ring", static_cast<int>(state.range(0))); });
        measure("design", [&] { window.workspace.session.design(); });
        measure("save", [&] { file.save(folder.filePath("ring.nos")); });
        measure("renameVariable", [&] { renamePart(document, 0, TypePart::Variable, 0, "heat"); });
        measure("selectAll", [&] { window.studio.findChild<QAction*>("selectAll")->trigger(); });
        measure("moveAll", [&] { window.moveSelection(); });
        measure("setAll", [&] {
            document.modify<Controller>(window.workspace.selection.of(Section::Controller), "Edit",
                                        [](Controller& controller) { controller.accuracy = 2; });
        });
        measure("deleteAll", [&] { window.studio.findChild<QAction*>("delete")->trigger(); });
        measure("undoDelete", [&] { document.undo(); });
        measure("close", [&] { file.close(); });
    }
}

} // namespace

BENCHMARK(selectNode)->Apply(onTenThousand<20>);
BENCHMARK_CAPTURE(windowEdit, move, moveRoom)->Apply(onTenThousand<20>);
BENCHMARK_CAPTURE(windowEdit, add, addRoom)->Apply(onTenThousand<20>);
BENCHMARK_CAPTURE(windowEdit, rename, renameRoom)->Apply(onTenThousand<20>);
BENCHMARK_CAPTURE(windowEdit, delete, deleteRoom)->Apply(onTenThousand<20>);
BENCHMARK_CAPTURE(windowEdit, accuracy, setAccuracy)->Apply(onTenThousand<20>);
BENCHMARK_CAPTURE(windowEdit, formula, editFormula)->Apply(onTenThousand<20>);
BENCHMARK_CAPTURE(windowEdit, live, setAccuracyLive)->Apply(onTenThousand<20>);
BENCHMARK_CAPTURE(windowEdit, liveInLevels, setAccuracyLiveInLevels)->Apply(onTenThousand<20>);
BENCHMARK(wholeNetwork)->Arg(100'000)->Iterations(1)->Unit(benchmark::kMillisecond);
