#pragma once

#include "tests/widgets/support/driving.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QLabel>
#include <QTest>
#include <QToolButton>

#include <stdexcept>

namespace nos::test {

/// One view on a model of its own, shown at the size that it has in a small window.
template <class View>
struct StagedView {
    explicit StagedView(Model model) {
        ui::theme::apply(ui::theme::Mode::Light);
        workspace.document.reset(std::move(model));
        view.resize(720, 560);
        view.show();
        view.activateWindow();
        if (!QTest::qWaitForWindowActive(&view, 60'000))
            throw std::runtime_error("The view did not become active.");
    }

    /// Waits for the child with that object name to be there.
    template <class Child>
    Child& child(const char* name) {
        if (!waitUntil([&] { return view.template findChild<Child*>(name) != nullptr; }))
            throw std::runtime_error(std::string("The view has no ") + name);
        return *view.template findChild<Child*>(name);
    }

    /// Waits for a visible label to hold the text.
    [[nodiscard]] bool says(const QString& text) {
        return waitUntil([&] {
            return std::ranges::any_of(view.template findChildren<QLabel*>(), [&](const QLabel* label) {
                return label->isVisible() && label->text().contains(text);
            });
        });
    }

    /// Clicks the button with that object name, or that of the action with it, once it is visible and enabled.
    [[nodiscard]] bool click(const char* name) {
        QAbstractButton* found = nullptr;
        const auto isReady = [&] {
            for (QAbstractButton* button : view.template findChildren<QAbstractButton*>()) {
                const auto* tool = qobject_cast<QToolButton*>(button);
                const QObject* named =
                    tool && tool->defaultAction() ? static_cast<QObject*>(tool->defaultAction()) : button;
                if (named->objectName() == name && button->isVisible() && button->isEnabled())
                    found = button;
            }
            return found != nullptr;
        };
        if (waitUntil(isReady))
            QTest::mouseClick(found, Qt::LeftButton);
        return found != nullptr;
    }

    ui::Workspace workspace;
    View view{workspace};
};

} // namespace nos::test
