#pragma once

#include "app/cli/command.h"

namespace nos {
class GameRunner;
}

/// One source file for each command. To add one, declare it here and list it in main.cpp.
namespace nos::cli {

Command checkCommand();
/// `runner` plays the games; null is this process's threads.
Command synthCommand(GameRunner* runner = nullptr);
Command explainCommand();
Command verifyCommand();
Command simulateCommand();
Command exportCommand();
Command tableCommand();
Command importCommand();
Command exampleCommand();

} // namespace nos::cli
