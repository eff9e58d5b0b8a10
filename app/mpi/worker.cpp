#include "app/mpi/worker.h"

#include "app/mpi/messages.h"
#include "core/io/network_file.h"
#include "core/network/network_storage.h"
#include "core/synthesis/game_task.h"
#include "core/synthesis/task_bytes.h"

#include <csignal>
#include <future>

namespace nos::mpi {
namespace {

constexpr std::chrono::milliseconds timeBetweenPolls{20};

class Worker {
public:
    void open(const std::string& path) {
        try {
            LoadedNetwork loaded = loadNetwork(path);
            network_ = std::move(loaded.network);
            realModel_ = std::move(loaded.realModel);
            fingerprint_ = fingerprint(*network_);
        } catch (const std::exception& error) {
            // The leader reports a faulty model itself, and then sends no task.
            failure_ = error.what();
        }
    }

    void cancel() { stop_.request_stop(); }

    void play(const std::string& message) {
        auto playing = std::async(std::launch::async, [&] { return outcomeOf(message); });
        // While a task is out, all that the leader can say is Cancel.
        while (playing.wait_for(timeBetweenPolls) != std::future_status::ready) {
            if (receive({}))
                cancel();
        }
        ByteWriter bytes;
        put(bytes, playing.get());
        send(0, Tag::Outcome, bytes.bytes());
    }

private:
    /// Gives the network the cells that the leader has refined it to.
    void takeCells(ByteReader& bytes) {
        std::vector<CellCount> cells = network_ ? network_->storage->cells : std::vector<CellCount>();
        cells.resize(bytes.next<std::size_t>());
        for (CellCount& count : cells) {
            std::string formula;
            const auto number = bytes.next<double>();
            bytes.getList(formula);
            count.cells = formula.empty() ? Quantity(number) : Quantity::of(formula);
        }
        if (!realModel_ || cells == network_->storage->cells)
            return;
        Model model = *realModel_;
        setCells(model, cells);
        if (auto network = compile(model).network) {
            network_ = std::move(network);
            fingerprint_ = fingerprint(*network_);
        }
    }

    GameOutcome outcomeOf(const std::string& message) {
        ByteReader bytes(message);
        std::string expected;
        std::optional<double> seconds;
        GameTask task;
        bytes.getList(expected);
        takeCells(bytes);
        bytes.getOptional(seconds);
        const Budget budget = Budget(stop_.get_token()).withMemory(bytes.next<std::size_t>());
        get(bytes, task);
        if (expected != fingerprint_)
            return {.fault =
                        Problem{"Every rank must find the same model at this path, and one does not. " + failure_}};
        return playTask(*network_, task, seconds ? budget.withSeconds(*seconds) : budget);
    }

    std::shared_ptr<const Network> network_;
    std::shared_ptr<const Model> realModel_;
    std::string fingerprint_;
    std::string failure_;
    std::stop_source stop_;
};

} // namespace

void work() {
    // A scheduler signals every rank. The leader answers for all, and writes what was found.
    std::signal(SIGINT, SIG_IGN);
    std::signal(SIGTERM, SIG_IGN);
    Worker worker;
    for (;;) {
        const auto message = receive(std::chrono::seconds(1));
        if (!message)
            continue;
        if (message->tag == Tag::Quit)
            return;
        if (message->tag == Tag::Open)
            worker.open(message->bytes);
        else if (message->tag == Tag::Task)
            worker.play(message->bytes);
        else
            worker.cancel();
    }
}

} // namespace nos::mpi
