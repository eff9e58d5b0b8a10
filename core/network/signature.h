#pragma once

#include "core/network/specification.h"

namespace nos {

/// Bytes that spell out all of a type's behaviour and none of its names. Types with equal signatures are
/// interchangeable, index for index. Signatures only compare within one process.
std::string signatureOf(const SystemType& type);

/// The same for a specification, among those over interchangeable types.
std::string signatureOf(const Specification& spec);

} // namespace nos
