#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string_view>

namespace nos {

/// The resident memory of this process and its children.
std::size_t residentBytes();

/// The resident memory of a process; 0 if it is gone.
std::size_t residentBytesOf(int process);

/// Makes residentBytes(), and so every Budget, count `change` more bytes as held by this process's children.
void countChildMemory(std::ptrdiff_t change);

/// What a job may use unless it is given a limit: half of what this process could get. That is the machine's memory, or
/// less in a container, in a scheduler's job, or under a cap on the address space.
std::size_t usualMemoryLimit();

/// How many processes the system has killed for want of memory since it started.
std::size_t memoryKillCount();

/// The tightest memory limit on a control group or its ancestors. `membership` is as /proc/self/cgroup, and `root` is
/// where the groups are mounted.
std::optional<std::size_t> controlGroupLimit(std::string_view membership, const std::filesystem::path& root);

} // namespace nos
