#pragma once

#include "core/model/model.h"

#include <span>

/// The built-in examples. Each is a valid model with a description and a layout.
namespace nos {

struct Example {
    std::string_view name;     ///< as `nos example` takes it
    std::string_view title;    ///< a few words
    std::string_view summary;  ///< one sentence
    std::string_view sizeUnit; ///< what the size counts, such as "rooms"; empty if the example has one size only
    int defaultSize = 0;
    int leastSize = 0;
    int greatestSize = 0;
    Model (*generate)(int size) = nullptr;
};

/// In the order in which to show them; the first is the paper's ring.
std::span<const Example> examples();

/// Throws InputError if there is no such example, or it does not come in that size.
Model makeExample(std::string_view name, std::optional<int> size = {});

} // namespace nos
