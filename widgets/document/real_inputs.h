#pragma once

#include "core/model/model.h"

namespace nos::ui {

class Document;
class PortValues;

/// The input as it would have to be to take the output: real, and covering it. It keeps what other systems of its type
/// may need. None if it takes the output already, if neither is real, or if it cannot become real: it has symbols, a
/// controller drives it, or its type has written rows.
std::optional<Variable> adoptedInput(const Document& document, PortValues& values, const Port& output,
                                     const Port& input);

/// Puts `input` in the place of the one of that name in the type of `system`, or else adds it. In the open transaction.
void giveInput(Document& document, const std::string& system, const Variable& input);

} // namespace nos::ui
