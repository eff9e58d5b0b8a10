#include "core/base/helper_program.h"

#include "core/base/text.h"
#include "core/base/waitable_children.h"

#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <thread>
#include <vector>

namespace nos {
namespace {

constexpr int millisecondsBetweenChecks = 20;
constexpr std::size_t mostErrorBytes = 16384;

[[noreturn]] void failToStart(const std::filesystem::path& program, int error) {
    throw HelperError("Cannot start " + program.string() + ": " + std::generic_category().message(error) + ".");
}

/// One of the child's standard streams. A socket, since writing to one that is closed need not raise SIGPIPE.
class Channel {
public:
    explicit Channel(const std::filesystem::path& program) {
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends_.data()) != 0)
            failToStart(program, errno);
    }
    ~Channel() {
        closeOurs();
        closeTheirs();
    }
    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;

    int ours() const { return ends_[0]; }
    int theirs() const { return ends_[1]; }
    bool isOpen() const { return ours() >= 0; }
    void closeOurs() { closeEnd(ends_[0]); }
    void closeTheirs() { closeEnd(ends_[1]); }

    void sendFrom(std::string_view& text) {
        const ssize_t sent = send(ours(), text.data(), text.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        if (sent > 0)
            text.remove_prefix(static_cast<std::size_t>(sent));
        if (text.empty() || (sent < 0 && !isTransient()))
            closeOurs();
    }

    void receiveInto(std::string& text, std::size_t most) {
        std::array<char, 65536> buffer;
        const ssize_t received = recv(ours(), buffer.data(), buffer.size(), MSG_DONTWAIT);
        if (received > 0 && text.size() < most)
            text.append(buffer.data(), static_cast<std::size_t>(received));
        if (received == 0 || (received < 0 && !isTransient()))
            closeOurs();
    }

private:
    static bool isTransient() { return errno == EAGAIN || errno == EINTR; }
    static void closeEnd(int& end) {
        if (end >= 0)
            close(end);
        end = -1;
    }

    std::array<int, 2> ends_{-1, -1};
};

/// A running program, which is killed unless it was waited for.
class Child {
public:
    Child(const std::filesystem::path& program, std::span<const std::string> arguments,
          const std::array<int, 3>& streams) {
        std::vector<char*> words{const_cast<char*>(program.c_str())};
        for (const std::string& argument : arguments)
            words.push_back(const_cast<char*>(argument.c_str()));
        words.push_back(nullptr);
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        for (int stream = 0; stream < 3; ++stream)
            posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
        const int error = posix_spawn(&id_, program.c_str(), &actions, nullptr, words.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        if (error != 0)
            failToStart(program, error);
    }
    ~Child() {
        if (id_ == 0)
            return;
        kill(id_, SIGKILL);
        while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
        }
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    /// Its status, if it has ended.
    std::optional<int> status() {
        int status = 0;
        const pid_t ended = waitpid(id_, &status, WNOHANG);
        if (ended == 0)
            return std::nullopt;
        id_ = 0;
        if (ended < 0)
            throw HelperError("Cannot tell how a helper program ended: " + std::generic_category().message(errno) +
                              ".");
        return status;
    }

private:
    WaitableChildren waitable_;
    pid_t id_ = 0;
};

void throwIfEnded(const Budget& budget) {
    if (const auto shortage = budget.ended())
        throw OutOfBudget(*shortage);
}

std::string variableOf(std::string_view name) {
    std::string variable = upperCase(name);
    std::ranges::replace(variable, '-', '_');
    return variable;
}

} // namespace

std::filesystem::path findHelper(std::string_view name) {
    const std::string variable = variableOf(name);
    if (const char* named = std::getenv(variable.c_str()); named && *named)
        return named;
    std::error_code error;
    const auto folder = std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
    for (const auto& place : {folder / name, folder.parent_path() / "libexec" / "nos" / name}) {
        if (!error && access(place.c_str(), X_OK) == 0)
            return place;
    }
    throw HelperError("The program " + std::string(name) + " is neither in " + folder.string() +
                      " nor in ../libexec/nos from there. Install NoS Studio again, or set " + variable +
                      " to its path.");
}

HelperOutput runHelper(const std::filesystem::path& program, std::span<const std::string> arguments,
                       std::string_view input, const Budget& budget) {
    throwIfEnded(budget);
    Channel in(program);
    Channel out(program);
    Channel errors(program);
    Child child(program, arguments, {in.theirs(), out.theirs(), errors.theirs()});
    for (Channel* channel : {&in, &out, &errors})
        channel->closeTheirs();

    HelperOutput output;
    while (out.isOpen() || errors.isOpen()) {
        throwIfEnded(budget);
        std::array<pollfd, 3> waits{{{in.ours(), POLLOUT, 0}, {out.ours(), POLLIN, 0}, {errors.ours(), POLLIN, 0}}};
        if (poll(waits.data(), waits.size(), millisecondsBetweenChecks) <= 0)
            continue;
        if (waits[0].revents != 0)
            in.sendFrom(input);
        if (waits[1].revents != 0)
            out.receiveInto(output.out, output.out.max_size());
        if (waits[2].revents != 0)
            errors.receiveInto(output.errors, mostErrorBytes);
    }
    in.closeOurs();
    std::optional<int> status;
    while (!(status = child.status())) {
        throwIfEnded(budget);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    // Ctrl-C reaches the helper too, and is no crash.
    throwIfEnded(budget);
    if (!WIFEXITED(*status))
        throw HelperError(program.filename().string() + " was ended by signal " + std::to_string(WTERMSIG(*status)) +
                          ".");
    output.exitCode = WEXITSTATUS(*status);
    return output;
}

} // namespace nos
