#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace nos {

/// A count of any size, such as that of the words of some length.
class BigCount {
public:
    explicit BigCount(std::uint32_t small = 0) : limbs_{small} {}

    std::size_t size() const { return limbs_.size(); }

    void addMultiple(const BigCount& other, std::uint32_t factor) {
        std::uint64_t carry = 0;
        for (std::size_t place = 0; place < other.size() || carry != 0; ++place) {
            if (place == size())
                limbs_.push_back(0);
            carry += limbs_[place] + (place < other.size() ? std::uint64_t{other.limbs_[place]} * factor : 0);
            limbs_[place] = static_cast<std::uint32_t>(carry % base);
            carry /= base;
        }
    }

    std::string text() const {
        std::string digits = std::to_string(limbs_.back());
        for (std::size_t place = size() - 1; place-- > 0;)
            digits += std::to_string(base + limbs_[place]).substr(1);
        return digits;
    }

private:
    static constexpr std::uint32_t base = 1'000'000'000;
    std::vector<std::uint32_t> limbs_; ///< the least significant first
};

} // namespace nos
