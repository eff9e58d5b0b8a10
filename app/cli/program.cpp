#include "app/cli/command.h"
#include "app/cli/files.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <csignal>

namespace nos::cli {
namespace {

std::string exampleText(const std::vector<std::string>& examples) {
    return examples.empty() ? std::string() : "Examples:\n  " + joined(examples, "\n  ");
}

std::string programFooter(std::span<const Command> commands, const std::string& program) {
    std::vector<std::string> examples;
    for (const Command& command : commands) {
        if (!command.examples.empty())
            examples.push_back(command.examples[0]);
    }
    return exampleText(examples) +
           "\n\nExit codes: 0 solved, valid or verified; 1 partial, unsolved or not verified;\n" +
           "2 bad input or usage; 3 undecided.\n\"" + program + " COMMAND --help\" describes a command.";
}

void describe(CLI::App& app, const Command& command) {
    CLI::App* sub = app.add_subcommand(command.name, command.summary);
    sub->group("Commands")->footer(exampleText(command.examples));
    for (const Parameter& parameter : command.parameters) {
        const bool isFlag = parameter.name.starts_with('-') && parameter.valueName.empty();
        CLI::Option* option = isFlag ? sub->add_flag(parameter.name)->disable_flag_override()
                                     : sub->add_option(parameter.name == "--out" ? "-o,--out" : parameter.name)
                                           ->type_name(parameter.valueName)
                                           ->take_last();
        option->description(parameter.help)->required(parameter.isRequired);
    }
}

Arguments argumentsOf(const CLI::App& sub, const Command& command) {
    Arguments arguments;
    for (const Parameter& parameter : command.parameters) {
        if (const CLI::Option* option = sub.get_option(parameter.name); option->count() > 0)
            arguments.set(parameter.name, option->results().back());
    }
    return arguments;
}

/// The parser would first complain of what is missing, which a misspelt word often causes.
void refuseUnknownWords(const CLI::App& app, std::span<const Command> commands, const Command* chosen) {
    const std::vector<std::string> unknown = app.remaining(true);
    if (unknown.empty())
        return;
    std::vector<std::string_view> known;
    if (chosen) {
        for (const Parameter& parameter : chosen->parameters)
            known.emplace_back(parameter.name);
    } else {
        for (const Command& command : commands)
            known.emplace_back(command.name);
    }
    const std::string kind = unknown[0].starts_with('-') ? "Unknown option "
                             : chosen                    ? "Unexpected "
                                                         : "Unknown command ";
    throw UsageError(kind + inQuotes(unknown[0]) + "." + suggestion(unknown[0], known));
}

/// Last first, as the parser takes them. "help COMMAND" is "COMMAND --help".
std::vector<std::string> wordsToParse(int argc, const char* const* argv) {
    std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
    if (!words.empty() && words.front() == "help") {
        std::erase(words, "help");
        words.resize(std::min<std::size_t>(words.size(), 1));
        words.emplace_back("--help");
    }
    std::ranges::reverse(words);
    return words;
}

/// `called` becomes the program's name and the command's, once that is known.
ExitCode parseAndRun(int argc, const char* const* argv, std::span<const Command> commands, std::string& called) {
    CLI::App app("NoS Studio designs controllers for networks of finite-state systems.", called);
    app.set_version_flag("--version", called + " " + NOS_VERSION, "Print the version and exit");
    app.require_subcommand(0, 1);
    app.get_formatter()->column_width(28);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.get_formatter()->label("Positionals", "Arguments");
    app.get_formatter()->label("REQUIRED", "(required)");
    for (const Command& command : commands)
        describe(app, command);
    app.footer(programFooter(commands, called));

    std::string fault;
    try {
        app.parse(wordsToParse(argc, argv));
    } catch (const CLI::Success& request) {
        if (app.get_subcommands().empty())
            refuseUnknownWords(app, commands, nullptr);
        app.exit(request);
        return ExitCode::Success;
    } catch (const CLI::ParseError& error) {
        fault = error.what();
        if (const std::size_t count = fault.find(": 1 required "); count != std::string::npos)
            fault = fault.substr(0, count) + " needs a value";
    }
    const auto found = std::ranges::find_if(commands, [&](const Command& one) { return app.got_subcommand(one.name); });
    const Command* chosen = found == commands.end() ? nullptr : &*found;
    if (chosen)
        called += " " + chosen->name;
    if (!fault.empty()) {
        refuseUnknownWords(app, commands, chosen);
        throw UsageError(fault + ".");
    }
    if (!chosen) {
        printError(app.help());
        return ExitCode::BadInput;
    }
    return chosen->run(argumentsOf(*app.get_subcommand(chosen->name), *chosen));
}

/// Explains the exception that is being handled.
ExitCode explainFailure(const std::string& called) {
    const auto say = [&](const std::string& message) { printError(called + ": " + message + "\n"); };
    try {
        throw;
    } catch (const UsageError& error) {
        say(error.what() + ("\nSee \"" + called + " --help\"."));
    } catch (const FileError& error) {
        printError(error.report());
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems())
            say(problem.message);
    } catch (const OutOfBudget& error) {
        say("Stopped: " + std::string(error.what()) + ".");
        return ExitCode::Undecided;
    } catch (const std::bad_alloc&) {
        say("Stopped: the limit of this process's memory was reached.");
        return ExitCode::Undecided;
    } catch (const std::exception& error) {
        say(error.what());
    } catch (...) {
        say("Stopped by a fault of unknown kind.");
    }
    return ExitCode::BadInput;
}

} // namespace

int runProgram(int argc, const char* const* argv, std::span<const Command> commands, std::string_view program) {
    // Past a cap on the size of files, a write then fails with a message.
    std::signal(SIGXFSZ, SIG_IGN);
    std::string called(program);
    try {
        const ExitCode code = parseAndRun(argc, argv, commands, called);
        flushOutput();
        return static_cast<int>(code);
    } catch (...) {
        return static_cast<int>(explainFailure(called));
    }
}

} // namespace nos::cli
