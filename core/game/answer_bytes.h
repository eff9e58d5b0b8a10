#pragma once

#include "core/base/bytes.h"
#include "core/game/answer.h"

namespace nos {

/// How an answer and its parts pass between processes.

void put(ByteWriter& bytes, const Machine& machine);
void get(ByteReader& bytes, Machine& machine);
void put(ByteWriter& bytes, const std::shared_ptr<const WinningRegion>& region);
void get(ByteReader& bytes, std::shared_ptr<const WinningRegion>& region);
void put(ByteWriter& bytes, const Answer& answer);
void get(ByteReader& bytes, Answer& answer);
void put(ByteWriter& bytes, const Problem& problem);
void get(ByteReader& bytes, Problem& problem);

} // namespace nos
