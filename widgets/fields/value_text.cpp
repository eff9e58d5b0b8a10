#include "widgets/fields/value_text.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/fields/range_text.h"

#include <QCoreApplication>

#include <algorithm>
#include <cmath>
#include <set>

namespace nos::ui {

namespace {

struct ValueWords {
    Q_DECLARE_TR_FUNCTIONS(ValueText)
};

constexpr std::string_view blanks = " \t\r\n";
constexpr std::string_view marks = ",|;<>";
constexpr std::size_t mostListed = 100'000;

std::vector<std::string_view> wordsOf(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::size_t at = text.find_first_not_of(blanks); at < text.size(); at = text.find_first_not_of(blanks, at)) {
        words.push_back(text.substr(at, text.find_first_of(blanks, at) - at));
        at += words.back().size();
    }
    return words;
}

std::vector<StateLiteral> withoutGaps(std::vector<NextState> states) {
    std::vector<StateLiteral> whole(states.size());
    for (std::size_t at = 0; at < states.size(); ++at)
        for (std::optional<Value>& value : states[at])
            whole[at].push_back(std::move(value).value_or(std::string(formulaWord)));
    return whole;
}

/// It takes the bare formulaWord for a gap.
class ValueReader {
public:
    ValueReader(std::string_view text, Spelling spelling) : whole_(text), rest_(trimmed(text)) {
        if (rest_.starts_with('{') && rest_.ends_with('}'))
            rest_ = trimmed(rest_.substr(1, rest_.size() - 2));
        splitsAtSpaces_ = spelling == Spelling::Field && rest_.find_first_of(",|;") == std::string_view::npos;
    }

    /// The range that all of the text is, if it is one.
    std::optional<Range> onlyRange() const {
        return rest_.find_first_of(marks) == std::string_view::npos ? rangeIn(rest_) : std::nullopt;
    }

    std::vector<NextState> states(bool allowsBrackets) {
        std::vector<NextState> states;
        while (skipSeparator()) {
            if (allowsBrackets && rest_.front() == '<') {
                states.push_back(bracketed());
                continue;
            }
            for (std::optional<Value>& value : item())
                states.push_back({std::move(value)});
        }
        return states;
    }

private:
    [[noreturn]] void fail(const QString& message, std::string_view part) const {
        throw TextError(toStd(message), {static_cast<std::size_t>(part.data() - whole_.data()), part.size()});
    }

    void skipBlanks() { rest_.remove_prefix(std::min(rest_.find_first_not_of(blanks), rest_.size())); }

    bool skipSeparator() {
        skipBlanks();
        if (!rest_.empty() && std::string_view(",|;").find(rest_.front()) != std::string_view::npos)
            rest_.remove_prefix(1);
        skipBlanks();
        return !rest_.empty();
    }

    NextState bracketed() {
        const std::string_view opening = rest_.substr(0, 1);
        rest_.remove_prefix(1);
        NextState state;
        while (skipSeparator() && rest_.front() != '>')
            std::ranges::move(item(), std::back_inserter(state));
        if (rest_.empty())
            fail(ValueWords::tr("This < is never closed."), opening);
        rest_.remove_prefix(1);
        return state;
    }

    NextState item() {
        if (rest_.front() == '\'' || rest_.front() == '"')
            return {Value(quoted())};
        if (marks.find(rest_.front()) != std::string_view::npos)
            fail(ValueWords::tr("A value is missing here."), rest_.substr(0, 1));
        std::size_t end = rest_.find_first_of(marks);
        if (splitsAtSpaces_)
            end = std::min(end, rest_.find(" '"));
        const std::string_view bare = trimmed(rest_.substr(0, end));
        rest_.remove_prefix(bare.size());
        if (const auto range = rangeIn(bare))
            return nextStateOf(writtenOut(*range, bare));

        std::vector<std::string_view> words = wordsOf(bare);
        if (!splitsAtSpaces_ && !std::ranges::all_of(words, [](auto word) { return numberIn(word).has_value(); }))
            words = {bare};
        NextState values;
        values.reserve(words.size());
        for (const std::string_view word : words)
            values.push_back(word == formulaWord ? std::nullopt : std::optional(bareValue(word)));
        return values;
    }

    Value bareValue(std::string_view word) const {
        if (const auto number = numberIn(word))
            return *number;
        const bool hasDigit = word.find_first_of("0123456789") != std::string_view::npos;
        if (hasDigit && word.find_first_not_of("0123456789+-.: ") == std::string_view::npos)
            fail(ValueWords::tr("This is not a number. Write a range as 15..22, and a symbol in quotes."), word);
        return std::string(word);
    }

