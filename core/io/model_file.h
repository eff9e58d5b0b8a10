#pragma once

#include "core/base/budget.h"
#include "core/io/line_map.h"
#include "core/model/model.h"

#include <filesystem>
#include <functional>

/// The model file, *.nos. Any Model is saved and read back equal, however unfinished: its meaning is compile()'s to
/// judge.
namespace nos {

inline constexpr std::string_view modelFormat = "nos/1";

/// Told, from the reading thread, the share of the file that has been read: 0 to 1.
using ReadProgress = std::function<void(double share)>;

struct LoadedModel {
    Model model;
    LineMap lines;
    std::vector<std::string> notes; ///< what had to be assumed, such as a code page
};

/// Reads decoded text. Throws InputError with every problem of structure and its line; and OutOfBudget.
LoadedModel readModel(std::string_view text, Budget budget = {}, const ReadProgress& progress = {});
LoadedModel loadModel(const std::filesystem::path& path, Budget budget = {}, const ReadProgress& progress = {});

/// Deterministic, in the model's order, with one system, connection or row on a line.
std::string modelToText(const Model& model);
/// Atomic. Throws OutputError.
void saveModel(const Model& model, const std::filesystem::path& path);

} // namespace nos
