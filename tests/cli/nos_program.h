#pragma once

#include "tests/support/scratch_folder.h"

#include <QJsonObject>
#include <QProcess>

namespace nos::test {

struct ProgramRun {
    int exitCode = -1; ///< stays -1 if the program crashed or hung
    std::string out;
    std::string errors;
};

/// The real `nos`, in a scratch folder of its own.
class NosProgram {
public:
    ProgramRun run(const std::vector<std::string>& arguments, std::string_view input = {});

    /// The two halves of run(), for a test that steps in while the program runs.
    QProcess& start(const std::vector<std::string>& arguments);
    ProgramRun finish();

    /// Caps a resource, such as RLIMIT_AS, in later runs.
    void limit(int resource, std::size_t most);
    QJsonObject json(std::string_view name) const;

    ScratchFolder folder;

private:
    QProcess process_;
};

/// A model under tests/data/cases, such as "examples/ring-8".
std::string casePath(std::string_view name);

} // namespace nos::test
