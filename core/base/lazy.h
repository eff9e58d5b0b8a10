#pragma once

#include <atomic>
#include <memory>

namespace nos {

/// A value that is made on first use, by any thread. It takes no lock, so it is also safe in a forked process; threads
/// that race each make the value, and one is kept.
template <typename T>
class Lazy {
public:
    Lazy() = default;
    Lazy(Lazy&& other) noexcept : value_(other.value_.exchange(nullptr)) {}
    Lazy& operator=(Lazy&&) = delete;
    ~Lazy() { delete value_.load(); }

    template <typename Make>
    const T& get(const Make& make) const {
        T* known = value_.load(std::memory_order_acquire);
        if (known != nullptr)
            return *known;
        auto made = std::make_unique<T>(make());
        return value_.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
    }

private:
    mutable std::atomic<T*> value_ = nullptr;
};

} // namespace nos
