#pragma once

#include "core/synthesis/design.h"

/// The design options that the user chose last. They are kept in the user's settings.
namespace nos::ui::design_settings {

inline constexpr int greatestLimit = 9'999'999;
inline constexpr int mostThreads = 1024;

/// What is missing or damaged has its default.
DesignOptions load();
void store(const DesignOptions& options);
/// Whether they are those of a first start.
bool areUsual(const DesignOptions& options);

} // namespace nos::ui::design_settings
