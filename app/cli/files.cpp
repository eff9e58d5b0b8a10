#include "app/cli/files.h"

#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/io/atomic_file.h"
#include "core/io/result_cells.h"
#include "core/io/result_file.h"

#include <sys/stat.h>
#include <unistd.h>

#include <fstream>

namespace nos::cli {
namespace {

constexpr const char* standardOutput = "/dev/stdout";

std::string placeOf(const std::string& path, const Problem& problem) {
    return path + (problem.line == 0 ? "" : ":" + std::to_string(problem.line));
}

void printWarnings(const std::string& path, std::span<const Problem> warnings) {
    // Alike controllers can have thousands.
    constexpr std::size_t mostPrinted = 20;
    for (const Problem& warning : warnings.first(std::min(warnings.size(), mostPrinted)))
        printError(placeOf(path, warning) + ": warning: " + warning.message + "\n");
    if (warnings.size() > mostPrinted)
        printError(path + ": warning: and " + formatCount(warnings.size() - mostPrinted) + " more.\n");
}

} // namespace

std::string FileError::report() const {
    std::string text;
    for (const Problem& problem : problems())
        text += placeOf(path_, problem) + ": " + problem.message + "\n";
    return text;
}

void printNotes(const std::string& path, std::span<const std::string> notes) {
    for (const std::string& note : notes)
        printError(std::string(path).append(": warning: ").append(note).append("\n"));
}

std::filesystem::path inputPath(const std::string& path) {
    return path == "-" ? "/dev/stdin" : path;
}

LoadedNetwork openNetwork(const std::string& path, const Budget& budget, Warnings warnings, Model* source) {
    ProgressLine progress;
    const auto onProgress = [&](double share) {
        progress.show(share < 1 ? "Reading: " + std::to_string(static_cast<int>(share * 100)) + "%" : "Validating");
    };
    LoadedNetwork loaded =
        whileReading(path, [&] { return loadNetwork(inputPath(path), budget, onProgress, warnings, source); });
    progress.clear();
    printNotes(path, loaded.notes);
    printWarnings(path, loaded.warnings);
    return loaded;
}

Result openResult(const std::string& path, LoadedNetwork& loaded, const Budget& budget) {
    LoadedResult found = whileReading(
        path, [&] { return loadResultWithCells(inputPath(path), loaded.realModel.get(), loaded.network, budget); });
    if (!found.changed.empty())
        printError(path + ": note: using the cells that it was made for: " +
                   printableSentence(describeCells(found.changed)) + ".\n");
    loaded.network = std::move(found.network);
    return std::move(found.result);
}

std::optional<std::filesystem::path> outputPath(const Arguments& arguments, const std::vector<std::string_view>& inputs,
                                                Content content) {
    if (!arguments.has("--out"))
        return std::nullopt;
    const std::string path = arguments.text("--out");
    if (path == "-")
        return standardOutput;
    for (const std::string_view input : inputs) {
        if (std::error_code error; std::filesystem::equivalent(path, arguments.text(input), error))
            throw UsageError("--out names the same file as " + std::string(input) + ", which would be lost.");
    }
    if (content != Content::Model && holdsModel(path))
        throw UsageError("--out names " + path + ", which holds a model that would be lost. Choose another file.");
    checkWritable(path);
    return path;
}

bool holdsModel(const std::filesystem::path& path) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored))
        return false;
    // Without spaces, zeros and byte-order marks, every encoding and layout reads alike.
    constexpr std::string_view ofModel = R"("format":"nos/)";
    constexpr std::string_view ofResult = R"("format":"nos-result/)";
    std::ifstream file(path, std::ios::binary);
    std::string last;
    for (char byte = 0; file.get(byte);) {
        if (static_cast<signed char>(byte) <= ' ')
            continue;
        if (last.empty() && byte != '{')
            return false;
        last += byte;
        if (last.ends_with(ofModel) || last.ends_with(ofResult))
            return last.ends_with(ofModel);
        if (last.size() > 4096)
            last.erase(0, last.size() - ofResult.size());
    }
    return !last.empty() && lowerCase(path.extension().string()) == ".nos";
}

bool isStandardOutput(const std::filesystem::path& path) {
    struct stat file {};
    struct stat output {};
    return path == standardOutput ||
           (stat(path.c_str(), &file) == 0 && fstat(STDOUT_FILENO, &output) == 0 && file.st_dev == output.st_dev &&
            file.st_ino == output.st_ino && path != "/dev/null");
}

void deliverModel(const Model& model, const std::optional<std::filesystem::path>& path) {
    saveModel(model, path.value_or(standardOutput));
    if (path && !isStandardOutput(*path))
        print("Wrote " + path->string() + ": " + counted(model.systems.size(), "system") + ", " +
              counted(model.connections.size(), "connection") + ", " + counted(model.controllers.size(), "controller") +
              ".\n");
}

} // namespace nos::cli
