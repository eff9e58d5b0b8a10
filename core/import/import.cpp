#include "core/import/import.h"

#include "core/base/text.h"
#include "core/import/importers.h"
#include "core/io/text_file.h"
#include "core/model/problem.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

constexpr std::array<std::string_view, 1> bnetExtensions{".bnet"};
constexpr std::array<std::string_view, 2> sbmlExtensions{".sbml", ".xml"};
constexpr std::array<std::string_view, 2> dotExtensions{".dot", ".gv"};
constexpr std::array<std::string_view, 3> tableExtensions{".csv", ".tsv", ".tab"};

/// Those that are surest of their content come first.
constexpr std::array knownFormats{
    ImportFormat{"sbml", "SBML-qual model", sbmlExtensions, {.inputs = true, .levels = true}, looksLikeSbml, readSbml},
    ImportFormat{"dot", "DOT automaton", dotExtensions, {.literal = true, .initialState = true}, looksLikeDot, readDot},
    ImportFormat{"csv", "Transition table", tableExtensions, {.literal = true}, looksLikeTable, readTable},
    ImportFormat{"bnet", "Boolean network", bnetExtensions, {.inputs = true}, looksLikeBnet, readBnet},
};

std::string formatNames() {
    std::vector<std::string> names(knownFormats.size());
    std::ranges::transform(knownFormats, names.begin(), &ImportFormat::name);
    return joined(names, ", ");
}

const ImportFormat& chooseFormat(const std::filesystem::path& path, std::string_view text, const std::string& name) {
    if (!name.empty()) {
        const auto* named = std::ranges::find(knownFormats, lowerCase(name), &ImportFormat::name);
        if (named == knownFormats.end())
            throw InputError("There is no format " + inQuotes(name) + ". There are: " + formatNames() + ".");
        return *named;
    }
    if (const ImportFormat* format = importFormatOf(path))
        return *format;
    if (trimmed(text).starts_with('{'))
        throw InputError("The file is JSON. If it is a model, it needs no import: open it as it is.");
    const auto* found = std::ranges::find_if(knownFormats, [&](const auto& format) { return format.recognises(text); });
    if (found == knownFormats.end())
        throw InputError("Neither the file's name nor its content tells its format. The formats are: " + formatNames() +
                         ".");
    return *found;
}

/// A file's name need not be UTF-8, nor be there at all.
std::string nameOf(const std::filesystem::path& path) {
    try {
        const std::string stem = decodeText(path.stem()).text;
        return stripped(stem).empty() ? "imported" : std::string(stripped(stem));
    } catch (const InputError&) {
        return "imported";
    }
}

template <typename Read>
auto importFile(const std::filesystem::path& path, const Budget& budget, Read read) {
    const DecodedText decoded = readTextFile(path, budget);
    if (stripped(decoded.text).empty())
        throw InputError("The file is empty.");
    try {
        auto imported = read(ImportSource{decoded.text, nameOf(path)});
        imported.notes.insert(imported.notes.begin(), decoded.notes.begin(), decoded.notes.end());
        return imported;
    } catch (const OutOfBudget& error) {
        // A helper program has a time limit of its own.
        if (error.shortage() == Shortage::Time && !budget.ended())
            throw InputError("The library that reads this format did not finish within its time limit.");
        throw;
    }
}

} // namespace

std::span<const ImportFormat> importFormats() {
    return knownFormats;
}

const ImportFormat* importFormatOf(const std::filesystem::path& path) {
    const std::string extension = lowerCase(path.extension().string());
    const auto* found = std::ranges::find_if(knownFormats, [&](const ImportFormat& format) {
        return std::ranges::find(format.extensions, extension) != format.extensions.end();
    });
    return found == knownFormats.end() ? nullptr : found;
}

Imported<Model> importModel(const std::filesystem::path& path, const ImportOptions& options, Budget budget) {
    return importFile(path, budget, [&](const ImportSource& source) {
        const ImportFormat& format = chooseFormat(path, source.text, options.format);
        if (!options.initialState.empty() && !format.choices.initialState)
            throw InputError(
                "An initial state can be named only for a DOT automaton. Set it in the model, after the import.");
        return format.read(source, options, budget);
    });
}

Imported<Automaton> importSpecification(const std::filesystem::path& path, Budget budget) {
    return importFile(path, budget, [&](const ImportSource& source) { return readDotSpecification(source, budget); });
}

Imported<Lookup> importLookup(const std::filesystem::path& path, Budget budget) {
    return importFile(path, budget, [&](const ImportSource& source) { return readLookup(source, budget); });
}

} // namespace nos
