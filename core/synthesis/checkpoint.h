#pragma once

#include "core/synthesis/game_task.h"

#include <filesystem>
#include <unordered_map>

namespace nos {

/// Writes each finished game to a file, and takes from there those that an earlier run finished. The file is scratch:
/// one from another model or another version of the program is begun anew.
class Checkpoint final : public GameRunner {
public:
    /// The other games go to `runner`. Throws InputError if the file cannot be opened, is in use, or is no checkpoint.
    Checkpoint(std::filesystem::path path, const Network& network, GameRunner& runner);
    ~Checkpoint() override;
    Checkpoint(const Checkpoint&) = delete;
    Checkpoint& operator=(const Checkpoint&) = delete;

    void reportTo(const std::function<void(GameProgress)>& onProgress) override { runner_.reportTo(onProgress); }
    void run(const Network& network, std::span<const GameTask> tasks, const Budget& budget, const Done& done) override;

    /// What the user should know, as sentences.
    std::vector<std::string> notes() const;
    /// Has the file removed, unless the design was cut short and a second run could go on from it.
    void finish(const Result& result);

private:
    void open(const std::string& heading);
    void append(std::string_view bytes);
    void record(const std::string& key, const GameOutcome& outcome);

    std::filesystem::path path_;
    GameRunner& runner_;
    int file_ = -1;
    std::unordered_map<std::string, std::string> earlier_; ///< outcomes, by key
    std::size_t takenCount_ = 0;
    bool hasGames_ = false;
    bool wasForeign_ = false;
    bool isKept_ = false;
    int writeError_ = 0;
};

} // namespace nos
