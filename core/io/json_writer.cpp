#include "core/io/json_writer.h"

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/io/atomic_file.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace nos {
namespace {

constexpr std::string_view lineBreak = ",\n                ";

bool isPlainAscii(char byte) {
    const auto code = static_cast<unsigned char>(byte);
    return code >= 0x20 && code < 0x80 && byte != '"' && byte != '\\';
}

std::string escapeOf(char byte) {
    constexpr std::string_view meanings = "\"\\\n\r\t";
    constexpr std::string_view letters = "\"\\nrt";
    constexpr std::string_view digits = "0123456789abcdef";
    const auto code = static_cast<unsigned char>(byte);
    if (const std::size_t index = meanings.find(byte); index != std::string_view::npos)
        return {'\\', letters[index]};
    // A byte that is no UTF-8 would make the whole file unreadable.
    return code >= 0x80 ? "\uFFFD" : std::string("\\u00") + digits[code / 16] + digits[code % 16];
}

} // namespace

JsonWriter::JsonWriter(Sink sink, std::size_t capacity)
    : sink_(std::move(sink)), buffer_(capacity), at_(buffer_.data()), end_(at_ + capacity) {}

std::string JsonWriter::toText(const Write& write) {
    std::string text;
    JsonWriter writer([&](std::string_view piece) { text += piece; }, std::size_t{1} << 12U);
    write(writer);
    writer.flush();
    return text;
}

void JsonWriter::toFile(const std::filesystem::path& path, const Write& write) {
    AtomicFile file(path);
    JsonWriter writer([&](std::string_view piece) { file.write(piece); }, std::size_t{1} << 20U);
    write(writer);
    writer.flush();
    file.commit();
}

void JsonWriter::flush() {
    sink_({buffer_.data(), at_});
    at_ = buffer_.data();
}

JsonWriter& JsonWriter::rawAfterFlush(std::string_view text) {
    flush();
    if (text.size() <= buffer_.size())
        return raw(text);
    sink_(text);
    return *this;
}

JsonWriter& JsonWriter::escaped(std::string_view text) {
    while (!text.empty()) {
        std::size_t length =
            std::ranges::find_if_not(text, [](char byte) { return isPlainAscii(byte); }) - text.begin();
        if (length == 0 && static_cast<unsigned char>(text[0]) >= 0x80)
            length = firstCharacter(text).length;
        if (length == 0)
            raw(escapeOf(text[length++]));
        else
            raw(text.substr(0, length));
        text.remove_prefix(length);
    }
    return *this;
}

JsonWriter& JsonWriter::count(std::uint64_t count) {
    constexpr std::ptrdiff_t longest = 20;
    if (end_ - at_ < longest)
        flush();
    at_ = std::to_chars(at_, end_, count).ptr;
    return *this;
}

JsonWriter& JsonWriter::number(double number) {
    if (number >= 0 && number < 1e15 && number == static_cast<double>(static_cast<std::uint64_t>(number)))
        return count(static_cast<std::uint64_t>(number));
    // JSON has only finite numbers.
    constexpr double greatest = std::numeric_limits<double>::max();
    return raw(formatNumber(std::isnan(number) ? 0 : std::clamp(number, -greatest, greatest)));
}

JsonWriter& JsonWriter::value(const Value& value) {
    return isNumber(value) ? number(std::get<double>(value)) : text(std::get<std::string>(value));
}

JsonWriter& JsonWriter::oneOrMoreValues(std::span<const Value> values) {
    return values.size() == 1 ? value(values[0]) : list(values, [&](const Value& one) { value(one); });
}

JsonWriter& JsonWriter::open(std::string_view bracket) {
    ++depth_;
    isBlockEmpty_ = true;
    return raw(bracket);
}

JsonWriter& JsonWriter::nextLine() {
    const std::string_view indented = lineBreak.substr(0, 2 + 2 * depth_);
    raw(isBlockEmpty_ ? indented.substr(1) : indented);
    isBlockEmpty_ = false;
    return *this;
}

JsonWriter& JsonWriter::close(std::string_view bracket) {
    --depth_;
    if (!isBlockEmpty_)
        raw(lineBreak.substr(1, 1 + 2 * depth_));
    isBlockEmpty_ = false;
    return raw(bracket);
}

} // namespace nos
