#include "tests/support/paths.h"
#include "tests/support/suites.h"

#include <QCoreApplication>

int main(int argc, char** argv) {
    qputenv("NOS_GRAPHVIZ", nos::test::programPath("nos-graphviz").c_str());
    qputenv("NOS_SBML", nos::test::programPath("nos-sbml").c_str());
    const QCoreApplication application(argc, argv);
    return nos::test::runSuites(argc, argv);
}
