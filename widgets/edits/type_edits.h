#pragma once

#include "widgets/edits/renaming.h"
#include "widgets/fields/domain_values.h"

/// Edits of a type that keep all that depends on it in step. Each is one undo step.
namespace nos::ui {

/// Every state that is written somewhere gains a value for a new variable, but written rows leave it to its formula.
void addPart(Document& document, std::size_t type, TypePart part);
/// Its connections, readings, controls, table cells and systems' own values go too. Formulas that name it are left for
/// the user to mend.
void removePart(Document& document, std::size_t type, TypePart part, std::size_t item);
void swapParts(Document& document, std::size_t type, TypePart part, std::size_t a, std::size_t b);

/// What refers to a symbol follows it, if another has taken its place in the list.
/// A type's only initial state moves into the new values of a variable if it would be left outside.
void setPartValues(Document& document, std::size_t type, TypePart part, std::size_t item, DomainValues values);

/// A table starts out with 1 between any two states. Its distances are kept while another kind is chosen.
void setMetricKind(Metric& metric, Metric::Kind kind);

/// Gives the systems a copy of `type`, under a free name.
void giveOwnType(Document& document, const Indices& systems, Type type, const QString& text);
/// The least that is valid.
Type blankType();

} // namespace nos::ui
