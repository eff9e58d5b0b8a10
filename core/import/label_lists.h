#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// How one label of an arrow stands for several inputs.
namespace nos {

/// Throws the InputError for a label that has `fault`, and says how to have it read as a name.
[[noreturn]] void refuseLabel(std::string_view label, const std::string& fault);

/// ε, τ and their other spellings.
bool isSilentMove(std::string_view label);

bool isElse(std::string_view label);

/// The places of the bytes among `wanted` that are outside all brackets and quotes.
std::vector<std::size_t> findOutsideBrackets(std::string_view label, std::string_view wanted);
/// The parts between the bytes at those places, trimmed.
std::vector<std::string> splitAtPlaces(std::string_view label, std::span<const std::size_t> places);
/// Both of these in one, and without the empty parts.
std::vector<std::string> splitOutsideBrackets(std::string_view label, std::string_view separators);

/// The parts of `a, b | c; d or e`.
std::vector<std::string> listedParts(std::string_view label);

/// The members of `a-c`, `0..9` or `[a-cx]`; none if the label is no interval. Throws InputError if it may be one.
std::optional<std::vector<std::string>> intervalMembers(std::string_view label);

/// Without quotes around it, and with the character in place of its code, as Java writes one.
std::string bareSymbol(std::string_view label);

} // namespace nos
