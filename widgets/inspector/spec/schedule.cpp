#include "widgets/inspector/spec/schedule.h"

#include "core/base/text.h"
#include "core/language/tokens.h"

#include <algorithm>

namespace nos::ui {

namespace {

class ScheduleReader {
public:
    explicit ScheduleReader(std::string_view text) : text_(text), tokens_(tokenizePattern(text)) {}

    std::optional<Schedule> read() {
        Schedule schedule;
        while (next_ < tokens_.size()) {
            std::string variable;
            const std::optional<double> value = take("[") ? comparison(variable) : number();
            const std::optional<double> count = repeats();
            if (!value || !count || schedule.holdsLast || (!schedule.values.empty() && variable != schedule.variable) ||
                static_cast<double>(schedule.values.size()) + *count > Schedule::mostSteps)
                return std::nullopt;
            schedule.variable = variable;
            schedule.values.insert(schedule.values.end(), static_cast<std::size_t>(*count), *value);
            schedule.holdsLast = *count == 1 && take("+");
            take(",");
        }
        return schedule.values.empty() ? std::nullopt : std::optional(schedule);
    }

private:
    std::string_view peek() const { return next_ < tokens_.size() ? tokens_[next_].in(text_) : std::string_view(); }

    bool take(std::string_view sign) {
        const bool matches = peek() == sign;
        next_ += matches ? 1 : 0;
        return matches;
    }

    std::optional<double> number() {
        const double sign = take("-") ? -1 : 1;
        const auto value = parseNumber(peek());
        ++next_;
        return value ? std::optional(sign * *value) : std::nullopt;
    }

    std::optional<double> comparison(std::string& variable) {
        variable = peek();
        ++next_;
        const auto value = isIdentifier(variable) && take("==") ? number() : std::nullopt;
        return take("]") ? value : std::nullopt;
    }

    std::optional<double> repeats() {
        if (!take("{"))
            return 1;
        const bool isWhole = peek().find_first_not_of("0123456789") == std::string_view::npos;
        const auto count = number();
        return isWhole && count >= 1 && take("}") ? count : std::nullopt;
    }

    std::string_view text_;
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
};

} // namespace

std::optional<Schedule> parseSchedule(std::string_view pattern) {
    constexpr std::size_t longest = 100 * Schedule::mostSteps;
    return pattern.size() > longest ? std::nullopt : ScheduleReader(pattern).read();
}

std::string schedulePattern(const Schedule& schedule) {
    const auto atomOf = [&](double value) {
        return schedule.variable.empty() ? formatNumber(value)
                                         : "[" + schedule.variable + " == " + formatNumber(value) + "]";
    };
    const auto end = schedule.values.end() - (schedule.holdsLast ? 1 : 0);
    std::vector<std::string> parts;
    for (auto step = schedule.values.begin(); step != end;) {
        const auto run = std::find_if(step, end, [&](double value) { return value != *step; }) - step;
        parts.push_back(atomOf(*step) + (run > 2 ? "{" + std::to_string(run) + "}" : ""));
        step += run > 2 ? run : 1;
    }
    if (schedule.holdsLast)
        parts.push_back(atomOf(schedule.values.back()) + "+");
    return joined(parts, ", ");
}

} // namespace nos::ui
