#pragma once

#include <memory>

namespace nos::ui {

/// Lets go of a value on another thread: freeing a large model takes long enough to be felt.
void dispose(std::shared_ptr<const void> garbage);

/// The same for a plain value, which is left empty.
template <class Value>
void disposeContents(Value& value) {
    dispose(std::make_shared<Value>(std::move(value)));
    value = Value();
}

} // namespace nos::ui
