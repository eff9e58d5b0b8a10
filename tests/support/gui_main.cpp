#include "tests/support/paths.h"
#include "tests/support/suites.h"

#include <QApplication>
#include <QTemporaryDir>

int main(int argc, char** argv) {
    // Tests need no display, and must not touch the user's settings or recovery files.
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("NOS_TEST_PLATFORM", "offscreen").toUtf8());
    qputenv("NOS_GRAPHVIZ", nos::test::programPath("nos-graphviz").c_str());
    qputenv("NOS_SBML", nos::test::programPath("nos-sbml").c_str());
    const QApplication application(argc, argv);
    return nos::test::runSuites(argc, argv);
}
