#pragma once

#include "core/language/domain.h"

#include <QString>
#include <functional>

namespace nos::ui {

class Choices;

/// Offers the values of a domain, which may be huge: the one that has been typed, and the first that fit.
void offerValues(Choices& choices, const Domain& domain, const std::function<void(const Value&)>& pick);

/// The values of the domain that `text` names, as a list or as a range of any step. Empty if it cannot be read.
std::vector<Value> valuesNamed(const Domain& domain, std::string_view text);

/// For the picker that holds the value. A real input takes any.
QString choiceText(const Domain& domain, ValueIndex index);

} // namespace nos::ui
