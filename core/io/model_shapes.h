#pragma once

#include "core/io/json_reader.h"

/// The keys of each kind of object in a model file, required ones first. The JSON schema must list the same.
namespace nos::shapes {

inline constexpr auto modelKeys =
    keyList("format", "types", "systems", "name", "description", "cooperation", "constants", "lookups", "connections",
            "controllers", "layout", "period", "$schema");
inline constexpr auto lookupKeys = keyList("name", "columns", "rows");
inline constexpr auto typeKeys = keyList("name", "variables", "initial", "description", "inputs", "outputs", "table",
                                         "next", "metric", "parameters", "definitions", "rate");
inline constexpr auto variableKeys = keyList("name", "values");
inline constexpr auto rangeKeys = keyList("from", "to", "step", "cells", "real", "edge", "error");
inline constexpr auto outputKeys = keyList("name", "value");
inline constexpr auto rowKeys = keyList("next", "when");
inline constexpr auto metricKeys = keyList("distances", "otherwise", "use");
inline constexpr auto systemKeys = keyList("name", "type", "description", "initial", "parameters", "fixed");
inline constexpr auto connectionKeys = keyList("from", "to");
inline constexpr auto controllerKeys =
    keyList("name", "spec", "drives", "plant", "reads", "accuracy", "objective", "knows_initial_state", "description");
inline constexpr auto automatonKeys = keyList("states", "initial", "accepting", "transitions", "layout");

inline constexpr JsonShape model{modelKeys, 3};
inline constexpr JsonShape lookup{lookupKeys, 1};
inline constexpr JsonShape type{typeKeys, 3};
inline constexpr JsonShape variable{variableKeys, 2};
inline constexpr JsonShape range{rangeKeys, 2};
inline constexpr JsonShape output{outputKeys, 2};
inline constexpr JsonShape row{rowKeys, 1};
inline constexpr JsonShape metric{metricKeys, 0};
inline constexpr JsonShape system{systemKeys, 2};
inline constexpr JsonShape connection{connectionKeys, 2};
inline constexpr JsonShape controller{controllerKeys, 2};
inline constexpr JsonShape automaton{automatonKeys, 0};

} // namespace nos::shapes
