#include "core/base/process_memory.h"

#include "core/base/budget.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <string>

namespace nos {
namespace {

std::atomic<std::ptrdiff_t> childBytes = 0;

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

std::size_t machineBytes() {
    auto bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    if (rlimit cap{}; getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY)
        bytes = std::min<std::size_t>(bytes, cap.rlim_cur);
    return bytes;
}

} // namespace nos
