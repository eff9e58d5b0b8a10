#include "tests/studio/ring_builder.h"

#include "tests/widgets/canvas/probe.h"
#include "widgets/canvas/network_view.h"

#include <QAbstractButton>
#include <QScrollArea>
#include <QTest>

namespace nos::test {

void RingBuilder::startNetwork() {
    click("New network");
}

void RingBuilder::makeLookup() {
    click("addLookup", "phi\n");
    typeOver("columnName0", "v\n0..2\n");
    click("addColumn", "delta\n-4..4\n");
    const QString values = "-2 -2 -1 -1 -1 0 0 0 1 "
                           "-2 -1 -1 0 0 0 1 1 2 "
                           "-1 -1 0 1 1 2 2 3 3 ";
    click("editLookupValues", QString(values).replace(u' ', u'\n'));
}

void RingBuilder::makeRoom() {
    QWidget* canvas = user_.window().editor().networkView()->viewport();
    QTest::mouseClick(canvas, Qt::LeftButton);
    QTest::mouseDClick(canvas, Qt::LeftButton);
    typeAndCount("room1\n");
    typeOver("variableValues0", "15..22\n");
    typeOver("inputName0", "v\n0..2\n");
    click("addInput", "left\n15..22\n");
    click("addInput", "right\n15..22\n");
    typeOver("typeInitial", "19\n");
    typeOver("nextFormula0", "clamp(x + phi(v, clamp(left + right - 2*x, -4, 4)), 15, 22)\n");
}

void RingBuilder::addHeater() {
    click("Add Controller");
    typeOver("name", "heater1\n");
    typeOver("accuracy", "1.5\n");
}

void RingBuilder::openReplicate() {
    click("Replicate…");
    find("replicateConfirm");
}

void RingBuilder::confirmReplicate() {
    click("replicateConfirm");
}

void RingBuilder::scheduleFirstRoom() {
    const ui::NetworkView* view = user_.window().editor().networkView();
    const std::optional<QPoint> heater = nodePoint(*view, "heater1");
    if (!heater || !view->viewport()->rect().contains(*heater))
        throw std::runtime_error("heater1 is not in sight.");
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, *heater);
    typeAndCount({});
    typeOver("pattern", "19, 21, 18, 17, 19, 20\n");
}

void RingBuilder::nameNetwork() {
    user_.press(Qt::CTRL | Qt::Key_1);
    user_.press(Qt::Key_Escape);
    typeOver("name", "Ring of 8 rooms\n");
}

QWidget& RingBuilder::find(const QString& name) {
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

void RingBuilder::click(const QString& name, const QString& typed) {
    QTest::mouseClick(&find(name), Qt::LeftButton);
    typeAndCount(typed);
}

void RingBuilder::typeOver(const QString& field, const QString& typed) {
    QTest::mouseClick(dynamic_cast<QAbstractScrollArea&>(find(field)).viewport(), Qt::LeftButton);
    user_.press(Qt::CTRL | Qt::Key_A);
    typeAndCount(typed);
}

void RingBuilder::typeAndCount(const QString& typed) {
    ++actionCount_;
    user_.type(typed);
    if (!user_.waitUntilIdle())
        throw std::runtime_error("The editor stays busy.");
}

} // namespace nos::test
