#pragma once

#include "core/network/port_index.h"
#include "core/network/reporter.h"

namespace nos {

/// The step of compile() that turns controllers into goals.
class GoalCompiler {
public:
    GoalCompiler(const Model& model, Network& network, NetworkStorage& storage, PortIndex& ports, Budget& budget);

    void compile(GoalId index, std::vector<Problem>& problems);

private:
    /// These two return whether all that is written was found.
    bool compileDrives(GoalId index, Reporter& report);
    bool compilePlant(GoalId index, Reporter& report);
    /// Throws TextError.
    void addDrive(GoalId index, Drive drive);
    void claimOwnSystems(GoalId index, Reporter& report);
    void compileReads(const Controller& source, Goal& goal, Reporter& report);
    void compileSpec(const Controller& source, Goal& goal, Reporter& report);

    const Model& model_;
    Network& network_;
    NetworkStorage& storage_;
    PortIndex& ports_;
    Budget& budget_;
    ByName<GoalId> names_;
    std::map<std::pair<std::vector<const SystemType*>, std::string_view>, const Specification*> specifications_;
};

} // namespace nos
