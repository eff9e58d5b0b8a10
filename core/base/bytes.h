#pragma once

#include <cstring>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

/// A plain binary form for values that pass between processes of the same program, and for signatures.
namespace nos {

template <typename T>
concept PlainNumber = std::is_arithmetic_v<T> || std::is_enum_v<T>;

class ByteWriter {
public:
    template <PlainNumber... T>
    void put(T... values) {
        (bytes_.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
    }
    /// A contiguous list of numbers, or text.
    template <typename List>
    void putList(const List& list) {
        static_assert(PlainNumber<typename List::value_type>);
        put(list.size());
        if (!list.empty())
            bytes_.append(reinterpret_cast<const char*>(list.data()), list.size() * sizeof list[0]);
    }
    template <typename List>
    void putLists(const std::vector<List>& lists) {
        put(lists.size());
        for (const List& list : lists)
            putList(list);
    }
    template <PlainNumber T>
    void putOptional(const std::optional<T>& value) {
        put(value.has_value(), value.value_or(T{}));
    }

    /// What was put so far. Clearing keeps the memory, for a writer that makes many short keys.
    const std::string& bytes() const { return bytes_; }
    void clear() { bytes_.clear(); }
    std::string take() { return std::move(bytes_); }

private:
    std::string bytes_;
};

class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : bytes_(bytes) {}

    template <PlainNumber... T>
    void get(T&... values) {
        (copyTo(&values, sizeof values), ...);
    }
    template <PlainNumber T>
    T next() {
        T value{};
        get(value);
        return value;
    }
    template <typename List>
    void getList(List& list) {
        list.resize(next<std::size_t>());
        if (!list.empty())
            copyTo(list.data(), list.size() * sizeof list[0]);
    }
    template <typename List>
    void getLists(std::vector<List>& lists) {
        lists.resize(next<std::size_t>());
        for (List& list : lists)
            getList(list);
    }
    template <PlainNumber T>
    void getOptional(std::optional<T>& value) {
        const bool isSet = next<bool>();
        const T held = next<T>();
        value = isSet ? std::optional(held) : std::nullopt;
    }

private:
    void copyTo(void* target, std::size_t size) {
        if (size > bytes_.size())
            throw std::runtime_error("a message between processes was cut short");
        std::memcpy(target, bytes_.data(), size);
        bytes_.remove_prefix(size);
    }

    std::string_view bytes_;
};

} // namespace nos
