#pragma once

class QToolBar;

namespace nos::ui {

class Playback;

/// Adds the fields that say how a run is made: who chooses, the seed, and the number of steps.
void addRunSettings(QToolBar& bar, Playback& playback);

} // namespace nos::ui
