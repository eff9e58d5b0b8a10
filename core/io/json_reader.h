#pragma once

#include "core/base/budget.h"
#include "core/io/json_cursor.h"
#include "core/model/problem.h"
#include "core/model/value.h"

#include <array>
#include <span>

namespace nos {

/// The keys that a kind of object may have. The first `required` of them must be there.
struct JsonShape {
    std::span<const std::string_view> keys;
    std::size_t required = 0;
};

template <typename... Words>
constexpr auto keyList(Words... words) {
    return std::array{std::string_view(words)...};
}

/// Reads values of expected kinds. A value of another kind is skipped and noted as a problem, so that one pass finds
/// them all; finish() throws them. Only a fault of syntax, or very many problems, end the reading early.
class JsonReader {
public:
    enum class UnknownKeys : std::uint8_t { Refuse, Ignore };

    JsonReader(std::string_view text, UnknownKeys unknownKeys, Budget budget)
        : cursor(text), budget_(std::move(budget)), unknownKeys_(unknownKeys) {}

    JsonCursor cursor;

    /// Whether the next value is of that kind. If not it is skipped, with the problem that it must be `what`.
    bool expect(JsonKind kind, std::string_view what) { return cursor.peek() == kind || refuse(what); }
    /// Skips the next value, with the problem that it must be `what`. Returns false.
    bool refuse(std::string_view what);
    /// Takes the next value if it is null.
    bool takeNull();

    /// Valid until the next text or key is read.
    std::string_view text() { return expect(JsonKind::String, "text in quotes") ? cursor.takeString() : ""; }
    double number() { return expect(JsonKind::Number, "a number") ? cursor.takeNumber() : 0; }
    bool boolean() { return expect(JsonKind::Boolean, "true or false") && cursor.takeBoolean(); }
    /// A whole number from 0 to `most`.
    std::uint64_t count(std::uint64_t most);
    Value value();
    /// A list of values, or a bare one.
    std::vector<Value> oneOrMoreValues();
    /// The index of the word that comes next.
    std::size_t choice(std::span<const std::string_view> words);

    /// One of an enumeration's values up to `last`, as toText() spells it.
    template <auto last>
    auto word() {
        using Enum = decltype(last);
        std::array<std::string_view, static_cast<std::size_t>(last) + 1> words;
        for (std::size_t i = 0; i < words.size(); ++i)
            words[i] = toText(static_cast<Enum>(i));
        return static_cast<Enum>(choice(words));
    }

    /// Calls `readItem(index)` for each item of a list, and returns how many there are.
    template <typename ReadItem>
    std::size_t list(ReadItem readItem, std::string_view what = "a list in [ ]") {
        std::size_t index = 0;
        if (!expect(JsonKind::Array, what))
            return index;
        const Subject outer = subject_;
        for (bool more = cursor.open(); more; more = cursor.next(']')) {
            budget_.spend();
            subject_ = {outer.key, true};
            cursor.peek();
            readItem(index++);
        }
        subject_ = outer;
        return index;
    }

    /// Calls `readValue(key)` for each member of an object whose keys are the user's names.
    template <typename ReadValue>
    void members(ReadValue readValue) {
        if (!expect(JsonKind::Object, "an object in { }"))
            return;
        subject_.isItem = true;
        for (bool more = cursor.open(); more; more = cursor.next('}')) {
            budget_.spend();
            readValue(std::string(cursor.takeKey()));
        }
    }

    /// Calls `readValue(key)` for each known key of an object, once at most.
    template <typename ReadValue>
    void object(const JsonShape& shape, ReadValue readValue) {
        if (!expect(JsonKind::Object, "an object in { }"))
            return;
        const Subject outer = subject_;
        const std::size_t line = cursor.line();
        std::uint32_t seen = 0;
        for (bool more = cursor.open(); more; more = cursor.next('}')) {
            if (takeKnownKey(shape, seen))
                readValue(std::string_view(subject_.key));
        }
        subject_ = outer;
        if (const std::uint32_t required = (1U << shape.required) - 1; (seen & required) != required)
            reportMissing(shape, seen, line);
    }

    /// At the cursor's line, unless one is given.
    void report(std::string message, std::size_t line = 0);
    std::size_t problemCount() const { return problems_.size(); }
    /// Says of the problems from number `first` on what they are in: `what` and its name, or else its number.
    void attribute(std::size_t first, std::string_view what, std::string_view name, std::size_t index);
    /// Throws the problems, if there are any.
    void finish();

private:
    /// What the next value is, for messages.
    struct Subject {
        std::string_view key;
        bool isItem = false;
    };

    std::string describeSubject() const;
    bool takeKnownKey(const JsonShape& shape, std::uint32_t& seen);
    void reportMissing(const JsonShape& shape, std::uint32_t seen, std::size_t line);

    Budget budget_;
    UnknownKeys unknownKeys_;
    Subject subject_;
    std::vector<Problem> problems_;
};

} // namespace nos
