#include "tests/cli/nos_program.h"

#include "tests/support/paths.h"

#include <QJsonDocument>

#include <sys/resource.h>

namespace nos::test {

ProgramRun NosProgram::run(const std::vector<std::string>& arguments, std::string_view input) {
    start(arguments).write(input.data(), static_cast<qint64>(input.size()));
    return finish();
}

QProcess& NosProgram::start(const std::vector<std::string>& arguments) {
    QStringList words;
    for (const std::string& argument : arguments)
        words << QString::fromStdString(argument);
    process_.setWorkingDirectory(folder.path().c_str());
    process_.start(programPath("nos").c_str(), words);
    return process_;
}

ProgramRun NosProgram::finish() {
    constexpr int patienceMilliseconds = 300'000;
    process_.closeWriteChannel();
    if (!process_.waitForFinished(patienceMilliseconds) && process_.state() != QProcess::NotRunning) {
        process_.kill();
        process_.waitForFinished();
    }
    const bool hasExited = process_.error() != QProcess::FailedToStart && process_.exitStatus() == QProcess::NormalExit;
    return {hasExited ? process_.exitCode() : -1, process_.readAllStandardOutput().toStdString(),
            process_.readAllStandardError().toStdString()};
}

void NosProgram::limit(int resource, std::size_t most) {
    process_.setChildProcessModifier([=] {
        const rlimit cap{most, most};
        setrlimit(resource, &cap);
    });
}

QJsonObject NosProgram::json(std::string_view name) const {
    return QJsonDocument::fromJson(QByteArray::fromStdString(contentOf(folder.path(name)))).object();
}

std::string casePath(std::string_view name) {
    return dataPath("cases/" + std::string(name) + ".nos");
}

} // namespace nos::test
