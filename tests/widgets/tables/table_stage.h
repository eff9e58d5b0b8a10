#pragma once

#include "tests/widgets/fields/typing.h"
#include "tests/widgets/support/staged_view.h"
#include "widgets/common/banner.h"
#include "widgets/sheet/sheet_model.h"
#include "widgets/sheet/sheet_view.h"
#include "widgets/tables/sheet_page.h"
#include "widgets/tables/table_panel.h"
#include "widgets/tables/table_source.h"

#include <QClipboard>
#include <QUndoStack>

namespace nos::test {

/// The table panel. Rows and columns are those of the sheet on show.
struct TableStage : StagedView<ui::TablePanel> {
    explicit TableStage(Model model) : StagedView(std::move(model)) { settle(); }

    void settle() {
        if (!waitUntil([this] { return view.findChild<ui::TableSource*>()->isCurrent(); }))
            throw std::runtime_error("The type was not compiled.");
    }

    ui::SheetView& sheet() { return dynamic_cast<ui::SheetPage&>(*view.currentPage()).view(); }
    int rows() { return sheet().model().rowCount(); }
    ui::Cell cell(int row, int column) {
        settle();
        return sheet().shownCell(row, column);
    }
    /// With spaces between the cells.
    QString rowText(int row) {
        QStringList cells;
        for (int column = 0; column < sheet().model().columnCount(); ++column)
            cells += cell(row, column).text;
        return cells.join(' ');
    }
    QString refusal() {
        const auto* banner = view.currentPage()->findChild<ui::Banner*>();
        return banner->isVisible() ? banner->text() : QString();
    }

    /// -1 is a header.
    void clickCell(int row, int column, Qt::KeyboardModifiers modifiers = {}) {
        settle();
        QCoreApplication::processEvents();
        QTest::mouseClick(sheet().viewport(), Qt::LeftButton, modifiers, sheet().cellRect(row, column).center());
    }
    void paste(const QString& text) {
        settle();
        QGuiApplication::clipboard()->setText(text);
        pressKey(Qt::Key_V, Qt::ControlModifier);
    }

    const Type& type(std::size_t index = 0) const { return workspace.document.model().types[index]; }
    int steps() { return workspace.document.undoStack().index(); }
};

} // namespace nos::test
