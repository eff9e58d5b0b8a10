#include "tests/core/export/workbench.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

using namespace nos;
using namespace nos::test;

/// Programs that people wrote against exported C.
class CInterfaceTest : public QObject {
    Q_OBJECT

    /// Returns the arguments that compile them.
    static QStringList addProgram(Workbench& bench, const std::string& model, const std::string& main) {
        bench.write("main.c", main);
        return {"main.c", QString::fromStdString(bench.add(designedPitfall(model), "c").at(1).name), "-o", "program"};
    }

    static std::string outputOf(const std::string& model, const std::string& main) {
        Workbench bench;
        const std::string complaints = bench.run("gcc", addProgram(bench, model, main)).text;
        return complaints + bench.run("./program", {}).text;
    }

private slots:
    void anInputAndAnOutputMayShareAName() {
        NOS_VERIFY_CONTAINS(outputOf("c-same-port-name", contentOf(dataPath("pitfalls/c-same-port-name.c"))),
                            "emits stop");
    }

    void constantsKeepTheirSignsAndTheirOldNames() {
        QCOMPARE(outputOf("signed-constants", R"c(#include "motor_controllers.h"
            #include <stdio.h>
            int main(void) {
                printf("%d%d%d%d ", MOTOR_C_P_U_MINUS_1, MOTOR_C_P_U_PLUS_1, MOTOR_C_P_V_MINUS_5V, MOTOR_C_P_V_PLUS_5V);
                printf("%d%d%d%d", MOTOR_C_P_U_1, MOTOR_C_P_U_1_2, MOTOR_C_P_V_5V, MOTOR_C_P_V_5V_2);
            })c"),
                 "0201 0201");
        NOS_VERIFY_CONTAINS(Workbench().add(designedPitfall("signed-constants"), "c").at(0).text,
                            "MOTOR_C_P_U_1 = 0, /* old name for -1 */");
    }

    void readingsMatchWhereADoubleHas32Bits() {
        const std::string main = contentOf(dataPath("pitfalls/avr-main.c"));
        const std::string noFault(17, 'o');
        NOS_VERIFY_CONTAINS(outputOf("avr-double", main), noFault);
        Workbench bench;
        const auto built =
            bench.run("avr-gcc", QStringList{"-mmcu=atmega328p", "-Os"} + addProgram(bench, "avr-double", main));
        QVERIFY2(built.exitCode == 0, built.text.c_str());
        NOS_VERIFY_CONTAINS(bench.run("simavr", {"-m", "atmega328p", "-f", "16000000", "program"}).text, noFault);
    }
};

NOS_TEST(CInterfaceTest)
#include "c_interface_test.moc"
