#pragma once

#include "tests/widgets/canvas/probe.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/network_view.h"
#include "widgets/canvas/view/editor.h"
#include "widgets/document/workspace.h"

#include <QKeySequence>

class QMenu;

namespace nos::test {

/// A model of tests/data/cases, such as "examples/ring-8".
Model loadCase(const std::string& name);
/// Two rooms and a valve whose values fit neither, far apart and not connected. The thermostat drives den.v.
Model looseParts();

/// A network view in a window of its own, with the mouse and the keyboard.
struct Rig {
    explicit Rig(Model model = {});

    const Model& model() const { return workspace.document.model(); }
    const ui::canvas::Diagram& diagram() const { return editor.diagram(); }
    const ui::canvas::Node& node(const std::string& name) const;
    /// The line between two nodes; it must exist.
    ui::canvas::LinkId link(const std::string& from, const std::string& to) const;
    int steps();
    QStringList selectedNames() const;
    QStringList problems() const;

    QPoint at(const std::string& name) const { return nodePoint(view, name).value(); }
    QPoint input(const std::string& port) const { return pinPoint(view, Port::parse(port), false).value(); }
    QPoint output(const std::string& port) const { return pinPoint(view, Port::parse(port), true).value(); }
    QPoint onLine(const std::string& from, const std::string& to) const;

    void activate();
    void click(QPoint point, Qt::KeyboardModifiers modifiers = {}) const;
    /// Presses, and moves with the button down.
    void pull(QPoint from, QPoint to, Qt::MouseButton button = Qt::LeftButton) const;
    void drag(QPoint from, QPoint to, Qt::MouseButton button = Qt::LeftButton) const;
    void openMenu(QPoint point) const;
    /// These two go to whatever has the focus.
    static void press(const QKeySequence& keys);
    static void type(const QString& text);
    /// Clicks an entry of the open menu; & is ignored. False if there is none.
    [[nodiscard]] static bool choose(const QString& text);

    ui::Workspace workspace;
    ui::NetworkView view{workspace};
    ui::canvas::Editor& editor;
    QString lastMessage;
};

} // namespace nos::test
