#pragma once

#include "app/cli/command.h"
#include "core/control/result.h"
#include "core/io/network_file.h"

/// The files that commands name, opened so that every problem says which file and line it is in.
namespace nos::cli {

class FileError : public InputError {
public:
    FileError(std::string path, std::vector<Problem> problems)
        : InputError(std::move(problems)), path_(std::move(path)) {}
    /// One line for each problem, as compilers write them: "ring.nos:12: ...".
    std::string report() const;

private:
    std::string path_;
};

/// Runs `job`, and blames the file for any InputError. `lines` locates faults that design or simulation meets late.
template <typename Job>
auto inFile(const std::string& path, Job job, const LineMap& lines = {}) {
    try {
        return job();
    } catch (const FileError&) {
        throw;
    } catch (const InputError& error) {
        std::vector<Problem> problems = error.problems();
        lines.locate(problems);
        throw FileError(path, std::move(problems));
    }
}

/// As inFile(). A file too large for the memory is bad input, whereas a game too large is undecided.
template <typename Job>
auto whileReading(const std::string& path, Job job) {
    try {
        return inFile(path, job);
    } catch (const std::bad_alloc&) {
        throw FileError(path, {{"Reading the file needs more than the limit of this process's memory."}});
    }
}

/// To standard error.
void printNotes(const std::string& path, std::span<const std::string> notes);

/// These throw FileError and OutOfBudget. The path "-" is standard input.
LoadedNetwork openNetwork(const std::string& path, const Budget& budget = {}, Warnings warnings = Warnings::Skip,
                          Model* source = nullptr);
/// If the result was made for other cells than the model has, `loaded` gets the network with those.
Result openResult(const std::string& path, LoadedNetwork& loaded, const Budget& budget = {});
std::filesystem::path inputPath(const std::string& path);

enum class Content : std::uint8_t { Model, Other };

/// The file that --out names, if it is given; "-" is standard output. Throws, before any work is done, if the file
/// cannot be written, is one that the parameters `inputs` name, or holds a model and would get something else.
std::optional<std::filesystem::path> outputPath(const Arguments& arguments, const std::vector<std::string_view>& inputs,
                                                Content content = Content::Other);
/// Also one with faults.
bool holdsModel(const std::filesystem::path& path);
bool isStandardOutput(const std::filesystem::path& path);

/// Saves a model and says so; with no path, prints it.
void deliverModel(const Model& model, const std::optional<std::filesystem::path>& path);

} // namespace nos::cli
