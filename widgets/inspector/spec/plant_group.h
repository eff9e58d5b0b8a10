#pragma once

namespace nos::ui {

class Group;
class Subject;

/// The systems that a goal speaks of, and whether the controller is told their initial state.
Group* makePlantGroup(Subject& subject);

} // namespace nos::ui
