#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace nos {

/// With ! & | and round brackets in place of the signs of logic and of East Asian keyboards.
std::string withPlainLogicSigns(std::string_view text);

/// A Boolean formula over names, as an arrow's label or guard spells it.
class LabelCondition {
public:
    /// None if the text is no such formula.
    static std::optional<LabelCondition> parse(std::string_view text);

    /// In the order of the text, and as often as they occur.
    std::vector<std::string> names() const;
    bool holds(const std::function<bool(const std::string&)>& valueOf) const;

private:
    /// Operators are in the order of their binding.
    enum class Kind : std::uint8_t { Open, Or, And, Not, Close, Name, True, False };
    struct Token {
        Kind kind = Kind::Name;
        std::string name;
    };
    static std::optional<Token> takeToken(std::string_view& text);

    std::vector<Token> postfix_;
};

} // namespace nos
