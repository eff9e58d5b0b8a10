#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/spec/plant_group.h"
#include "widgets/inspector/spec/spec_group.h"

namespace nos::ui {

std::vector<Group*> makeControllerGroups(Subject& subject) {
    return {new SpecGroup(subject), makePlantGroup(subject), makeDrivesGroup(subject), makeReadsGroup(subject)};
}

} // namespace nos::ui
