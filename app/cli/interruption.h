#pragma once

#include <csignal>
#include <stop_token>
#include <thread>

namespace nos::cli {

/// While it lives, Ctrl-C and SIGTERM ask for a stop instead of ending the process. Another Ctrl-C, two seconds or more
/// after the first, does end it. One at a time.
class Interruption {
public:
    Interruption();
    ~Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;

    std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    struct sigaction oldInterrupt_ {};
    struct sigaction oldTerminate_ {};
    std::thread watcher_;
};

} // namespace nos::cli
