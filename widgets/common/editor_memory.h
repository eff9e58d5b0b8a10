#pragma once

#include "core/base/budget.h"

namespace nos::ui {

/// The memory that background work may fill, and still leave the editor room to go on.
inline std::size_t editorBytes() {
    return machineBytes() / 2;
}

inline Budget withEditorMemory(const Budget& budget) {
    return budget.withMemory(editorBytes());
}

} // namespace nos::ui
