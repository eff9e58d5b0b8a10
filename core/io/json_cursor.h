#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace nos {

enum class JsonKind : std::uint8_t { Object, Array, String, Number, Boolean, Null };

/// Walks through JSON text one value at a time. Unlike a library's parser it builds no tree, and knows the line of
/// every value. A copy is a bookmark. Every function throws InputError at a fault of syntax.
class JsonCursor {
public:
    explicit JsonCursor(std::string_view text) : begin_(text.data()), at_(begin_), end_(begin_ + text.size()) {}

    /// What the next value is. Call it before any of the functions that take one.
    JsonKind peek();
    std::size_t line() const { return line_; }
    double shareRead() const { return static_cast<double>(at_ - begin_) / static_cast<double>(end_ - begin_); }

    /// Valid until the next string or key is taken.
    std::string_view takeString();
    double takeNumber();
    /// A number as it is spelt.
    std::string_view takeNumeral();
    bool takeBoolean();
    /// Takes any value, however deep.
    void skip();

    /// `for (bool more = open(); more; more = next(closer))` visits the items of an array or the members of an object.
    bool open();
    bool next(char closer);
    std::string_view takeKey();

    /// How many objects the next array holds, by a quick look that does not check the syntax.
    std::size_t countObjects() const;
    void expectEnd();

private:
    char nextByte();
    void takeWord(std::string_view word);
    void takeEscape();
    char32_t takeHexDigits();
    [[noreturn]] void expected(std::string_view what) const;

    const char* begin_;
    const char* at_;
    const char* end_;
    std::size_t line_ = 1;
    std::string unescaped_;
};

} // namespace nos
