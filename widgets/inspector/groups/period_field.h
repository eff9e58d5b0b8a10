#pragma once

#include "widgets/fields/text_field.h"

namespace nos::ui {

/// Edits how long a step lasts, which is shown with the network and beside the rates.
Binding periodBinding(Document& document);

} // namespace nos::ui