    /// A quote inside is written twice.
    std::string quoted() {
        const char quote = rest_.front();
        std::string symbol;
        for (std::size_t at = 1; at < rest_.size(); ++at) {
            if (rest_[at] == quote && (++at == rest_.size() || rest_[at] != quote)) {
                rest_.remove_prefix(at);
                return symbol;
            }
            symbol += rest_[at];
        }
        fail(ValueWords::tr("This quote is never closed."), rest_);
    }

    std::optional<Range> rangeIn(std::string_view text) const {
        const std::size_t dots = text.find("..");
        const auto from = dots == std::string_view::npos ? std::nullopt : numberIn(text.substr(0, dots));
        if (!from)
            return std::nullopt;
        const std::vector<std::string_view> words = wordsOf(text.substr(dots + 2));
        const auto to = words.empty() || words[0].starts_with('.') ? std::nullopt : numberIn(words[0]);
        const bool hasStep = words.size() == 3 && words[1] == "step";
        const auto step = hasStep ? numberIn(words[2]) : 1.0;
        if (formulaRangeIn(text))
            fail(ValueWords::tr("A range with a formula must stand alone, as the values of a variable or an input."),
                 text);
        if (!to || !step || (words.size() != 1 && !hasStep))
            fail(ValueWords::tr("Write a range as 15..22, 0..top, or 0..5 step 0.5; a real one as 0..5 cells 100."),
                 text);
        if (*step <= 0)
            fail(ValueWords::tr("The step must be more than 0."), words[2]);
        if (*to < *from)
            fail(ValueWords::tr("A range goes from the lower number to the higher."), text);
        return Range{*from, *to, *step};
    }

    std::vector<Value> writtenOut(const Range& range, std::string_view text) const {
        if (range.count() > mostListed)
            fail(ValueWords::tr("This range is too long to write out in a list."), text);
        return firstValues(range, mostListed);
    }

    std::string_view whole_;
    std::string_view rest_;
    bool splitsAtSpaces_ = false;
};

[[noreturn]] void refuseAll(const QString& message, std::string_view text) {
    throw TextError(toStd(message), {0, text.size()});
}

bool readsBackBare(const std::string& symbol) {
    if (symbol == "*" || symbol.find('\n') != std::string::npos)
        return false;
    try {
        return parseValues(symbol, Spelling::Cell) == std::vector<Value>{symbol};
    } catch (const TextError&) {
        return false;
    }
}

/// Whether a word in a list of states shows that the text is a formula instead.
bool belongsToFormula(const Value& value, const Type& type) {
    const auto isValue = [&](const Variable& variable) { return holds(variable.values, value); };
    if (isNumber(value) || std::ranges::any_of(type.variables, isValue))
        return false;
    const auto& word = std::get<std::string>(value);
    return !isIdentifier(word) || word == "true" || word == "false" ||
           std::ranges::count(type.variables, word, &Variable::name) > 0;
}

std::optional<std::vector<StateLiteral>> listedStates(std::string_view text, const Type& type) {
    std::vector<StateLiteral> states;
    try {
        states = parseStates(text, Spelling::Field);
    } catch (const TextError&) {
        return std::nullopt;
    }
    for (const StateLiteral& state : states)
        if (std::ranges::any_of(state, [&](const Value& value) { return belongsToFormula(value, type); }))
            return std::nullopt;
    return states;
}

template <class Item, class Spell>
std::string spelledList(std::span<const Item> items, Spelling spelling, const Spell& spell) {
    std::vector<std::string> parts;
    parts.reserve(items.size());
    for (const Item& item : items)
        parts.push_back(spell(item, spelling));
    return joined(parts, spelling == Spelling::Cell ? " | " : ", ");
}

} // namespace

double parseDistance(std::string_view text) {
    const auto number = numberIn(text);
    if (!number)
        refuseAll(ValueWords::tr("Type a number, such as 2 or 0.5."), text);
    if (*number < 0)
        refuseAll(ValueWords::tr("This cannot be negative."), text);
    return *number;
}

Value parseValue(std::string_view text) {
    std::vector<Value> values = parseValues(text, Spelling::Cell);
    if (values.size() != 1)
        refuseAll(ValueWords::tr("Type one value, such as 2, 0.5 or off."), text);
    return std::move(values[0]);
}

std::vector<Value> parseValues(std::string_view text, Spelling spelling) {
    std::vector<Value> values;
    for (StateLiteral& state : withoutGaps(ValueReader(text, spelling).states(false)))
        values.push_back(std::move(state[0]));
    return values;
}

std::vector<StateLiteral> parseStates(std::string_view text, Spelling spelling) {
    return withoutGaps(ValueReader(text, spelling).states(true));
}

