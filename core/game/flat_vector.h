#pragma once

#include <cstddef>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

namespace nos {

/// Zeroed memory that grows in place. A large block is remapped and not copied, and its pages only become resident as
/// they are used, so a game's memory rises smoothly to its limit where a std::vector's would leap past it.
class GrowingBlock {
public:
    GrowingBlock() = default;
    GrowingBlock(GrowingBlock&& other) noexcept
        : data_(std::exchange(other.data_, nullptr)), capacity_(std::exchange(other.capacity_, 0)),
          ready_(std::exchange(other.ready_, 0)) {}
    GrowingBlock& operator=(GrowingBlock&& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(capacity_, other.capacity_);
        std::swap(ready_, other.ready_);
        return *this;
    }
    ~GrowingBlock();

    void* data() const { return data_; }
    /// The bytes that may be used.
    std::size_t size() const { return ready_; }
    /// Throws std::bad_alloc.
    void grow(std::size_t bytes);

private:
    void reserve(std::size_t bytes);

    void* data_ = nullptr;
    std::size_t capacity_ = 0;
    std::size_t ready_ = 0;
};

/// An array of plain values that only grows. New entries are all zero bits.
template <typename T>
class FlatVector {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    FlatVector() = default;
    explicit FlatVector(std::size_t size) { growTo(size); }

    std::size_t size() const { return size_; }
    T* data() { return static_cast<T*>(block_.data()); }
    const T* data() const { return static_cast<const T*>(block_.data()); }
    T& operator[](std::size_t index) { return data()[index]; }
    const T& operator[](std::size_t index) const { return data()[index]; }
    std::span<const T> slice(std::size_t first, std::size_t count) const { return {data() + first, count}; }

    void growTo(std::size_t size) {
        if (size <= size_)
            return;
        if (size * sizeof(T) > block_.size())
            block_.grow(size * sizeof(T));
        size_ = size;
    }
    /// The entry at `index`, growing to hold it.
    T& grown(std::size_t index) {
        growTo(index + 1);
        return data()[index];
    }
    /// The entry at `index`, or zero past the end.
    T valueAt(std::size_t index) const { return index < size_ ? data()[index] : T{}; }
    void add(T value) { grown(size_) = value; }
    void addAll(std::span<const T> values) {
        const std::size_t first = size_;
        growTo(first + values.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            data()[first + i] = values[i];
    }

private:
    GrowingBlock block_;
    std::size_t size_ = 0;
};

} // namespace nos
