#include "tests/widgets/canvas/rig.h"

#include "core/io/model_file.h"
#include "tests/support/paths.h"
#include "tests/widgets/support/driving.h"
#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QApplication>
#include <QContextMenuEvent>
#include <QMenu>
#include <QTest>
#include <QUndoStack>

namespace nos::test {

using namespace ui;

Model loadCase(const std::string& name) {
    return loadModel(dataPath("cases/" + name + ".nos")).model;
}

Model looseParts() {
    return readModel(R"({"format": "nos/1", "types": [
        {"name": "Room", "variables": [{"name": "x", "values": [18, 19, 20]}], "initial": [19],
         "inputs": [{"name": "v", "values": [0, 1]}, {"name": "wall", "values": {"from": 15, "to": 22}}],
         "outputs": [{"name": "warm", "value": "x >= 20"}], "next": {"x": "18 + v"}},
        {"name": "Valve", "variables": [{"name": "flow", "values": [0, 5]}], "initial": [0], "next": {"flow": "flow"}}],
      "systems": [{"name": "hall", "type": "Room"}, {"name": "den", "type": "Room"}, {"name": "valve", "type": "Valve"}],
      "controllers": [{"name": "thermostat", "drives": ["den.v"], "spec": "19 19"}],
      "layout": {"hall": [0, 0], "den": [320, 0], "valve": [0, 200], "thermostat": [320, 200]}})")
        .model;
}

Rig::Rig(Model model) : editor(*view.findChild<canvas::Editor*>()) {
    theme::apply(theme::Mode::Light);
    QObject::connect(&workspace.views, &ViewState::told, &view, [this](const QString& text) { lastMessage = text; });
    view.resize(1000, 700);
    view.show();
    activate();
    workspace.document.reset(std::move(model));
    QVERIFY(waitUntil([&] { return !view.isBusy(); }));
}

void Rig::activate() {
    view.activateWindow();
    editor.setFocus();
    QVERIFY(waitUntil([&] { return editor.hasFocus(); }));
}

const canvas::Node& Rig::node(const std::string& name) const {
    const canvas::NodeId id = diagram().find(name);
    if (id == canvas::noId)
        throw std::out_of_range("There is no node " + name);
    return diagram().node(id);
}

canvas::LinkId Rig::link(const std::string& from, const std::string& to) const {
    for (const canvas::LinkId id : node(from).links) {
        if (diagram().link(id).to == diagram().find(to))
            return id;
    }
    throw std::out_of_range("There is no line from " + from + " to " + to);
}

int Rig::steps() {
    return workspace.document.undoStack().index();
}

QStringList Rig::selectedNames() const {
    QStringList names;
    for (const canvas::NodeId id : editor.live().selectedNodes())
        names << toQt(diagram().node(id).name);
    return names;
}

QStringList Rig::problems() const {
    QStringList messages;
    for (const Problem& problem : compile(model()).problems)
        messages << toQt(problem.message);
    return messages;
}

QPoint Rig::onLine(const std::string& from, const std::string& to) const {
    return editor.toViewport(diagram().route(link(from, to)).path.pointAtPercent(0.5)).toPoint();
}

void Rig::click(QPoint point, Qt::KeyboardModifiers modifiers) const {
    QTest::mouseClick(view.viewport(), Qt::LeftButton, modifiers, point);
}

void Rig::pull(QPoint from, QPoint to, Qt::MouseButton button) const {
    QTest::mousePress(view.viewport(), button, {}, from);
    QTest::mouseMove(view.viewport(), (from + to) / 2 + QPoint(9, 9));
    QTest::mouseMove(view.viewport(), to);
    view.viewport()->repaint();
}

void Rig::drag(QPoint from, QPoint to, Qt::MouseButton button) const {
    pull(from, to, button);
    QTest::mouseRelease(view.viewport(), button, {}, to);
}

void Rig::openMenu(QPoint point) const {
    QCoreApplication::processEvents();
    QContextMenuEvent event(QContextMenuEvent::Mouse, point, view.viewport()->mapToGlobal(point));
    QApplication::sendEvent(view.viewport(), &event);
}

void Rig::press(const QKeySequence& keys) {
    QWidget* popup = QApplication::activePopupWidget();
    QTest::keySequence(popup ? popup : QApplication::focusWidget(), keys);
}

void Rig::type(const QString& text) {
    QTest::keyClicks(QApplication::focusWidget(), text);
}

bool Rig::choose(const QString& text) {
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    for (QAction* action : menu ? menu->actions() : QList<QAction*>()) {
        if (action->text().remove(u'&') != text || !action->isEnabled())
            continue;
        const QMenu* submenu = action->menu();
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
        return !submenu || waitUntil([&] { return QApplication::activePopupWidget() == submenu; });
    }
    return false;
}

} // namespace nos::test
