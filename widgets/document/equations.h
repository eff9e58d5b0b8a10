#pragma once

// These have members named `slots`, which is a macro of Qt's.
#pragma push_macro("slots")
#undef slots
#include "core/language/evaluator.h"
#include "core/real/abstraction.h"
#include "core/real/cell_stepper.h"
#pragma pop_macro("slots")
