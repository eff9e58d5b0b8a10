#pragma once

#include "core/import/import.h"
#include "core/network/network.h"

#include <map>

namespace nos::test {

/// A model, compiled, to be asked how it moves. States are spelt as in patterns, and apart by spaces.
class ImportedNetwork {
public:
    /// Throws InputError if the file is refused, or gives a model that is not valid.
    ImportedNetwork(std::string_view fileName, std::string_view bytes, const ImportOptions& options = {});
    explicit ImportedNetwork(Model source);

    std::string initial(std::string_view system) const;
    /// `inputs` go by the name of the system that feeds them, or else by their own.
    std::string next(std::string_view system, const StateLiteral& state,
                     const std::map<std::string, Value>& inputs = {}) const;
    /// Each input with its values, as "u: 0 1; v: on".
    std::string inputs(std::string_view system) const;
    std::string output(std::string_view system, const StateLiteral& state, std::string_view name) const;

    Model model;
    std::string notes;

private:
    const NetworkSystem& find(std::string_view name) const;

    std::shared_ptr<const Network> network_;
};

/// A file under tests/data/pitfalls. Its one system, if it has only one, is called "m".
ImportedNetwork importedPitfall(const std::string& fileName, const ImportOptions& options = {});

/// As refusalOf().
std::string importRefusal(std::string_view fileName, std::string_view bytes);

} // namespace nos::test
