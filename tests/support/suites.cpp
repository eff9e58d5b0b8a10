#include "tests/support/suites.h"

#include <QTest>

#include <filesystem>
#include <map>

namespace nos::test {
namespace {

auto& suites() {
    static std::map<std::string, std::function<std::unique_ptr<QObject>()>> byName;
    return byName;
}

} // namespace

bool registerSuite(const char* file, std::function<std::unique_ptr<QObject>()> make) {
    return suites().emplace(std::filesystem::path(file).stem().string(), std::move(make)).second;
}

int runSuites(int argc, char** argv) {
    if (argc > 1 && argv[1][0] != '-') {
        const auto found = suites().find(argv[1]);
        if (found == suites().end()) {
            qCritical("There is no suite named %s", argv[1]);
            return 2;
        }
        argv[1] = argv[0];
        return QTest::qExec(found->second().get(), argc - 1, argv + 1);
    }
    int failures = 0;
    for (const auto& entry : suites())
        failures += QTest::qExec(entry.second().get(), argc, argv);
    return failures == 0 ? 0 : 1;
}

} // namespace nos::test
