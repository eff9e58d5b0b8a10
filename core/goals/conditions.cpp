#include "core/goals/conditions.h"

#include "core/base/text.h"
#include "core/language/brackets.h"
#include "core/language/pattern.h"
#include "core/rewriting/goal_text.h"

#include <algorithm>

namespace nos::goals {
namespace {

std::string_view insideBrackets(std::string_view atom) {
    return atom.starts_with('[') && atom.ends_with(']') ? atom.substr(1, atom.size() - 2) : std::string_view();
}

class ConditionReader {
public:
    ConditionReader(std::string_view text, const Parts& plant)
        : text_(text), tokens_(tokenizeFormula(text)), plant_(plant) {}

    bool atEnd() const { return next_ == tokens_.size(); }

    std::string term() {
        const std::string sign = take("-") ? "-" : "";
        if (is(Token::Kind::System)) {
            const std::string system = word();
            return sign + system + word();
        }
        const bool isValue =
            is(Token::Kind::Number) || is(Token::Kind::Name) || (sign.empty() && is(Token::Kind::Quoted));
        return isValue ? sign + word() : std::string();
    }

    std::optional<Region> region() {
        Region region;
        do {
            std::optional<Condition> condition = take("(") ? alternatives(true) : alternatives(false);
            // && binds tighter, so alternatives without brackets must be all that there is.
            if (!condition || (hasBareChoice_ && (!region.empty() || peek() == "&&")))
                return std::nullopt;
            if (region.empty() || !completes(region.back(), *condition))
                region.push_back(std::move(*condition));
        } while (take("&&"));
        return region;
    }

    std::optional<std::vector<Region>> excludedRegions() {
        std::vector<Region> regions;
        do {
            std::optional<Region> excluded;
            if (take("!")) {
                excluded = take("(") ? region() : std::nullopt;
                if (!take(")"))
                    return std::nullopt;
            } else if (const auto named = port(); named && take("!=")) {
                if (const auto condition = equalTo(*named, term()))
                    excluded = Region{*condition};
            }
            if (!excluded)
                return std::nullopt;
            regions.push_back(std::move(*excluded));
        } while (take("&&"));
        return regions;
    }

    static std::optional<Condition> equalTo(const Port& port, const std::string& term) {
        if (term.empty())
            return std::nullopt;
        return parseNumber(term) ? Condition{port, term, term} : Condition{port, {}, {}, {term}};
    }

private:
    std::string_view peek() const { return atEnd() ? std::string_view() : tokens_[next_].in(text_); }
    bool is(Token::Kind kind) const { return !atEnd() && tokens_[next_].kind == kind; }
    std::string word() { return std::string(tokens_[next_++].in(text_)); }

    bool take(std::string_view sign) {
        const bool matches = peek() == sign;
        next_ += matches ? 1 : 0;
        return matches;
    }

    std::optional<Port> port() {
        if (is(Token::Kind::System)) {
            const std::string system = systemNamed(word());
            return Port{system, word().substr(1)};
        }
        if (!is(Token::Kind::Name))
            return std::nullopt;
        const std::string name = word();
        const bool isOwn = plant_.size() == 1 && plant_[0].type && hasPort(*plant_[0].type, name);
        return Port{isOwn ? plant_[0].name : std::string(), name};
    }

    std::optional<Condition> alternatives(bool isInBrackets) {
        const std::optional<Port> named = port();
        const std::string_view sign = peek();
        if (!named || !(take("==") || take(">=") || take("<=")))
            return std::nullopt;
        std::vector<std::string> terms{term()};
        while (sign == "==" && take("||"))
            terms.push_back(port() == named && take("==") ? term() : std::string());
        hasBareChoice_ = terms.size() > 1 && !isInBrackets;
        if (std::ranges::count(terms, "") > 0 || (isInBrackets && !take(")")))
            return std::nullopt;
        if (sign != "==")
            return sign == ">=" ? Condition{*named, terms[0]} : Condition{*named, {}, terms[0]};
        return terms.size() == 1 ? equalTo(*named, terms[0]) : Condition{*named, {}, {}, std::move(terms)};
    }

    /// Gives a condition with one bound the other one, if that is what `next` is.
    static bool completes(Condition& last, const Condition& next) {
        if (last.port != next.port || last.low.empty() == last.high.empty() || last.low.empty() == next.low.empty() ||
            last.high.empty() == next.high.empty())
            return false;
        last.low += next.low;
        last.high += next.high;
        return true;
    }

