#include "app/cli/commands.h"
#include "app/mpi/rank_runner.h"
#include "app/mpi/worker.h"

#include <filesystem>

int main(int argc, char** argv) {
    using namespace nos;
    const mpi::Ranks ranks(argc, argv);
    if (ranks.own() != 0) {
        mpi::work();
        return 0;
    }
    mpi::RankRunner runner(ranks);
    cli::Command synth = cli::synthCommand(ranks.count() > 1 ? &runner : nullptr);
    synth.examples = {"mpirun -n 3 nos-mpi synth offices.nos --out offices.json"};
    synth.run = [&ranks, run = synth.run](const cli::Arguments& arguments) {
        if (arguments.text("MODEL") == "-")
            throw cli::UsageError("Every rank reads the model, so it must be a file and not standard input.");
        ranks.tellWorkers(mpi::Tag::Open, std::filesystem::absolute(arguments.text("MODEL")));
        return run(arguments);
    };
    const int exitCode = cli::runProgram(argc, argv, {&synth, 1}, "nos-mpi");
    if (!runner.hearFromAll())
        mpi::abortAll(exitCode);
    ranks.tellWorkers(mpi::Tag::Quit);
    return exitCode;
}
