#pragma once

#include "core/control/result.h"
#include "widgets/theme/theme.h"

/// How verdicts look, in all views.
namespace nos::ui {

/// "Solved", "Partial", "Unsolved", "Undecided".
QString verdictText(Verdict verdict);
theme::Role verdictRole(Verdict verdict);
/// Differs in shape as well as colour.
QIcon verdictIcon(Verdict verdict);
/// Why design went no deeper, as a sentence.
QString stoppedText(Stopped stopped);

} // namespace nos::ui