    std::string_view text_;
    std::vector<Token> tokens_;
    const Parts& plant_;
    std::size_t next_ = 0;
    bool hasBareChoice_ = false;
};

std::string regionSource(const Region& region) {
    std::vector<std::string> clauses;
    for (const Condition& condition : region) {
        const std::string port = portSource(condition.port);
        const auto compared = [&](const char* sign, const std::string& term) { return (port + sign).append(term); };
        std::vector<std::string> choices;
        choices.reserve(condition.values.size());
        for (const std::string& value : condition.values)
            choices.push_back(compared(" == ", value));
        if (choices.size() > 1 && region.size() > 1) {
            clauses.push_back("(" + joined(choices, " || ") + ")");
        } else if (!choices.empty()) {
            clauses.push_back(joined(choices, " || "));
        } else if (condition.low == condition.high) {
            clauses.push_back(compared(" == ", condition.low));
        } else {
            if (!condition.low.empty())
                clauses.push_back(compared(" >= ", condition.low));
            if (!condition.high.empty())
                clauses.push_back(compared(" <= ", condition.high));
        }
    }
    return joined(clauses, " && ");
}

} // namespace

bool isTerm(std::string_view text) {
    const Parts none;
    ConditionReader reader(text, none);
    return !reader.term().empty() && reader.atEnd();
}

std::string termOf(const Value& value) {
    return isNumber(value) ? toText(value) : "'" + toText(value) + "'";
}

std::optional<Value> literalOf(std::string_view term) {
    if (term.size() > 1 && term.starts_with('\'') && term.ends_with('\''))
        return std::string(term.substr(1, term.size() - 2));
    const auto number = parseNumber(term);
    return number ? std::optional<Value>(*number) : std::nullopt;
}

std::string termText(std::string_view term) {
    const auto literal = literalOf(term);
    return literal ? toText(*literal) : std::string(term);
}

std::string atomInside(const Region& region) {
    return "[" + regionSource(region) + "]";
}

std::string atomOutside(std::span<const Region> regions) {
    std::vector<std::string> clauses;
    for (const Region& region : regions)
        clauses.push_back("!(" + regionSource(region) + ")");
    return "[" + joined(clauses, " && ") + "]";
}

std::optional<std::pair<std::string_view, std::string_view>> readEnds(std::string_view atom) {
    const std::string_view text = insideBrackets(atom);
    const auto dots = outermostSign(text, {".."});
    if (!dots)
        return std::nullopt;
    return std::pair(trimmed(text.substr(0, dots->begin)), trimmed(text.substr(dots->begin + dots->length)));
}

std::optional<Region> readState(std::string_view atom, const Parts& plant) {
    StateLiteral state;
    try {
        state = parseAtom(atom).state;
    } catch (const TextError&) {
        return std::nullopt;
    }
    const std::vector<PlantVariable> variables = variablesOf(plant);
    if (state.empty() || state.size() != variables.size())
        return std::nullopt;
    Region region;
    for (std::size_t at = 0; at < state.size(); ++at) {
        const bool isLiteral = isNumber(state[at]) || listsSymbol(*variables[at].variable, toText(state[at]));
        region.push_back(
            *ConditionReader::equalTo(variables[at].port, isLiteral ? termOf(state[at]) : toSource(state[at])));
    }
    return region;
}

std::optional<Region> readInside(std::string_view atom, const Parts& plant) {
    if (!atom.starts_with('['))
        return hasRealVariable(plant) ? std::nullopt : readState(atom, plant);
    if (const auto ends = readEnds(atom)) {
        const std::vector<PlantVariable> variables = variablesOf(plant);
        if (variables.size() != 1 || !isTerm(ends->first) || !isTerm(ends->second))
            return std::nullopt;
        return Region{{variables[0].port, std::string(ends->first), std::string(ends->second)}};
    }
    ConditionReader reader(insideBrackets(atom), plant);
    const auto region = reader.region();
    return reader.atEnd() ? region : std::nullopt;
}

std::optional<std::vector<Region>> readOutside(std::string_view atom, const Parts& plant) {
    ConditionReader reader(insideBrackets(atom), plant);
    const auto regions = reader.excludedRegions();
    return reader.atEnd() ? regions : std::nullopt;
}

} // namespace nos::goals
