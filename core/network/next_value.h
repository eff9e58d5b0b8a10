#pragma once

#include "core/base/lazy.h"
#include "core/network/slots.h"

#include <cstdlib>
#include <utility>

namespace nos {

/// The formula for one variable's next value. Its answers are remembered in a table over the slots that it reads,
/// which is far smaller than one over all states and inputs, and which all threads share.
class NextValue {
public:
    NextValue(const Slots& slots, std::uint32_t variable, Formula formula);

    const Formula& formula() const { return formula_; }
    /// The type has none for this variable, so written rows must give all its next values.
    bool isMissing() const { return formula_.code.empty(); }

    /// Sets `next` to the variable's next values, ascending, given a value for every slot. Throws EvaluationError,
    /// also if there is none or one is out of range.
    void evaluate(const Slots& slots, std::span<const ValueIndex> values, std::vector<ValueIndex>& next,
                  std::span<const Scalar> chosen = {}) const;

    /// A few values that lie close together: the first, and in the upper half a bit for each offset from it.
    using Packed = std::uint64_t;
    /// The answer of an earlier evaluate() if it could be packed, else 0.
    Packed remembered(std::span<const ValueIndex> values) const {
        return room_.entries() == 0 ? 0 : std::atomic_ref(entry(values)).load(std::memory_order_relaxed);
    }

private:
    struct Free {
        void operator()(Packed* table) const { std::free(table); }
    };
    /// Address space that is set aside for the table, out of a share that all tables of the process have together.
    class Room {
    public:
        Room() = default;
        /// Has no entries if there is not room for all.
        explicit Room(std::size_t entries);
        Room(Room&& other) noexcept : entries_(std::exchange(other.entries_, 0)) {}
        Room& operator=(Room&& other) noexcept {
            std::swap(entries_, other.entries_);
            return *this;
        }
        ~Room();
        std::size_t entries() const { return entries_; }

    private:
        std::size_t entries_ = 0;
    };
    struct Stride {
        std::uint32_t slot;
        std::uint32_t stride;
    };

    std::unique_ptr<Packed, Free> allocate() const;
    Packed& entry(std::span<const ValueIndex> values) const {
        std::size_t index = 0;
        for (const Stride& read : strides_)
            index += std::size_t{values[read.slot]} * read.stride;
        return table_.get([this] { return allocate(); }).get()[index];
    }

    std::uint32_t variable_;
    Formula formula_;
    std::vector<Stride> strides_;
    Room room_;
    Lazy<std::unique_ptr<Packed, Free>> table_;
};

/// Calls `visit` with each value that `packed` holds, ascending.
template <typename Visit>
void forEachPacked(NextValue::Packed packed, const Visit& visit) {
    for (std::uint64_t offsets = packed >> 32U; offsets != 0; offsets &= offsets - 1)
        visit(static_cast<ValueIndex>(packed) + static_cast<ValueIndex>(std::countr_zero(offsets)));
}

} // namespace nos
