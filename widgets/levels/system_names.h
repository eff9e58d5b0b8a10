#pragma once

#include "core/network/network.h"

#include <QString>

namespace nos::ui {

/// The first few names, and how many more there are.
QString systemNames(const Network& network, std::span<const SystemId> systems, std::size_t most = 6);

} // namespace nos::ui
