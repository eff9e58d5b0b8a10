#pragma once

#include "core/base/bytes.h"
#include "core/synthesis/game_task.h"

namespace nos {

/// How tasks and their outcomes pass between processes. The bytes of the terms are also part of a game's key.

void put(ByteWriter& bytes, const GameTask::Terms& terms);
void put(ByteWriter& bytes, const GameTask& task);
void get(ByteReader& bytes, GameTask& task);
void put(ByteWriter& bytes, const GameOutcome& outcome);
void get(ByteReader& bytes, GameOutcome& outcome);

} // namespace nos
