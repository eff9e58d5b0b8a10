#pragma once

#include "core/export/export.h"
#include "tests/core/control/designed.h"

#include <QTemporaryDir>

namespace nos::test {

/// A model whose names are all the wrong ones, with symbols, decimals, uneven values and a controller that has to be
/// told its plant's initial state.
Designed designedHostile();

/// Two counters of one type with a shared control. "tie" must be told their initial state, and wins only where they
/// start equal; "watch" drives nothing, and speaks of one of them too; "rest" settles a third.
Designed designedJoint();

/// A temporary folder to export to and run tools in.
class Workbench {
public:
    struct Output {
        int exitCode = -1;
        std::string text; ///< both streams
    };

    std::vector<ExportedFile> add(const Designed& made, std::string_view format, std::optional<GoalId> only = {});
    void write(const std::string& name, const std::string& text);
    Output run(const QString& program, const QStringList& arguments) const;

private:
    QTemporaryDir folder_;
};

} // namespace nos::test
