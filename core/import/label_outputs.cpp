#include "core/import/label_outputs.h"

#include "core/base/text.h"
#include "core/import/label_lists.h"

#include <algorithm>
#include <unordered_set>

namespace nos {
namespace {

std::vector<std::size_t> slashesOf(std::string_view text) {
    const std::vector<std::size_t> all = findOutsideBrackets(text, "/");
    std::vector<std::size_t> spaced;
    std::ranges::copy_if(all, std::back_inserter(spaced), [&](std::size_t at) {
        return at > 0 && text[at - 1] == ' ' && (at + 1 == text.size() || text[at + 1] == ' ');
    });
    if (!spaced.empty())
        return spaced;
    // A slash that starts a word is part of it, as in a path.
    return all.empty() || all[0] == 0 ? std::vector<std::size_t>() : all;
}

/// The one place in `between`, which follows a slash and comes before the next, where a new pair starts.
std::optional<std::size_t> pairBoundary(std::string_view between) {
    std::vector<std::size_t> places = findOutsideBrackets(between, ";");
    if (places.empty())
        places = findOutsideBrackets(between, ",|");
    if (places.empty())
        places = findOutsideBrackets(between, " ");
    if (places.size() > 1)
        std::erase_if(places, [&](std::size_t at) { return at + 1 == between.size() || between[at + 1] != ' '; });
    return places.size() == 1 ? std::optional(places[0]) : std::nullopt;
}

/// `a/0, b/1` as `a/0` and `b/1`.
std::vector<std::string> listedPairs(const std::string& label) {
    const std::vector<std::size_t> slashes = slashesOf(label);
    if (slashes.size() < 2 || findOutsideBrackets(label, ",;| ").empty())
        return {label};
    std::vector<std::size_t> boundaries;
    for (std::size_t next = 1; next < slashes.size(); ++next) {
        const std::string_view between =
            stripped(std::string_view(label).substr(slashes[next - 1] + 1, slashes[next] - slashes[next - 1] - 1));
        const std::optional<std::size_t> boundary = pairBoundary(between);
        if (!boundary)
            refuseLabel(label, "has several slashes, and it is not clear where one output ends and the next input "
                               "starts. Give each pair a line.");
        boundaries.push_back(between.data() - label.data() + *boundary);
    }
    return splitAtPlaces(label, boundaries);
}

/// Where only some labels have a slash, it may be part of a name, as in on/off.
void checkPartialOutputs(std::span<const Move> moves) {
    std::unordered_set<std::string> plain;
    for (const Move& move : moves) {
        if (!splitAtSlash(move.input))
            plain.insert(move.input);
    }
    const Move* doubtful = nullptr;
    for (const Move& move : moves) {
        if (const auto parts = splitAtSlash(move.input)) {
            if (plain.contains(parts->first) || containsAny(move.input, {" /", "/ "}))
                return;
            doubtful = &move;
        }
    }
    if (doubtful && !plain.empty())
        refuseLabel(
            doubtful->input,
            "may be an input and an output, but other labels have no output. Put spaces around the slash if it is.");
}

} // namespace

std::optional<std::pair<std::string, std::string>> splitAtSlash(std::string_view text) {
    const std::vector<std::size_t> slashes = slashesOf(text);
    if (slashes.empty() && !text.starts_with("/ "))
        return std::nullopt;
    const std::size_t slash = slashes.empty() ? 0 : slashes[0];
    return std::pair{std::string(stripped(text.substr(0, slash))), std::string(stripped(text.substr(slash + 1)))};
}

void splitOutputs(std::vector<Move>& moves) {
    if (std::ranges::any_of(moves, [](const Move& move) { return move.output.has_value(); }))
        return;
    std::vector<Move> pairs;
    for (const Move& move : moves) {
        for (std::string& pair : listedPairs(move.input))
            pairs.push_back({move.from, move.to, std::move(pair)});
    }
    checkPartialOutputs(pairs);
    std::unordered_set<std::string> inputs;
    for (Move& move : pairs) {
        if (const auto parts = splitAtSlash(move.input))
            std::tie(move.input, move.output) = *parts;
        inputs.insert(move.input);
    }
    const bool someLackOutputs = std::ranges::any_of(pairs, [](const Move& move) { return !move.output; });
    for (Move& move : pairs) {
        if (!move.output)
            continue;
        // A list that goes on in the next line ends with its separator.
        if (move.output->size() > 1 && (move.output->ends_with(',') || move.output->ends_with(';')))
            move.output = std::string(stripped(move.output->substr(0, move.output->size() - 1)));
        const std::vector<std::string> parts = splitOutsideBrackets(*move.output, ",;|");
        if (parts.size() > 1 && inputs.contains(parts.back()) && someLackOutputs)
            refuseLabel(move.input + "/" + *move.output,
                        "may end with an output, or with another input. Give each input a line.");
    }
    moves = std::move(pairs);
}

} // namespace nos
