#include "core/goals/stretches.h"

#include "core/base/text.h"
#include "core/language/tokens.h"

#include <algorithm>
#include <charconv>

namespace nos::goals {
namespace {

/// An atom, a count in braces, or a sign.
struct Piece {
    std::string_view text;
    bool isAtom = false;
};

std::vector<Piece> piecesOf(std::string_view pattern) {
    const std::vector<Token> tokens = tokenizePattern(pattern);
    std::vector<Piece> pieces;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Token& first = tokens[at];
        const std::string_view word = first.in(pattern);
        const std::string_view closing = word == "[" ? "]" : word == "<" ? ">" : word == "{" ? "}" : word;
        while (at + 1 < tokens.size() && tokens[at].in(pattern) != closing)
            ++at;
        const TextSpan last = tokens[at].span;
        const bool isValue = first.kind != Token::Kind::Operator && first.kind != Token::Kind::Invalid;
        if (word != ",")
            pieces.push_back({pattern.substr(first.span.begin, last.begin + last.length - first.span.begin),
                              isValue || isOneOf(word, {"[", "<", "."})});
    }
    return pieces;
}

bool isClosed(std::string_view atom) {
    return atom[0] == '[' ? atom.ends_with(']') : atom[0] != '<' || atom.ends_with('>');
}

std::optional<std::size_t> wholeNumber(std::string_view text) {
    text = trimmed(text);
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

class StretchReader {
public:
    explicit StretchReader(std::span<const Piece> pieces) : pieces_(pieces) {}

    std::optional<std::vector<Stretch>> read() {
        std::vector<Stretch> list;
        while (!pieces_.empty()) {
            Stretch& stretch = list.emplace_back();
            if (!takeAtoms(stretch) || !takeCounts(stretch))
                return std::nullopt;
        }
        return list.empty() ? std::nullopt : std::optional(std::move(list));
    }

private:
    std::string_view peek() const { return pieces_.empty() ? std::string_view() : pieces_[0].text; }

    bool take(std::string_view text) {
        const bool matches = !pieces_.empty() && peek() == text;
        pieces_ = pieces_.subspan(matches ? 1 : 0);
        return matches;
    }

    bool takeAtoms(Stretch& stretch) {
        const bool isChoice = take("(");
        do {
            const std::string_view atom = peek();
            if (pieces_.empty() || !pieces_[0].isAtom || !isClosed(atom))
                return false;
            stretch.atoms.push_back(atom);
            take(atom);
        } while (isChoice && take("|"));
        return !isChoice || take(")");
    }

    bool takeCounts(Stretch& stretch) {
        const std::string_view sign = peek();
        if (isOneOf(sign, {"*", "+", "?"})) {
            stretch.least = sign == "+" ? 1 : 0;
            stretch.most = sign == "?" ? stretch.most : std::nullopt;
            return take(sign);
        }
        if (!sign.starts_with('{'))
            return true;
        if (!sign.ends_with('}'))
            return false;
        const std::vector<std::string_view> counts = splitAt(sign.substr(1, sign.size() - 2), ',');
        const auto least = counts.empty() ? std::nullopt : wholeNumber(counts.front());
        if (!least || counts.size() > 2)
            return false;
        stretch.least = *least;
        stretch.most = wholeNumber(counts.back());
        return take(sign) &&
               (stretch.most ? *stretch.most >= std::max<std::size_t>(*least, 1) : trimmed(counts.back()).empty());
    }

    std::span<const Piece> pieces_;
};

} // namespace

std::vector<std::string_view> atomsOf(std::string_view pattern) {
    std::vector<std::string_view> atoms;
    for (const Piece& piece : piecesOf(pattern))
        if (piece.isAtom)
            atoms.push_back(piece.text);
    return atoms;
}

bool Stretch::isAnything() const {
    return std::ranges::count(atoms, ".") > 0;
}

std::optional<Stretches> readStretches(std::string_view pattern) {
    if (pattern.size() > longestReadPattern)
        return std::nullopt;
    const std::vector<Piece> pieces = piecesOf(pattern);
    if (auto list = StretchReader(pieces).read())
        return Stretches{std::move(*list)};
    const std::size_t count = pieces.size();
    if (count < 4 || pieces[0].text != "(" || pieces[count - 2].text != ")" || !isOneOf(pieces.back().text, {"*", "+"}))
        return std::nullopt;
    auto list = StretchReader(std::span(pieces).subspan(1, count - 3)).read();
    return list ? std::optional(Stretches{std::move(*list), true}) : std::nullopt;
}

} // namespace nos::goals
