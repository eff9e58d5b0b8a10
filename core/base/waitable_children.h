#pragma once

namespace nos {

/// While one of these lives, children of this process can be waited for. A program that was started with SIGCHLD
/// ignored would otherwise never learn how they ended, and could signal a process that has taken over a child's number.
class WaitableChildren {
public:
    WaitableChildren();
    ~WaitableChildren();
    WaitableChildren(const WaitableChildren&) = delete;
    WaitableChildren& operator=(const WaitableChildren&) = delete;
};

} // namespace nos