std::vector<NextState> parseNextStates(std::string_view text, std::size_t variableCount) {
    std::vector<NextState> states = ValueReader(text, Spelling::Cell).states(true);
    if (variableCount > 1 && text.find_first_of("<|") == std::string_view::npos) {
        NextState one;
        for (NextState& part : states)
            one.push_back(std::move(part[0]));
        states = {std::move(one)};
    }
    std::ranges::replace(states, NextState(1), NextState(variableCount));
    const auto isWhole = [&](const NextState& state) { return state.size() == variableCount; };
    if (!states.empty() && std::ranges::all_of(states, isWhole))
        return states;
    if (variableCount == 1)
        refuseAll(ValueWords::tr("Type the next value, or a choice such as 1 | 2."), text);
    refuseAll(ValueWords::tr("A state has %1 values, in angle brackets. Put | between the states of a choice.")
                  .arg(variableCount),
              text);
}

StateLiteral parseState(std::string_view text, std::size_t variableCount) {
    std::vector<StateLiteral> states = withoutGaps(parseNextStates(text, variableCount));
    if (states.size() != 1)
        refuseAll(ValueWords::tr("Type one state."), text);
    return std::move(states[0]);
}

DomainValues parseDomain(std::string_view text) {
    if (const auto real = realRangeIn(text))
        return *real;
    if (const auto range = formulaRangeIn(text))
        return *range;
    if (const auto range = ValueReader(text, Spelling::Field).onlyRange())
        return *range;
    std::vector<Value> values = parseValues(text, Spelling::Field);
    if (values.empty())
        refuseAll(ValueWords::tr("Type the values, such as 15..22 or off, on."), text);
    std::set<Value> seen;
    for (const Value& value : values)
        if (!seen.insert(value).second)
            refuseAll(ValueWords::tr("%1 is listed twice.").arg(toQt(toSource(value))), text);
    return values;
}

Initial parseInitial(std::string_view text, const Type& type) {
    const std::string_view inner = trimmed(text);
    if (inner.starts_with('[') && inner.ends_with(']'))
        return std::string(inner.substr(1, inner.size() - 2));
    if (inner.starts_with('<'))
        return parseStates(text, Spelling::Field);
    if (auto states = listedStates(text, type))
        return std::move(*states);
    return std::string(text);
}

std::string valueText(const Value& value, Spelling spelling) {
    std::string text = toText(value);
    if (isNumber(value) || isIdentifier(text) || (spelling == Spelling::Cell && readsBackBare(text)))
        return text;
    return toStd(u'\'' + toQt(text).replace(u'\'', QStringLiteral("''")) + u'\'');
}

std::string valuesText(std::span<const Value> values, Spelling spelling) {
    return spelledList(values, spelling, valueText);
}

std::string stateText(const StateLiteral& state, Spelling spelling) {
    return state.size() == 1 ? valueText(state[0], spelling) : "<" + valuesText(state, Spelling::Field) + ">";
}

std::string statesText(std::span<const StateLiteral> states, Spelling spelling) {
    return spelledList(states, spelling, stateText);
}

std::string nextStatesText(std::span<const NextState> states) {
    return spelledList(states, Spelling::Cell, [](const NextState& state, Spelling) {
        const auto spell = [](const std::optional<Value>& value, Spelling spelling) {
            if (!value)
                return std::string(formulaWord);
            const std::string text = valueText(*value, spelling);
            return text == formulaWord ? "'" + text + "'" : text;
        };
        return state.size() == 1 ? spell(state[0], Spelling::Cell)
                                 : "<" + spelledList(std::span(state), Spelling::Field, spell) + ">";
    });
}

std::string domainText(const DomainValues& values) {
    if (const auto* real = std::get_if<RealRange>(&values))
        return rangeText(*real);
    const auto* range = std::get_if<Range>(&values);
    if (!range)
        return valuesText(std::get<std::vector<Value>>(values), Spelling::Field);
    return rangeText(*range);
}

std::string initialText(const Initial& initial, const Type& type) {
    const auto* predicate = std::get_if<std::string>(&initial);
    if (!predicate)
        return statesText(std::get<std::vector<StateLiteral>>(initial), Spelling::Field);
    return listedStates(*predicate, type) ? "[" + *predicate + "]" : *predicate;
}

std::string compactText(std::span<const Value> values) {
    const auto follows = [](const Value& a, const Value& b) {
        return isNumber(a) && b == Value(std::floor(std::get<double>(a)) + 1) &&
               std::get<double>(a) == std::floor(std::get<double>(a));
    };
    std::vector<std::string> parts;
    for (std::size_t first = 0; first < values.size(); ++first) {
        std::size_t last = first;
        while (last + 1 < values.size() && follows(values[last], values[last + 1]))
            ++last;
        parts.push_back(valueText(values[first], Spelling::Field));
        if (last >= first + 2) {
            parts.back() += ".." + toText(values[last]);
            first = last;
        }
    }
    return joined(parts, ", ");
}

} // namespace nos::ui
