#include "core/base/waitable_children.h"

#include <csignal>
#include <mutex>
#include <optional>

namespace nos {
namespace {

using SignalAction = struct sigaction;

std::mutex waitersMutex;
int waiterCount = 0;
std::optional<SignalAction> replacedAction;

} // namespace

WaitableChildren::WaitableChildren() {
    const std::lock_guard lock(waitersMutex);
    SignalAction action{};
    if (waiterCount++ > 0 || sigaction(SIGCHLD, nullptr, &action) != 0 ||
        (action.sa_handler != SIG_IGN && (action.sa_flags & SA_NOCLDWAIT) == 0))
        return;
    replacedAction = action;
    action.sa_flags &= ~SA_NOCLDWAIT;
    if (action.sa_handler == SIG_IGN)
        action.sa_handler = SIG_DFL;
    sigaction(SIGCHLD, &action, nullptr);
}

WaitableChildren::~WaitableChildren() {
    const std::lock_guard lock(waitersMutex);
    if (--waiterCount == 0 && replacedAction) {
        sigaction(SIGCHLD, &*replacedAction, nullptr);
        replacedAction.reset();
    }
}

} // namespace nos
