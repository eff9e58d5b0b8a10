#pragma once

#include "core/model/value.h"

#include <cstdint>
#include <cstring>
#include <filesystem>
#include <functional>
#include <string_view>

namespace nos {

/// Writes JSON in large pieces. The caller gives the punctuation, and so decides the layout.
class JsonWriter {
public:
    using Write = std::function<void(JsonWriter&)>;

    static std::string toText(const Write& write);
    /// Atomic. Throws OutputError.
    static void toFile(const std::filesystem::path& path, const Write& write);

    [[gnu::always_inline]] JsonWriter& raw(std::string_view text) {
        if (text.size() > static_cast<std::size_t>(end_ - at_))
            return rawAfterFlush(text);
        std::memcpy(at_, text.data(), text.size());
        at_ += text.size();
        return *this;
    }
    /// In quotes.
    JsonWriter& text(std::string_view text) { return raw("\"").escaped(text).raw("\""); }
    /// Part of a text in quotes.
    JsonWriter& escaped(std::string_view text);
    JsonWriter& count(std::uint64_t count);
    JsonWriter& number(double number);
    JsonWriter& value(const Value& value);
    /// A bare value if there is just one, else a list.
    JsonWriter& oneOrMoreValues(std::span<const Value> values);

    /// On one line.
    template <typename Items, typename WriteItem>
    JsonWriter& list(const Items& items, WriteItem writeItem, std::string_view brackets = "[]") {
        raw(brackets.substr(0, 1));
        bool isFirst = true;
        for (const auto& item : items) {
            if (!isFirst)
                raw(", ");
            writeItem(item);
            isFirst = false;
        }
        return raw(brackets.substr(1));
    }

    /// One item on a line, one step deeper than the line that the list starts on.
    template <typename Items, typename WriteItem>
    JsonWriter& block(const Items& items, WriteItem writeItem, std::string_view brackets = "[]") {
        open(brackets.substr(0, 1));
        for (const auto& item : items) {
            nextLine();
            writeItem(item);
        }
        return close(brackets.substr(1));
    }

    /// The parts of block(): a bracket, then nextLine() or key() before each item, then a bracket.
    JsonWriter& open(std::string_view bracket);
    JsonWriter& nextLine();
    JsonWriter& key(std::string_view key) { return nextLine().text(key).raw(": "); }
    JsonWriter& close(std::string_view bracket);

private:
    using Sink = std::function<void(std::string_view)>;

    JsonWriter(Sink sink, std::size_t capacity);
    void flush();
    JsonWriter& rawAfterFlush(std::string_view text);

    Sink sink_;
    std::vector<char> buffer_;
    char* at_;
    char* end_;
    std::size_t depth_ = 0;
    bool isBlockEmpty_ = false;
};

} // namespace nos
