#include "app/mpi/messages.h"

#include <mpi.h>

#include <algorithm>
#include <thread>

namespace nos::mpi {
namespace {

/// MPI counts in ints, so a message goes in pieces, and ends with the first piece that is shorter than this.
constexpr std::size_t fullPiece = std::size_t{1} << 30U;

} // namespace

Ranks::Ranks(int& argc, char**& argv) {
    int granted = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &granted);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_);
    MPI_Comm_size(MPI_COMM_WORLD, &count_);
}

Ranks::~Ranks() {
    MPI_Finalize();
}

void Ranks::tellWorkers(Tag tag, const std::string& bytes) const {
    for (int rank = 1; rank < count_; ++rank)
        send(rank, tag, bytes);
}

void abortAll(int exitCode) {
    MPI_Abort(MPI_COMM_WORLD, exitCode);
}

void send(int rank, Tag tag, const std::string& bytes) {
    for (std::size_t sent = 0; sent <= bytes.size(); sent += fullPiece) {
        const auto size = static_cast<int>(std::min(fullPiece, bytes.size() - sent));
        MPI_Send(bytes.data() + sent, size, MPI_CHAR, rank, static_cast<int>(tag), MPI_COMM_WORLD);
    }
}

std::optional<Message> receive(std::chrono::microseconds patience) {
    const auto end = std::chrono::steady_clock::now() + patience;
    MPI_Status status{};
    for (std::chrono::microseconds nap{10};; nap = std::min(2 * nap, std::chrono::microseconds{1000})) {
        int hasArrived = 0;
        MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &hasArrived, &status);
        if (hasArrived != 0)
            break;
        if (std::chrono::steady_clock::now() >= end)
            return std::nullopt;
        std::this_thread::sleep_for(nap);
    }
    Message message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG)};
    for (int size = fullPiece; size == fullPiece;) {
        MPI_Probe(message.rank, static_cast<int>(message.tag), MPI_COMM_WORLD, &status);
        MPI_Get_count(&status, MPI_CHAR, &size);
        const std::size_t before = message.bytes.size();
        message.bytes.resize(before + static_cast<std::size_t>(size));
        MPI_Recv(&message.bytes[before], size, MPI_CHAR, message.rank, static_cast<int>(message.tag), MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
    }
    return message;
}

} // namespace nos::mpi
