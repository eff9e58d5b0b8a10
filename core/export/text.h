#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

/// How users' text gets into generated files and stays text.
namespace nos::exporting {

/// With control characters, line separators and marks that reorder text spelt out as <U+000A>.
std::string printable(std::string_view text);
/// Lines as a comment of C or Promela, which nothing in them can end.
std::string blockComment(std::span<const std::string> lines);
/// The same within a line.
std::string inlineComment(std::string_view text);
/// Numbers in lines of about 100 columns, each after `indent`, with `separator` between them.
std::string wrappedNumbers(std::span<const std::uint32_t> numbers, std::string_view indent, std::string_view separator);
std::string wrappedWords(std::span<const std::string> words, std::string_view indent, std::string_view separator);

/// ASCII letters, digits and single underscores inside, of a bounded length; `fallback` if nothing is left.
std::string identifierPart(std::string_view name, std::string_view fallback);

/// Makes identifiers that start with a letter, are no reserved word of C, C++ or Python, and differ from one another.
class NameSpace {
public:
    /// `part` is from identifierPart(), or several of them joined by underscores.
    std::string claim(std::string part);
    bool isTaken(const std::string& identifier) const { return taken_.contains(identifier); }

private:
    std::unordered_map<std::string, unsigned> taken_; ///< with the last number that was tried after it
};

/// Fills in each `$name` of a template, whose names are lower-case letters. What is filled in is not read again.
std::string filled(std::string_view pattern,
                   std::initializer_list<std::pair<std::string_view, std::string_view>> values);

} // namespace nos::exporting
