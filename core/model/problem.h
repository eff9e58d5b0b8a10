#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace nos {

/// A stretch of a formula or pattern, in bytes of UTF-8.
struct TextSpan {
    std::size_t begin = 0;
    std::size_t length = 0;
    bool operator==(const TextSpan&) const = default;
};

/// Where in a model something is.
struct Place {
    enum class Section : std::uint8_t { Model, Constant, Lookup, Type, System, Connection, Controller };
    Section section = Section::Model;
    std::size_t index = 0;           ///< in the section's list
    std::string field;               ///< the file's key, such as "next" or "spec"; empty for the whole entry
    std::optional<std::size_t> item; ///< in the field's list, such as Type::next or Automaton::transitions
    std::optional<TextSpan> span;    ///< in that formula, pattern or atom
    bool operator==(const Place&) const = default;
};

struct Problem {
    std::string message; ///< stands alone: it names the thing in the model's own names, and the cause
    Place place;
    std::size_t line = 0; ///< in the file, from 1; 0 if not known
    bool operator==(const Problem&) const = default;
};

/// Bad input: a file that cannot be read, or a fault that design or simulation meets in a very large type.
class InputError : public std::runtime_error {
public:
    explicit InputError(std::vector<Problem> problems)
        : std::runtime_error(problems.at(0).message), problems_(std::move(problems)) {}
    explicit InputError(std::string message, std::size_t line = 0)
        : InputError(std::vector<Problem>{{std::move(message), {}, line}}) {}

    const std::vector<Problem>& problems() const { return problems_; }

private:
    std::vector<Problem> problems_;
};

} // namespace nos
