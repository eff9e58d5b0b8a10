#pragma once

namespace nos::mpi {

/// Plays the games that the leader sends, until it says to quit.
void work();

} // namespace nos::mpi
