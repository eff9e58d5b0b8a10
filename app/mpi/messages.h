#pragma once

#include <chrono>
#include <optional>
#include <string>

/// All that ranks say to one another. Rank 0 leads; only a process's main thread uses these.
namespace nos::mpi {

enum class Tag : int {
    Open,    ///< to a worker: the path of the model
    Task,    ///< to a worker: the network's fingerprint, a budget and a GameTask
    Cancel,  ///< to a worker: end the task at hand, and any later one
    Quit,    ///< to a worker
    Outcome, ///< to the leader: a GameOutcome
};

struct Message {
    int rank = 0;
    Tag tag = Tag::Quit;
    std::string bytes;
};

/// MPI, from start to end.
class Ranks {
public:
    Ranks(int& argc, char**& argv);
    ~Ranks();
    Ranks(const Ranks&) = delete;
    Ranks& operator=(const Ranks&) = delete;

    int own() const { return own_; }
    int count() const { return count_; }
    void tellWorkers(Tag tag, const std::string& bytes = {}) const;

private:
    int own_ = 0;
    int count_ = 1;
};

/// Ends every rank at once.
void abortAll(int exitCode);
void send(int rank, Tag tag, const std::string& bytes = {});
/// Waits up to `patience`. It sleeps meanwhile, where MPI's own waiting would keep a core from playing games.
std::optional<Message> receive(std::chrono::microseconds patience);

} // namespace nos::mpi
