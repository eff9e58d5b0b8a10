#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

/// A command is described by plain values, so that only program.cpp needs the parser's library.
namespace nos::cli {

enum class ExitCode : std::uint8_t { Success = 0, Failure = 1, BadInput = 2, Undecided = 3 };

/// The command line asks for something that makes no sense.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct Parameter {
    std::string name;      ///< "MODEL" stands by its place, and "--out" is an option
    std::string valueName; ///< such as "FILE"; empty for a flag, or for a parameter that stands by its place
    std::string help;
    bool isRequired = false;
};

/// What the user gave, by Parameter::name. A value that does not fit throws UsageError.
class Arguments {
public:
    void set(std::string name, std::string value) { values_[std::move(name)] = std::move(value); }

    bool has(std::string_view name) const { return values_.contains(name); }
    /// Empty if it was not given.
    std::string text(std::string_view name) const;
    std::optional<std::uint64_t> count(std::string_view name, std::uint64_t least, std::uint64_t most) const;
    /// Not negative.
    std::optional<double> number(std::string_view name) const;
    /// The index of the word that was given.
    std::optional<std::size_t> choice(std::string_view name, const std::vector<std::string_view>& words) const;

private:
    [[noreturn]] void refuse(std::string_view name, const std::string& wanted) const;

    std::map<std::string, std::string, std::less<>> values_;
};

struct Command {
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters;
    std::vector<std::string> examples; ///< whole command lines, for --help
    /// May throw anything: the user gets a message and the fitting exit code.
    std::function<ExitCode(const Arguments&)> run;
};

/// Runs the command that the arguments name, and returns the exit code. Never throws.
int runProgram(int argc, const char* const* argv, std::span<const Command> commands, std::string_view program = "nos");

} // namespace nos::cli
