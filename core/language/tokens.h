#pragma once

#include "core/model/problem.h"

#include <span>
#include <string_view>

namespace nos {

struct Token {
    enum class Kind : std::uint8_t {
        Number,
        Name,
        Quoted,   ///< 'full power', with its quotes
        System,   ///< in a formula, the tank of tank.level or the 'zone 1' of 'zone 1'.level
        Member,   ///< what follows a System at once: .level, with its dot
        Operator, ///< also brackets and commas
        Invalid,  ///< a stray character, or a quote that is never closed
    };
    Kind kind = Kind::Invalid;
    TextSpan span;
    bool inFormula = true; ///< false in a pattern, outside its [predicates]

    std::string_view in(std::string_view text) const { return text.substr(span.begin, span.length); }
};

/// These never fail, so they also serve for highlighting and renaming. White space makes no token.
std::vector<Token> tokenizeFormula(std::string_view text);
std::vector<Token> tokenizePattern(std::string_view text);

/// A system's name as a predicate spells it before the dot: tank, 'zone 1', 'Bob''s'.
std::string systemSource(std::string_view name);
/// The name that a System token spells.
std::string systemNamed(std::string_view source);

/// min, max, abs and the rest.
std::span<const std::string_view> builtinFunctionNames();

/// A fault at a place in a formula or pattern.
class TextError : public std::runtime_error {
public:
    TextError(const std::string& message, TextSpan span) : std::runtime_error(message), span_(span) {}
    TextSpan span() const { return span_; }

private:
    TextSpan span_;
};

/// Throws the TextError that says what is wrong with an Invalid token.
[[noreturn]] void refuseToken(const Token& token, std::string_view text);

} // namespace nos
