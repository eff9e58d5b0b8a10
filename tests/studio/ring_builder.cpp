#include "tests/studio/ring_builder.h"

namespace nos::test {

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
    addSystem("room1");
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
    clickNode("heater1");
    typeOver("pattern", "19, 21, 18, 17, 19, 20\n");
}

void RingBuilder::nameNetwork() {
    user().press(Qt::CTRL | Qt::Key_1);
    user().press(Qt::Key_Escape);
    typeOver("name", "Ring of 8 rooms\n");
}

} // namespace nos::test
