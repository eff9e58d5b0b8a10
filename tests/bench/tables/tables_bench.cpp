// What the table and the inspector cost on large models. `vs100` is the cost against a table of 100 rows, or a ring of
// 100 rooms, in the same run and in CPU time of the GUI thread.

#include "core/examples/examples.h"
#include "tests/bench/thread_cost.h"
#include "widgets/document/workspace.h"
#include "widgets/fields/text_field.h"
#include "widgets/inspector/inspector.h"
#include "widgets/sheet/sheet_view.h"
#include "widgets/tables/table_panel.h"
#include "widgets/tables/table_source.h"

#include <QApplication>
#include <QBoxLayout>
#include <QScrollBar>
#include <QTest>

#include <benchmark/benchmark.h>

using namespace nos;
using namespace nos::ui;

namespace {

struct Docks {
    explicit Docks(Model model) {
        auto* layout = new QHBoxLayout(&window);
        layout->addWidget(table, 1);
        layout->addWidget(inspector);
        window.resize(1280, 720);
        window.show();
        workspace.document.reset(std::move(model));
        settle();
    }

    void settle() const {
        do
            QTest::qWait(5);
        while (!table->findChild<TableSource*>()->isCurrent() || !workspace.validation.isCurrent());
    }

    Workspace workspace;
    QWidget window;
    TablePanel* table = new TablePanel(workspace);
    Inspector* inspector = new Inspector(workspace);
};

/// `turn` counts the calls.
using Gesture = std::function<void(Docks&, int turn)>;

/// The two take turns, so that both meet the same load on the machine.
void measure(benchmark::State& state, Model (*make)(std::int64_t size), const Gesture& gesture) {
    std::array<Docks, 2> docks{Docks(make(100)), Docks(make(state.range(0)))};
    std::array<double, 2> totals{};
    for (Docks& warmed : docks)
        gesture(warmed, 0);
    int turn = 0;
    while (state.KeepRunning()) {
        ++turn;
        double cost = 0;
        for (std::size_t side = 0; side < docks.size(); ++side) {
            docks[side].settle();
            totals[side] += cost = test::threadCostOf([&] { gesture(docks[side], turn); });
        }
        state.SetIterationTime(cost);
    }
    state.counters["vs100"] = totals[1] / totals[0];
}

Model tableOf(std::int64_t rows) {
    const std::int64_t states = rows / 10;
    const Type type{.name = "Counter",
                    .variables = {{"x", Range{0, static_cast<double>(states - 1)}}},
                    .initial = std::vector<StateLiteral>{{0.0}},
                    .inputs = {{"u", Range{0, 9}}},
                    .next = {{"x", "(x + u) % " + std::to_string(states)}}};
    return {.types = {type}, .systems = {{"counter", "Counter"}}};
}

Model ringOf(std::int64_t rooms) {
    return makeExample("ring", static_cast<int>(rooms));
}

/// A jump to a far place, and the frame that shows it.
void scrollFrame(benchmark::State& state) {
    measure(state, tableOf, [](Docks& docks, int turn) {
        auto* sheet = docks.table->findChild<SheetView*>("transitionsSheet");
        QScrollBar* bar = sheet->verticalScrollBar();
        bar->setValue(static_cast<int>(std::int64_t{bar->maximum()} * (turn * 37 % 101) / 100));
        sheet->repaint();
    });
}

void typeInCell(benchmark::State& state) {
    measure(state, tableOf, [](Docks& docks, int turn) {
        auto* sheet = docks.table->findChild<SheetView*>("transitionsSheet");
        sheet->select({2, 50});
        QTest::keyClicks(sheet, QString::number(turn % 2));
        QTest::keyClick(sheet, Qt::Key_Return);
        sheet->repaint();
    });
}

void editField(benchmark::State& state, Section section, const char* name) {
    measure(state, ringOf, [=](Docks& docks, int turn) {
        docks.workspace.selection.select(section, 50);
        auto* field = docks.inspector->findChild<TextField*>(name);
        field->selectAll();
        QTest::keyClicks(field, QString::number(18 + turn % 2));
        QTest::keyClick(field, Qt::Key_Return);
        docks.window.repaint();
    });
}

void selectSystem(benchmark::State& state) {
    measure(state, ringOf, [](Docks& docks, int turn) {
        docks.workspace.selection.select(Section::System, turn % 100);
        docks.window.repaint();
    });
}

void briefly(benchmark::internal::Benchmark* family) {
    family->Iterations(20)->UseManualTime()->Unit(benchmark::kMillisecond);
}

} // namespace

BENCHMARK(scrollFrame)->Arg(10'000'000)->Apply(briefly);
BENCHMARK(typeInCell)->Arg(10'000'000)->Apply(briefly);
BENCHMARK_CAPTURE(editField, formula, Section::System, "nextFormula0")->Arg(10'000)->Apply(briefly);
BENCHMARK_CAPTURE(editField, initial, Section::System, "ownInitial")->Arg(10'000)->Apply(briefly);
BENCHMARK_CAPTURE(editField, pattern, Section::Controller, "pattern")->Arg(10'000)->Apply(briefly);
BENCHMARK(selectSystem)->Arg(10'000)->Apply(briefly);
