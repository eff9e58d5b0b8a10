#include "tests/studio/network_builder.h"

#include "tests/widgets/canvas/probe.h"
#include "widgets/canvas/network_view.h"

#include <QAbstractButton>
#include <QApplication>
#include <QScrollArea>
#include <QTest>

namespace nos::test {

void NetworkBuilder::startNetwork() {
    click("New network");
}

void NetworkBuilder::addSystem(const QString& name, QPoint offset) {
    const bool asksForType = !user_.model().types.empty();
    QTest::mouseClick(&canvas(), Qt::LeftButton, {}, canvas().rect().center() + offset);
    QTest::mouseDClick(&canvas(), Qt::LeftButton, {}, canvas().rect().center() + offset);
    if (asksForType) {
        if (!waitUntil([] { return QApplication::activePopupWidget() != nullptr; }))
            throw std::runtime_error("No type is offered.");
        user_.press(Qt::Key_Return);
    }
    typeAndCount(name + '\n');
}

void NetworkBuilder::clickNode(const std::string& name) {
    QTest::mouseClick(&canvas(), Qt::LeftButton, {},
                      inSight(nodePoint(*user_.window().editor().networkView(), name), name));
    typeAndCount({});
}

void NetworkBuilder::dragLine(const Port& output, const Port& input) {
    const ui::NetworkView& view = *user_.window().editor().networkView();
    const QPoint from = inSight(pinPoint(view, output, true), output.text());
    const QPoint to = inSight(pinPoint(view, input, false), input.text());
    QTest::mousePress(&canvas(), Qt::LeftButton, {}, from);
    QTest::mouseMove(&canvas(), (from + to) / 2);
    QTest::mouseMove(&canvas(), to);
    QTest::mouseRelease(&canvas(), Qt::LeftButton, {}, to);
    typeAndCount({});
}

QWidget& NetworkBuilder::canvas() const {
    return *user_.window().editor().networkView()->viewport();
}

QPoint NetworkBuilder::inSight(std::optional<QPoint> point, const std::string& name) const {
    if (!point || !canvas().rect().contains(*point))
        throw std::runtime_error(name + " is not in sight.");
    return *point;
}

QWidget& NetworkBuilder::find(const QString& name) {
    QWidget* found = nullptr;
    const bool isThere = waitUntil([&] {
        found = findButton(user_.window(), name);
        for (QWidget* widget : user_.window().findChildren<QWidget*>(name))
            if (widget->isVisible())
                found = widget;
        return found && found->isEnabled();
    });
    if (!isThere)
        throw std::runtime_error(name.toStdString() + " is not on the screen.");
    for (QWidget* outer = found->parentWidget(); outer; outer = outer->parentWidget())
        if (auto* area = qobject_cast<QScrollArea*>(outer))
            area->ensureWidgetVisible(found);
    return *found;
}

void NetworkBuilder::click(const QString& name, const QString& typed) {
    QTest::mouseClick(&find(name), Qt::LeftButton);
    typeAndCount(typed);
}

void NetworkBuilder::typeOver(const QString& field, const QString& typed) {
    QTest::mouseClick(dynamic_cast<QAbstractScrollArea&>(find(field)).viewport(), Qt::LeftButton);
    user_.press(Qt::CTRL | Qt::Key_A);
    typeAndCount(typed);
}

void NetworkBuilder::typeAndCount(const QString& typed) {
    ++actionCount_;
    user_.type(typed);
    if (!user_.waitUntilIdle())
        throw std::runtime_error("The editor stays busy.");
}

} // namespace nos::test
