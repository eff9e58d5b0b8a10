#include "core/base/text.h"
#include "core/language/pattern.h"
#include "core/model/limits.h"

#include <algorithm>
#include <utility>

namespace nos {
namespace {

constexpr std::uint64_t unbounded = std::numeric_limits<std::uint64_t>::max();

class PatternTokens {
public:
    explicit PatternTokens(std::string_view text) : text_(text), tokens_(tokenizePattern(text)) {}

    bool atEnd() const { return next_ == tokens_.size(); }
    TextSpan nextSpan() const { return atEnd() ? TextSpan{text_.size(), 0} : tokens_[next_].span; }
    /// From `first` to the last token taken.
    TextSpan spanFrom(TextSpan first) const {
        const TextSpan last = tokens_[next_ - 1].span;
        return {first.begin, last.begin + last.length - first.begin};
    }

    bool take(std::string_view sign) {
        const bool matches = !atEnd() && tokens_[next_].in(text_) == sign;
        next_ += matches ? 1 : 0;
        return matches;
    }

    AtomSyntax takeAtom() {
        const TextSpan first = nextSpan();
        AtomSyntax atom;
        if (take("[")) {
            atom.kind = AtomSyntax::Kind::Predicate;
            for (; !take("]"); ++next_) {
                if (atEnd())
                    throw TextError(R"(the bracket "[" is never closed)", first);
            }
        } else if (take("<")) {
            atom.kind = AtomSyntax::Kind::State;
            do
                atom.state.push_back(takeValue());
            while (take(","));
            if (!take(">"))
                throw TextError(R"(the bracket "<" is never closed)", first);
        } else if (!take(".")) {
            atom.kind = AtomSyntax::Kind::State;
            atom.state.push_back(takeValue());
        }
        atom.span = spanFrom(first);
        atom.text = text_.substr(atom.span.begin, atom.span.length);
        return atom;
    }

    /// What follows "{".
    std::pair<std::uint64_t, std::uint64_t> takeCounts(TextSpan open) {
        const auto low = takeCount();
        const auto high = take(",") ? takeCount().value_or(unbounded) : low.value_or(0);
        if (!low || !take("}"))
            throw TextError("a count is written {n}, {n,} or {n,m}, in whole numbers", spanFrom(open));
        if (high < *low)
            throw TextError("the first count is larger than the second", spanFrom(open));
        return {*low, high};
    }

private:
    Value takeValue() {
        if (atEnd())
            throw TextError("a value is missing", nextSpan());
        const Token& token = tokens_[next_++];
        const std::string_view word = token.in(text_);
        if (token.kind == Token::Kind::Name)
            return std::string(word);
        if (token.kind == Token::Kind::Quoted)
            return std::string(word.substr(1, word.size() - 2));
        if (token.kind == Token::Kind::Invalid)
            refuseToken(token, text_);
        if (const auto number = parseNumber(word))
            return *number;
        throw TextError("unexpected " + inQuotes(word), token.span);
    }

    std::optional<std::uint64_t> takeCount() {
        const std::string_view word = atEnd() ? "" : tokens_[next_].in(text_);
        if (word.empty() || word.find_first_not_of("0123456789") != std::string_view::npos)
            return std::nullopt;
        ++next_;
        constexpr double pastTheLimit = limits::patternLetters + 1;
        return static_cast<std::uint64_t>(std::min(parseNumber(word).value_or(pastTheLimit), pastTheLimit));
    }

    std::string_view text_;
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
};

struct Term {
    enum class Kind : std::uint8_t { Empty, Atom, Sequence, Choice, Repeat };
    Kind kind = Kind::Empty;
    std::uint64_t letters = 0; ///< once counts are written out
    std::vector<std::size_t> parts;
    std::uint32_t atom = 0;
    std::uint64_t low = 0;
    std::uint64_t high = 0;

    /// Whether it is one of ? * +
    bool isSimpleRepeat() const { return kind == Kind::Repeat && low <= 1 && (high == 1 || high == unbounded); }
};

/// Builds terms so that their number stays linear in the letters: nothing empty is repeated, and ? * + never stack.
class Terms {
public:
    static constexpr std::size_t empty = 0;

    const Term& operator[](std::size_t term) const { return terms_[term]; }

    std::size_t atom(std::uint32_t number) { return add({.kind = Term::Kind::Atom, .letters = 1, .atom = number}); }

    std::size_t list(Term::Kind kind, std::vector<std::size_t> parts) {
        const bool isOptional = std::erase(parts, empty) > 0 && kind == Term::Kind::Choice;
        std::size_t term = parts.empty() ? empty : parts[0];
        if (parts.size() > 1) {
            std::uint64_t letters = 0;
            for (const std::size_t part : parts)
                letters += terms_[part].letters;
            term = add({kind, letters, std::move(parts)});
        }
        return isOptional ? repeat(term, 0, 1) : term;
    }

    std::size_t repeat(std::size_t part, std::uint64_t low, std::uint64_t high) {
        if (part == empty || high == 0)
            return empty;
        if (low == 1 && high == 1)
            return part;
        const std::uint64_t copies = high == unbounded ? std::max<std::uint64_t>(low, 1) : high;
        Term term{Term::Kind::Repeat, terms_[part].letters * copies, {part}, 0, low, high};
        if (const Term& inner = terms_[part]; term.isSimpleRepeat() && inner.isSimpleRepeat()) {
            term.low = std::min(low, inner.low);
            term.high = std::max(high, inner.high);
            term.parts = inner.parts;
        }
        return add(std::move(term));
    }

private:
    std::size_t add(Term term) {
        term.letters = std::min(term.letters, limits::patternLetters + 1);
        terms_.push_back(std::move(term));
        return terms_.size() - 1;
    }

