#pragma once

#include <unistd.h>

#include <cerrno>
#include <string_view>

namespace nos {

/// Goes on after short and interrupted writes. If it returns false, errno says why.
inline bool writeAll(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(file, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR)
            return false;
        bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
    }
    return true;
}

} // namespace nos
