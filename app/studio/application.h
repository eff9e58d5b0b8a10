#pragma once

#include "widgets/theme/theme.h"

namespace nos::ui {

/// Names the application, which decides where its settings are kept.
void nameApplication();
/// Also gives it its icon and the theme that the user chose last. Call it once, before the first window.
void setUpApplication();
/// Applies the theme, and remembers it.
void chooseTheme(theme::Mode mode);

} // namespace nos::ui
