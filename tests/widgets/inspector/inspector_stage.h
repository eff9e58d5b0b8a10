#pragma once

#include "tests/widgets/fields/typing.h"
#include "tests/widgets/support/staged_view.h"
#include "widgets/inspector/inspector.h"

#include <QMenu>
#include <QUndoStack>

namespace nos::test {

struct InspectorStage : StagedView<ui::Inspector> {
    explicit InspectorStage(Model model, ui::Section section = ui::Section::Model, std::size_t index = 0)
        : StagedView(std::move(model)) {
        view.resize(320, 780);
        workspace.selection.select(section, index);
        QCoreApplication::processEvents();
    }

    ui::TextField& field(const char* name) { return child<ui::TextField>(name); }
    /// Types over the field's text, and presses Enter.
    void enter(const char* name, const QString& text) { typeOver(field(name), text + '\n'); }

    /// Picks from the menu of a row.
    [[nodiscard]] bool handle(const char* name, const QString& action) {
        auto* menu = click(name) ? qobject_cast<QMenu*>(QApplication::activePopupWidget()) : nullptr;
        for (QAction* offered : menu ? menu->actions() : QList<QAction*>()) {
            if (offered->text() == action) {
                QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(offered).center());
                return true;
            }
        }
        return false;
    }

    const std::vector<Problem>& problems() {
        if (!waitUntil([this] { return workspace.validation.isCurrent(); }))
            throw std::runtime_error("Validation did not end.");
        return workspace.validation.problems();
    }

    const Model& model() const { return workspace.document.model(); }
    int steps() { return workspace.document.undoStack().index(); }
};

} // namespace nos::test
