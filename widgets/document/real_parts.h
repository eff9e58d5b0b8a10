#pragma once

#include "core/model/model.h"

/// Questions about real variables and inputs, in a model that may be unfinished.
namespace nos::ui {

inline bool isRealSlot(const Variable& slot) {
    return std::holds_alternative<RealRange>(slot.values);
}

/// Whether a variable or an input is real. Such a type moves by its formulas alone.
bool isRealType(const Type& type);
/// Whether the model's period has a bearing on anything.
bool hasRates(const Model& model);

/// The formulas in the range of a variable or an input, if it has one.
std::vector<std::string*> rangeFormulasOf(Variable& slot);

/// The real range of an input that takes the numbers from `low` to `high`, with ends that are short to write.
RealRange rangeCovering(double low, double high);

} // namespace nos::ui
