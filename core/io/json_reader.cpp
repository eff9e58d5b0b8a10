#include "core/io/json_reader.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace nos {
namespace {

constexpr std::size_t mostProblems = 1000;

/// Takes the next value, and says what it was.
std::string takeDescribed(JsonCursor& cursor) {
    const JsonKind kind = cursor.peek();
    if (kind == JsonKind::String)
        return "the text " + inQuotes(cursor.takeString());
    if (kind == JsonKind::Number)
        return "the number " + formatNumber(cursor.takeNumber());
    if (kind == JsonKind::Boolean)
        return cursor.takeBoolean() ? "true" : "false";
    cursor.skip();
    return kind == JsonKind::Null ? "null" : kind == JsonKind::Array ? "a list" : "an object";
}

} // namespace

std::string JsonReader::describeSubject() const {
    if (subject_.key.empty())
        return "The file";
    return (subject_.isItem ? "An entry of " : "") + inQuotes(subject_.key);
}

bool JsonReader::refuse(std::string_view what) {
    const std::size_t line = cursor.line();
    report(describeSubject() + " must be " + std::string(what) + ", not " + takeDescribed(cursor) + ".", line);
    return false;
}

bool JsonReader::takeNull() {
    if (cursor.peek() != JsonKind::Null)
        return false;
    cursor.skip();
    return true;
}

std::uint64_t JsonReader::count(std::uint64_t most) {
    constexpr double greatestExact = 9e15;
    const double found = number();
    if (found >= 0 && found <= std::min(static_cast<double>(most), greatestExact) && found == std::floor(found))
        return static_cast<std::uint64_t>(found);
    report(describeSubject() + " must be a whole number from 0 to " + formatCount(most) + ", not " +
           formatNumber(found) + ".");
    return 0;
}

Value JsonReader::value() {
    if (cursor.peek() == JsonKind::String)
        return std::string(cursor.takeString());
    return expect(JsonKind::Number, "a number, or a symbol in quotes") ? cursor.takeNumber() : 0;
}

std::vector<Value> JsonReader::oneOrMoreValues() {
    std::vector<Value> values;
    if (cursor.peek() == JsonKind::Array)
        list([&](std::size_t) { values.push_back(value()); });
    else
        values.push_back(value());
    return values;
}

std::size_t JsonReader::choice(std::span<const std::string_view> words) {
    const auto alternatives = [&] {
        std::string all;
        for (std::size_t i = 0; i < words.size(); ++i)
            all += (i == 0 ? "" : i + 1 < words.size() ? ", " : " or ") + inQuotes(words[i]);
        return all;
    };
    if (cursor.peek() != JsonKind::String) {
        refuse(alternatives());
        return 0;
    }
    const std::string_view found = cursor.takeString();
    if (const auto word = std::ranges::find(words, found); word != words.end())
        return word - words.begin();
    report(describeSubject() + " must be " + alternatives() + ", not " + inQuotes(found) + ".");
    return 0;
}

bool JsonReader::takeKnownKey(const JsonShape& shape, std::uint32_t& seen) {
    const std::string_view key = cursor.takeKey();
    const std::size_t index = std::ranges::find(shape.keys, key) - shape.keys.begin();
    if (index == shape.keys.size()) {
        if (unknownKeys_ == UnknownKeys::Refuse)
            report("The key " + inQuotes(key) + " is unknown. The nearest known key is " +
                   inQuotes(nearestWord(lowerCase(key), shape.keys)) + ".");
    } else if ((seen >> index & 1U) != 0) {
        report("The key " + inQuotes(key) + " is given twice.");
    } else {
        seen |= 1U << index;
        subject_ = {shape.keys[index], false};
        return true;
    }
    budget_.spend();
    cursor.skip();
    return false;
}

void JsonReader::reportMissing(const JsonShape& shape, std::uint32_t seen, std::size_t line) {
    for (std::size_t index = 0; index < shape.required; ++index) {
        if ((seen >> index & 1U) == 0)
            report(describeSubject() + " lacks the key " + inQuotes(shape.keys[index]) + ".", line);
    }
}

void JsonReader::report(std::string message, std::size_t line) {
    if (problems_.size() == mostProblems) {
        problems_.push_back(
            {"Reading stopped here, at the limit of " + formatCount(mostProblems) + " problems.", {}, cursor.line()});
        finish();
    }
    problems_.push_back({std::move(message), {}, line != 0 ? line : cursor.line()});
}

void JsonReader::attribute(std::size_t first, std::string_view what, std::string_view name, std::size_t index) {
    for (std::size_t i = first; i < problems_.size(); ++i) {
        const std::string which = name.empty() ? std::to_string(index + 1) : inQuotes(name);
        problems_[i].message.insert(0, std::string(what) + " " + which + ": ");
    }
}

void JsonReader::finish() {
    if (problems_.empty())
        return;
    std::ranges::stable_sort(problems_, {}, &Problem::line);
    throw InputError(std::move(problems_));
}

} // namespace nos
