#pragma once

#include <cstdint>
#include <functional>

namespace nos {

/// How far one large game has come.
struct GameProgress {
    enum class Stage : std::uint8_t {
        Moves,   ///< `done` of `total` states have theirs worked out
        Solving, ///< `done` of `total` states are decided so far, and the rest may never be
    };

    Stage stage = Stage::Moves;
    std::uint64_t done = 0;
    std::uint64_t total = 0;
};

/// What a large game may use. Its answer does not depend on it.
struct GameAids {
    unsigned threads = 1;
    std::function<void(GameProgress)> onProgress; ///< called by the thread that asked the question
};

} // namespace nos
