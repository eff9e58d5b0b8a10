#pragma once

#include "core/control/result.h"

#include <filesystem>

namespace nos {

struct ExportedFile {
    std::string name; ///< safe on any file system, with no folder
    std::string text;
};

struct ExportJob;

/// A way to write controllers down.
struct ExportFormat {
    std::string_view name;        ///< on the command line: "c"
    std::string_view title;       ///< "C99"
    std::string_view description; ///< one sentence
    std::vector<ExportedFile> (*write)(const ExportJob& job);
};

std::span<const ExportFormat> exportFormats();
/// Null if there is none of that name.
const ExportFormat* findExportFormat(std::string_view name);

/// The files for one controller, or for all that were delivered.
///
/// Throws InputError if there is nothing to export or it is too large for the format, OutOfBudget, and for SVG
/// graphviz::Error. All of them are a std::exception whose what() is fit to show.
std::vector<ExportedFile> exportControllers(const Network& network, const Result& result, const ExportFormat& format,
                                            std::optional<GoalId> only = {}, const Budget& budget = {});

/// Creates the folder if need be, and writes each file atomically. Throws a std::exception that names the cause.
void writeExportedFiles(const std::filesystem::path& folder, std::span<const ExportedFile> files);

} // namespace nos