    std::vector<Term> terms_{Term{}};
};

/// Wires each term between two nodes. Loops get nodes of their own, so terms that share a node do not mix.
class Wiring {
public:
    explicit Wiring(const Terms& terms) : terms_(terms) {}

    LetterAutomaton build(std::size_t root) {
        const std::uint32_t end = 1;
        pending_.push_back({root, 0, end});
        while (!pending_.empty()) {
            const Wire wire = pending_.back();
            pending_.pop_back();
            connect(terms_[wire.term], wire.from, wire.to);
        }
        return {nodeCount_, std::move(edges_), {&end, 1}};
    }

private:
    struct Wire {
        std::size_t term;
        std::uint32_t from;
        std::uint32_t to;
    };

    void skip(std::uint32_t from, std::uint32_t to) { edges_.push_back({from, LetterAutomaton::noAtom, to}); }

    /// Wires a term from `from` to `to` if it is the last of a row, else to a new node. Returns where it ends.
    std::uint32_t append(std::size_t term, std::uint32_t from, bool isLast, std::uint32_t to) {
        pending_.push_back({term, from, isLast ? to : nodeCount_++});
        return pending_.back().to;
    }

    void connect(const Term& term, std::uint32_t from, std::uint32_t to) {
        if (term.kind == Term::Kind::Empty) {
            skip(from, to);
        } else if (term.kind == Term::Kind::Atom) {
            edges_.push_back({from, term.atom, to});
        } else if (term.kind == Term::Kind::Choice) {
            for (const std::size_t part : term.parts)
                pending_.push_back({part, from, to});
        } else if (term.kind == Term::Kind::Sequence) {
            for (const std::size_t& part : term.parts)
                from = append(part, from, &part == &term.parts.back(), to);
        } else if (term.high == unbounded) {
            connectLoop(term, from, to);
        } else {
            for (std::uint64_t copy = 0; copy < term.high; ++copy) {
                if (copy >= term.low)
                    skip(from, to);
                from = append(term.parts[0], from, copy + 1 == term.high, to);
            }
        }
    }

    void connectLoop(const Term& term, std::uint32_t from, std::uint32_t to) {
        for (std::uint64_t copy = 1; copy < term.low; ++copy)
            from = append(term.parts[0], from, false, to);
        const std::uint32_t loop = nodeCount_++;
        skip(from, loop);
        const std::uint32_t end = append(term.parts[0], loop, term.low == 0, loop);
        if (end != loop)
            skip(end, loop);
        skip(end, to);
    }

    const Terms& terms_;
    std::vector<Wire> pending_;
    std::vector<LetterAutomaton::Edge> edges_;
    std::uint32_t nodeCount_ = 2;
};

/// What has been read since a "(", or since the start.
struct Group {
    TextSpan open;
    std::vector<std::size_t> branches;
    std::vector<std::size_t> row;

    void endBranch(Terms& terms) { branches.push_back(terms.list(Term::Kind::Sequence, std::exchange(row, {}))); }
    std::size_t close(Terms& terms) {
        endBranch(terms);
        return terms.list(Term::Kind::Choice, std::move(branches));
    }
};

std::optional<std::pair<std::uint64_t, std::uint64_t>> takeRepetition(PatternTokens& tokens) {
    const TextSpan span = tokens.nextSpan();
    if (tokens.take("*"))
        return {{0, unbounded}};
    if (tokens.take("+"))
        return {{1, unbounded}};
    if (tokens.take("?"))
        return {{0, 1}};
    if (tokens.take("{"))
        return tokens.takeCounts(span);
    return std::nullopt;
}

} // namespace

LetterAutomaton parsePattern(std::string_view text, const std::function<std::uint32_t(const AtomSyntax&)>& numberOf) {
    PatternTokens tokens(text);
    Terms terms;
    std::vector<Group> groups(1);
    while (!tokens.atEnd()) {
        const TextSpan span = tokens.nextSpan();
        std::vector<std::size_t>& row = groups.back().row;
        if (tokens.take("(")) {
            groups.push_back({span});
        } else if (tokens.take(")")) {
            if (groups.size() == 1)
                throw TextError("this bracket \")\" was never opened", span);
            const std::size_t term = groups.back().close(terms);
            groups.pop_back();
            groups.back().row.push_back(term);
        } else if (tokens.take("|")) {
            groups.back().endBranch(terms);
        } else if (const auto counts = takeRepetition(tokens)) {
            if (row.empty())
                throw TextError("there is nothing before this to repeat", tokens.spanFrom(span));
            row.back() = terms.repeat(row.back(), counts->first, counts->second);
        } else if (!tokens.take(",")) {
            row.push_back(terms.atom(numberOf(tokens.takeAtom())));
        }
    }
    if (groups.size() > 1)
        throw TextError(R"(the bracket "(" is never closed)", groups.back().open);
    const std::size_t root = groups[0].close(terms);
    if (terms[root].letters > limits::patternLetters)
        throw TextError("with its counts written out, the pattern is past the limit of " +
                            formatCount(limits::patternLetters) + " letters",
                        {0, text.size()});
    return Wiring(terms).build(root);
}

AtomSyntax parseAtom(std::string_view text) {
    PatternTokens tokens(text);
    AtomSyntax atom = tokens.takeAtom();
    if (!tokens.atEnd())
        throw TextError("a transition takes one atom: a value, <a, b>, [a predicate] or .", tokens.nextSpan());
    return atom;
}

} // namespace nos
