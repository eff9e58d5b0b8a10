#pragma once

#include "widgets/edits/type_parts.h"
#include "widgets/fields/domain_values.h"

/// Between listed and real values.
namespace nos::ui {

/// With the same ends, as far as there are any. `part` is Variable or Input.
RealRange madeReal(const DomainValues& values, TypePart part);
Range madeListed(const RealRange& range);

/// The values that a slot has once `text` is typed over them. A real one stays so if it is only given other ends.
/// Throws TextError.
DomainValues retyped(const DomainValues& values, TypePart part, std::string_view text);

} // namespace nos::ui
