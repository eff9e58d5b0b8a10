#pragma once

#include "core/model/model.h"

#include <unordered_map>

namespace nos {

/// The distinct values of a column, numbered in the order in which they first appear.
class ValueList {
public:
    std::uint32_t add(const Value& value);
    /// Adds the symbol `none`, spelt so that it is new.
    std::uint32_t addNone();

    std::size_t size() const { return values_.size(); }
    const Value& operator[](std::size_t index) const { return values_[index]; }
    bool contains(const Value& value) const { return numbers_.contains(tidied(value)); }
    bool mixesNumbersAndSymbols() const;
    std::vector<std::string> symbolsAlikeButForCase() const;

    /// Numbers come out ascending, and as a range if they are many and consecutive.
    Variable toVariable(std::string name) const;

private:
    std::vector<Value> values_;
    std::unordered_map<Value, std::uint32_t> numbers_;
};

} // namespace nos
