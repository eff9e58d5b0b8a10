#include "core/io/json_cursor.h"

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/model/problem.h"

#include <algorithm>
#include <charconv>

namespace nos {
namespace {

bool isDecimalDigit(char byte) {
    return byte >= '0' && byte <= '9';
}

bool standsForItself(char byte) {
    return byte != '"' && byte != '\\' && static_cast<unsigned char>(byte) >= 0x20;
}

/// What people most often write in JSON that it does not allow.
std::string_view hintFor(std::string_view rest) {
    if (rest.starts_with("//") || rest.starts_with("/*") || rest.starts_with('#'))
        return " JSON has no comments.";
    if (rest.starts_with('\'') || rest.starts_with("“") || rest.starts_with("”") || rest.starts_with("„"))
        return " Text needs straight double quotes.";
    if (rest.starts_with("\u00A0"))
        return " That is a no-break space; use a plain one.";
    if (rest.starts_with("<<<<<<<"))
        return " A merge conflict is unresolved.";
    return {};
}

} // namespace

char JsonCursor::nextByte() {
    for (; at_ != end_; ++at_) {
        if (*at_ == '\n')
            ++line_;
        else if (*at_ != ' ' && *at_ != '\t' && *at_ != '\r')
            return *at_;
    }
    return '\0';
}

void JsonCursor::expected(std::string_view what) const {
    const std::string place = "line " + std::to_string(line_);
    if (at_ == end_)
        throw InputError(
            "The file is cut short: it ends on " + place + ", where " + std::string(what) + " must follow.", line_);
    const std::string_view rest(at_, end_);
    const std::string_view found = rest.substr(0, rest.find_first_of(" ,\n", 1));
    throw InputError("The JSON is faulty on " + place + ": expected " + std::string(what) + ", but found " +
                         inQuotes(found) + "." + std::string(hintFor(rest)),
                     line_);
}

JsonKind JsonCursor::peek() {
    const char byte = nextByte();
    switch (byte) {
    case '{':
        return JsonKind::Object;
    case '[':
        return JsonKind::Array;
    case '"':
        return JsonKind::String;
    case 't':
    case 'f':
        return JsonKind::Boolean;
    case 'n':
        return JsonKind::Null;
    default:
        if (byte != '-' && !isDecimalDigit(byte))
            expected("a value");
        return JsonKind::Number;
    }
}

std::string_view JsonCursor::takeString() {
    const char* start = ++at_;
    at_ = std::find_if_not(at_, end_, [](char byte) { return standsForItself(byte); });
    if (at_ != end_ && *at_ == '"')
        return {start, at_++};

    unescaped_.assign(start, at_);
    while (at_ == end_ || *at_ != '"') {
        if (at_ != end_ && *at_ == '\\')
            takeEscape();
        else if (at_ != end_ && (standsForItself(*at_) || *at_ == '\t'))
            unescaped_ += *at_++;
        else
            expected("a closing quote");
    }
    ++at_;
    return unescaped_;
}

void JsonCursor::takeEscape() {
    constexpr std::string_view letters = "\"\\/bfnrt";
    constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
    if (++at_ != end_ && letters.find(*at_) != std::string_view::npos) {
        unescaped_ += meanings[letters.find(*at_++)];
        return;
    }
    char32_t code = takeHexDigits();
    if (isHighSurrogate(code) && at_ != end_ && *at_ == '\\') {
        ++at_;
        if (const char32_t low = takeHexDigits(); isLowSurrogate(low))
            code = joinSurrogates(code, low);
    }
    if (isHighSurrogate(code) || isLowSurrogate(code))
        throw InputError("A \\u escape is only half of a character.", line_);
    appendUtf8(unescaped_, code);
}

char32_t JsonCursor::takeHexDigits() {
    unsigned code = 0;
    if (end_ - at_ < 5 || *at_ != 'u' || std::from_chars(at_ + 1, at_ + 5, code, 16).ptr != at_ + 5)
        expected("an escape such as \\\\, \\n or \\u00e9 after the backslash");
    at_ += 5;
    return code;
}

std::string_view JsonCursor::takeNumeral() {
    const char* start = at_;
    const auto takeOneOf = [&](char a, char b) {
        const bool isThere = at_ != end_ && (*at_ == a || *at_ == b);
        at_ += isThere ? 1 : 0;
        return isThere;
    };
    const auto takeDigits = [&] {
        if (at_ == end_ || !isDecimalDigit(*at_))
            expected("a digit");
        while (at_ != end_ && isDecimalDigit(*at_))
            ++at_;
    };
    takeOneOf('-', '-');
    // As in all JSON, no digit follows a leading zero. That also refuses [1,05] where 1.05 was meant.
    if (!takeOneOf('0', '0'))
        takeDigits();
    if (takeOneOf('.', '.'))
        takeDigits();
    if (takeOneOf('e', 'E')) {
        takeOneOf('+', '-');
        takeDigits();
    }
    return {start, at_};
}

double JsonCursor::takeNumber() {
    const std::string_view numeral = takeNumeral();
    if (std::int32_t whole = 0; numeral.size() <= 9 && std::from_chars(numeral.data(), at_, whole).ptr == at_)
        return whole;
    const auto number = parseNumber(numeral);
    if (!number)
        throw InputError("The number " + inQuotes(numeral) + " is beyond the limit of what can be held.", line_);
    return *number;
}

void JsonCursor::takeWord(std::string_view word) {
    if (!std::string_view(at_, end_).starts_with(word))
        expected("a value");
    at_ += word.size();
}

bool JsonCursor::takeBoolean() {
    const bool truth = *at_ == 't';
    takeWord(truth ? "true" : "false");
    return truth;
}

bool JsonCursor::open() {
    const char closer = *at_++ == '{' ? '}' : ']';
    if (nextByte() != closer)
        return true;
    ++at_;
    return false;
}

bool JsonCursor::next(char closer) {
    const char byte = nextByte();
    if (byte != ',' && byte != closer)
        expected(closer == '}' ? "a comma or }" : "a comma or ]");
    ++at_;
    if (byte == closer)
        return false;
    if (const std::size_t commaLine = line_; nextByte() == closer)
        throw InputError(std::string("JSON allows no comma before a closing ") + closer + ".", commaLine);
    return true;
}

std::string_view JsonCursor::takeKey() {
    if (nextByte() != '"')
        expected("a key in double quotes");
    const std::string_view key = takeString();
    if (nextByte() != ':')
        expected("a colon");
    ++at_;
    return key;
}

void JsonCursor::skip() {
    std::string closers;
    do {
        if (closers.ends_with('}'))
            takeKey();
        const JsonKind kind = peek();
        if (kind == JsonKind::String) {
            takeString();
        } else if (kind == JsonKind::Number) {
            takeNumeral();
        } else if (kind == JsonKind::Boolean) {
            takeBoolean();
        } else if (kind == JsonKind::Null) {
            takeWord("null");
        } else if (open()) {
            closers += kind == JsonKind::Object ? '}' : ']';
            continue;
        }
        while (!closers.empty() && !next(closers.back()))
            closers.pop_back();
    } while (!closers.empty());
}

std::size_t JsonCursor::countObjects() const {
    std::size_t count = 0;
    std::size_t depth = 0;
    for (const char* at = at_; at < end_; ++at) {
        if (*at == '"') {
            while (++at < end_ && *at != '"')
                at += *at == '\\' && at + 1 < end_ ? 1 : 0;
            if (at == end_)
                break;
        } else if (*at == '{' || *at == '[') {
            count += depth++ == 1 && *at == '{' ? 1 : 0;
        } else if ((*at == '}' || *at == ']') && --depth == 0) {
            break;
        }
    }
    return count;
}

void JsonCursor::expectEnd() {
    nextByte();
    if (at_ != end_)
        expected("the end of the file");
}

} // namespace nos
