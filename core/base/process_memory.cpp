#include "core/base/process_memory.h"

#include "core/base/text.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <fstream>
#include <string>

namespace nos {
namespace {

std::atomic<std::ptrdiff_t> childBytes = 0;

std::string systemText(const std::filesystem::path& path) {
    std::string text;
    std::getline(std::ifstream(path), text, '\0');
    return text;
}

} // namespace

std::size_t residentBytesOf(int process) {
    const int file = open(("/proc/" + std::to_string(process) + "/statm").c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    std::array<char, 128> text{};
    const ssize_t length = read(file, text.data(), text.size());
    close(file);
    const char* begin = text.data();
    const char* end = begin + std::max<ssize_t>(length, 0);
    const char* second = std::find(begin, end, ' ');
    std::size_t pages = 0;
    if (second != end)
        std::from_chars(second + 1, end, pages);
    return pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

void countChildMemory(std::ptrdiff_t change) {
    childBytes += change;
}

std::size_t residentBytes() {
    return residentBytesOf(getpid()) + static_cast<std::size_t>(childBytes.load());
}

std::size_t memoryKillCount() {
    constexpr std::string_view key = "\noom_kill ";
    const std::string text = systemText("/proc/vmstat");
    std::size_t count = 0;
    if (const std::size_t place = text.find(key); place != std::string::npos)
        std::from_chars(text.data() + place + key.size(), text.data() + text.size(), count);
    return count;
}

std::optional<std::size_t> controlGroupLimit(std::string_view membership, const std::filesystem::path& root) {
    std::optional<std::size_t> tightest;
    for (const std::string_view line : splitAt(membership, '\n')) {
        // "0::/group" in version 2, and "7:memory:/group" in version 1.
        const bool isUnified = line.starts_with("0::");
        if (!isUnified && line.find(":memory:") == std::string_view::npos)
            continue;
        auto group = std::filesystem::path(line.substr(line.find(':', line.find(':') + 1) + 1)).relative_path();
        for (bool hasMore = true; hasMore; group = group.parent_path()) {
            const std::string text =
                systemText(isUnified ? root / group / "memory.max" : root / "memory" / group / "memory.limit_in_bytes");
            if (std::size_t bytes = 0; std::from_chars(text.data(), text.data() + text.size(), bytes).ec == std::errc{})
                tightest = std::min(bytes, tightest.value_or(bytes));
            hasMore = !group.empty();
        }
    }
    return tightest;
}

std::size_t usualMemoryLimit() {
    static const auto groupLimit = controlGroupLimit(systemText("/proc/self/cgroup"), "/sys/fs/cgroup");
    auto bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    if (rlimit cap{}; getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY)
        bytes = std::min<std::size_t>(bytes, cap.rlim_cur);
    return std::min(bytes, groupLimit.value_or(bytes)) / 2;
}

} // namespace nos
