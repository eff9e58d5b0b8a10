#pragma once

#include "core/export/export.h"

#include <map>

namespace nos {

/// A reading, a control, or a variable of the plant.
struct ExportedField {
    std::string identifier; ///< the same whichever readings the design happens to need
    std::string name;       ///< "system.port"
    const Domain* values = nullptr;
};

struct ExportedController {
    GoalId id = 0;
    const Goal* goal = nullptr;
    const DeliveredController* made = nullptr;
    const Machine* machine = nullptr;
    /// In lower case, and the same whether the controller is exported alone or with the others.
    std::string identifier;
    std::vector<GoalId> assumed;      ///< whose promises it relies on
    std::span<const StartId> winning; ///< the initial states that it wins from; empty if it wins from all
};

/// One system of a joint plant, for code that numbers the plant's initial state as Starts does.
struct ExportedPart {
    std::size_t firstVariable = 0; ///< among the plant's
    std::size_t variableCount = 0;
    const Domain* initial = nullptr; ///< the numbers of its initial states
};

/// What every format writes from.
struct ExportJob {
    /// Throws InputError if there is no controller to export.
    ExportJob(const Network& network, const Result& result, std::optional<GoalId> only, Budget budget);

    std::vector<ExportedField> readingsOf(const ExportedController& controller) const;
    std::vector<ExportedField> controlsOf(const ExportedController& controller) const;
    std::vector<ExportedField> plantVariablesOf(const ExportedController& controller) const;
    std::vector<ExportedPart> partsOf(const ExportedController& controller) const;

    /// The lines that head each file, and each controller in it. They hold the user's text as it is.
    std::vector<std::string> describeModel() const;
    std::vector<std::string> describe(const ExportedController& controller) const;

    /// For a file of one controller; also the prefix of its identifiers in C.
    std::string stemOf(const ExportedController& controller) const { return model + "_" + controller.identifier; }
    /// For a file of all that are exported.
    std::string stem() const { return only ? stemOf(controllers.front()) : model + "_controllers"; }

    const Network& network;
    const Result& result;
    std::optional<GoalId> only;
    mutable Budget budget;
    std::string model; ///< as an identifier
    std::string fingerprint;
    std::vector<std::string> identifiers; ///< for each goal
    std::vector<ExportedController> controllers;

private:
    mutable std::map<std::vector<StateId>, Domain> initialDomains_;
};

/// Whether the machine's first state depends on being told the plant's.
bool startsByInitialState(const ExportedController& controller);
/// Code needs the plant's initial state for that, or to refuse one that the controller does not win from.
inline bool needsInitialState(const ExportedController& controller) {
    return !controller.winning.empty() || startsByInitialState(controller);
}

std::vector<ExportedFile> writeC(const ExportJob& job);
std::vector<ExportedFile> writePython(const ExportJob& job);
std::vector<ExportedFile> writePromela(const ExportJob& job);
std::vector<ExportedFile> writeJson(const ExportJob& job);
std::vector<ExportedFile> writeCsv(const ExportJob& job);
std::vector<ExportedFile> writeDot(const ExportJob& job);
std::vector<ExportedFile> writeSvg(const ExportJob& job);

} // namespace nos
