#pragma once

#include "core/base/budget.h"
#include "core/model/model.h"

#include <filesystem>
#include <span>

/// Other tools' files, as models. Every function throws InputError, with the line if it is known, and OutOfBudget.
namespace nos {

struct ImportOptions {
    /// A gene or species without a rule changes at will, instead of being unknown but constant.
    bool freeInputs = false;
    /// An ImportFormat::name. Empty tells it from the file's name, or else from its content.
    std::string format;
    /// A species takes the level that its rule gives in one step, instead of moving toward it one level at a time.
    bool setsLevelsAtOnce = false;
    /// Labels and cells are names, even if they look like lists, conditions or marks for any value.
    bool isLiteral = false;
    /// The node that an automaton starts in. Empty goes by the drawing.
    std::string initialState;
};

/// Which of the ImportOptions apply to a format.
struct ImportChoices {
    bool inputs = false;
    bool levels = false;
    bool literal = false;
    bool initialState = false;
};

/// `notes` lists whatever was assumed or left out, as sentences for the user.
template <typename Content>
struct Imported {
    Content content;
    std::vector<std::string> notes;
};

/// Decoded text, and a name for what is made from it.
struct ImportSource {
    std::string_view text;
    std::string name;
};

struct ImportFormat {
    std::string_view name;                        ///< "bnet"
    std::string_view title;                       ///< for a file dialog
    std::span<const std::string_view> extensions; ///< in lower case, with the dot
    ImportChoices choices;
    bool (*recognises)(std::string_view text) = nullptr;
    Imported<Model> (*read)(const ImportSource& source, const ImportOptions& options, Budget& budget) = nullptr;
};

std::span<const ImportFormat> importFormats();
/// The format that a file's extension stands for, or null.
const ImportFormat* importFormatOf(const std::filesystem::path& path);

/// A valid model with no controllers and no layout.
Imported<Model> importModel(const std::filesystem::path& path, const ImportOptions& options = {}, Budget budget = {});

/// A DOT automaton as a specification: edge labels are the atoms, and double circles accept.
Imported<Automaton> importSpecification(const std::filesystem::path& path, Budget budget = {});

/// A CSV or TSV table as a lookup, named after the file: the last column is the value, and the others are its keys.
Imported<Lookup> importLookup(const std::filesystem::path& path, Budget budget = {});

} // namespace nos
