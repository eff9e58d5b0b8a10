#include "app/cli/commands.h"

int main(int argc, char** argv) {
    using namespace nos::cli;
    const std::vector<Command> commands{
        checkCommand(),  synthCommand(), explainCommand(), verifyCommand(),  simulateCommand(),
        exportCommand(), tableCommand(), importCommand(),  exampleCommand(),
    };
    return runProgram(argc, argv, commands);
}
