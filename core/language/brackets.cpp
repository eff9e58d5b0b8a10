#include "core/language/brackets.h"

#include "core/base/text.h"

namespace nos {

int depthChange(std::string_view word) {
    return isOneOf(word, {"(", "{"}) ? 1 : isOneOf(word, {")", "}"}) ? -1 : 0;
}

std::optional<TextSpan> outermostSign(std::string_view formula, std::initializer_list<std::string_view> signs) {
    int depth = 0;
    for (const Token& token : tokenizeFormula(formula)) {
        const std::string_view word = token.in(formula);
        depth += depthChange(word);
        if (depth == 0 && isOneOf(word, signs))
            return token.span;
    }
    return std::nullopt;
}

} // namespace nos
