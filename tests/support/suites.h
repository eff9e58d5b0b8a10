#pragma once

#include <QObject>

#include <functional>
#include <memory>

namespace nos::test {

/// Makes a suite known under the stem of its source file.
bool registerSuite(const char* file, std::function<std::unique_ptr<QObject>()> make);

/// Runs the suite that the first argument names, passing the rest to Qt Test; with no such argument, runs all.
int runSuites(int argc, char** argv);

} // namespace nos::test

#define NOS_TEST(Suite)                                                                                                \
    [[maybe_unused]] static const bool is##Suite##Registered =                                                         \
        nos::test::registerSuite(__FILE__, [] { return std::make_unique<Suite>(); });
