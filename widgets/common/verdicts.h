#pragma once

#include "core/control/result.h"
#include "widgets/theme/theme.h"

/// How verdicts look, in all views.
namespace nos::ui {

/// "Solved", "Partial", "Unsolved", "Undecided".
QString verdictText(Verdict verdict);
/// A failure of a real network holds only for its cells: " with these cells". Else nothing.
QString cellsClause(const Network& network);
/// The verdict, with that clause if it is a failure.
QString verdictText(Verdict verdict, const Network& network);
theme::Role verdictRole(Verdict verdict);
/// Differs in shape as well as colour.
QIcon verdictIcon(Verdict verdict);
/// Why design went no deeper, as a sentence.
QString stoppedText(Stopped stopped, const Network& network);

} // namespace nos::ui
