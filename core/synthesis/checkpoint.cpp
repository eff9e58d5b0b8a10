#include "core/synthesis/checkpoint.h"

#include "core/base/scramble.h"
#include "core/base/text.h"
#include "core/base/write_all.h"
#include "core/network/signature.h"
#include "core/synthesis/task_bytes.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <set>

namespace nos {
namespace {

constexpr std::string_view checkpointMark = "nos-checkpoint ";
/// Raise it when the bytes of a task or an outcome change, or what they mean.
constexpr int checkpointLayout = 2;

std::uint64_t checksumOf(std::string_view bytes) {
    std::uint64_t sum = scramble(bytes.size() + 1);
    for (std::size_t at = 0; at < bytes.size(); at += sizeof sum) {
        std::uint64_t word = 0;
        std::memcpy(&word, bytes.data() + at, std::min(sizeof word, bytes.size() - at));
        sum = scramble(sum + word);
    }
    return sum;
}

/// Outcomes refer to the states of specifications by number, so these count as they were compiled.
std::string headingFor(const Network& network) {
    std::set<const Specification*> seen;
    std::uint64_t specs = 0;
    for (const Goal& goal : network.goals) {
        if (seen.insert(goal.spec).second)
            specs = scramble(specs + checksumOf(signatureOf(*goal.spec)));
    }
    return std::string(checkpointMark) + std::to_string(checkpointLayout) + " " NOS_VERSION " " + fingerprint(network) +
           " " + std::to_string(specs) + "\n";
}

/// Time limits and the level before's region change only how soon a game is finished.
std::string keyOf(const GameTask& task) {
    ByteWriter bytes;
    put(bytes, GameTask{task.part, task.terms, nullptr, std::nullopt, task.steps});
    bytes.put(task.earlier != nullptr);
    return bytes.take();
}

/// A record is its size, its checksum and its bytes. None at the end, and at one that is torn or damaged.
std::optional<std::string> takeRecord(std::istream& in, std::uint64_t bytesLeft) {
    std::array<std::uint64_t, 2> head{};
    if (!in.read(reinterpret_cast<char*>(head.data()), sizeof head) || head[0] > bytesLeft)
        return std::nullopt;
    std::string bytes(head[0], '\0');
    if (!in.read(bytes.data(), static_cast<std::streamsize>(bytes.size())) || checksumOf(bytes) != head[1])
        return std::nullopt;
    return bytes;
}

} // namespace

Checkpoint::Checkpoint(std::filesystem::path path, const Network& network, GameRunner& runner)
    : path_(std::move(path)), runner_(runner) {
    try {
        open(headingFor(network));
    } catch (...) {
        if (file_ >= 0)
            close(file_);
        throw;
    }
}

Checkpoint::~Checkpoint() {
    if (std::error_code ignored; !hasGames_)
        std::filesystem::remove(path_, ignored);
    close(file_);
}

void Checkpoint::open(const std::string& heading) {
    const auto refuse = [&](const std::string& cause) {
        return InputError("Cannot use " + path_.string() + " as a checkpoint: " + cause + ".");
    };
    constexpr mode_t permissions = 0666;
    file_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, permissions);
    struct stat status {};
    if (file_ < 0 || fstat(file_, &status) != 0)
        throw refuse(std::generic_category().message(errno));
    if (!S_ISREG(status.st_mode))
        throw refuse("it is not a regular file");
    if (flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        throw refuse("another run is using it");

    std::ifstream in(path_, std::ios::binary);
    std::string found(heading.size(), '\0');
    in.read(found.data(), static_cast<std::streamsize>(found.size()));
    if (status.st_size > 0 && !found.starts_with(checkpointMark))
        throw refuse("it holds something else, which would be lost");
    off_t sound = 0;
    if (found == heading) {
        sound = in.tellg();
        while (const auto record = takeRecord(in, static_cast<std::uint64_t>(status.st_size - sound))) {
            ByteReader bytes(*record);
            std::string key;
            bytes.getList(key);
            bytes.getList(earlier_[key]);
            sound = in.tellg();
        }
    }
    hasGames_ = !earlier_.empty();
    wasForeign_ = status.st_size > 0 && sound == 0;
    if (ftruncate(file_, sound) != 0)
        throw refuse(std::generic_category().message(errno));
    if (sound == 0)
        append(heading);
}

void Checkpoint::append(std::string_view bytes) {
    if (writeError_ == 0 && !writeAll(file_, bytes))
        writeError_ = errno;
}

void Checkpoint::record(const std::string& key, const GameOutcome& outcome) {
    ByteWriter played;
    put(played, outcome);
    ByteWriter body;
    body.putList(key);
    body.putList(played.bytes());
    ByteWriter head;
    head.put(std::uint64_t{body.bytes().size()}, checksumOf(body.bytes()));
    append(head.bytes());
    append(body.bytes());
    hasGames_ = hasGames_ || writeError_ == 0;
}

void Checkpoint::run(const Network& network, std::span<const GameTask> tasks, const Budget& budget, const Done& done) {
    std::vector<GameTask> open;
    std::vector<std::size_t> numbers;
    for (std::size_t task = 0; task < tasks.size(); ++task) {
        const auto found = earlier_.find(keyOf(tasks[task]));
        if (found == earlier_.end()) {
            open.push_back(tasks[task]);
            numbers.push_back(task);
            continue;
        }
        ByteReader bytes(found->second);
        GameOutcome outcome;
        get(bytes, outcome);
        ++takenCount_;
        done(task, std::move(outcome));
    }
    runner_.run(network, open, budget, [&](std::size_t task, GameOutcome outcome) {
        if (!outcome.shortage && !outcome.fault && !outcome.isCutShort)
            record(keyOf(open[task]), outcome);
        done(numbers[task], std::move(outcome));
    });
}

void Checkpoint::finish(const Result& result) {
    const auto wasCutShort = [](const ControllerResult& entry) { return entry.stopped >= Stopped::Time; };
    isKept_ = hasGames_ = hasGames_ && std::ranges::any_of(result.controllers, wasCutShort);
}

std::vector<std::string> Checkpoint::notes() const {
    const std::string name = path_.string();
    std::vector<std::string> notes;
    if (wasForeign_)
        notes.push_back(name + " was for another model or version, and was begun anew.");
    if (takenCount_ > 0)
        notes.push_back("Took " + counted(takenCount_, "finished game") + " from " + name + ".");
    if (writeError_ != 0)
        notes.push_back("Not every game could be written to " + name + ": " +
                        std::generic_category().message(writeError_) + ".");
    if (isKept_)
        notes.push_back("The finished games are in " + name + ". Run the command again to go on from them.");
    return notes;
}

} // namespace nos
