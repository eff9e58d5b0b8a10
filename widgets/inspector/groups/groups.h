#pragma once

#include <vector>

/// The parts of the inspector. Each list is in the order in which it is shown.
namespace nos::ui {

class Group;
class Subject;

/// The name and description. It also shows the problems that no other group owns.
Group* makeIdentityGroup(Subject& subject);
/// Cooperation, the period and constants.
std::vector<Group*> makeNetworkGroups(Subject& subject);
/// The list of lookups, and the columns of one.
std::vector<Group*> makeLookupGroups(Subject& subject);
/// A system's type, and how many systems use a type.
Group* makeTypeUseGroup(Subject& subject);
/// Variables, inputs, parameters, definitions, next state, initial states, outputs and metric.
std::vector<Group*> makeTypeGroups(Subject& subject);
Group* makeOwnParametersGroup(Subject& subject);
Group* makeNextGroup(Subject& subject);
Group* makeInitialGroup(Subject& subject);
/// What feeds a system's inputs, and the ends of a connection.
std::vector<Group*> makeWiringGroups(Subject& subject);
/// Goal, plant, controls and readings.
std::vector<Group*> makeControllerGroups(Subject& subject);
Group* makeDrivesGroup(Subject& subject);
Group* makeReadsGroup(Subject& subject);

} // namespace nos::ui
