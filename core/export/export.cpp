#include "core/base/text.h"
#include "core/export/job.h"
#include "core/io/atomic_file.h"
#include "core/verification/verify.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

/// The fingerprint of such a result cannot tell whether rounding changed the model that it was designed for.
void checkRoundedResult(const Network& network, const Result& result, const Budget& budget) {
    const std::shared_ptr<const Network> borrowed(std::shared_ptr<const Network>(), &network);
    if (const Verification checked = verify(borrowed, result, {}, budget); checked.failure)
        throw InputError("This result does not hold for the model, so design again. It comes from a release that "
                         "rounded the model's numbers. " +
                         checked.failure->text);
}

} // namespace

std::span<const ExportFormat> exportFormats() {
    static constexpr std::array<ExportFormat, 7> formats{{
        {"c", "C99", "A header and a source file for a microcontroller: constant tables, no heap.", writeC},
        {"python", "Python", "A module with a typed class for each controller.", writePython},
        {"promela", "Promela", "The closed loop with its goals, for the model checker Spin.", writePromela},
        {"json", "JSON", "The machines, as the result file has them.", writeJson},
        {"csv", "CSV", "A table of arcs for each controller.", writeCsv},
        {"dot", "DOT", "A graph for each controller, for Graphviz.", writeDot},
        {"svg", "SVG", "A picture of each controller.", writeSvg},
    }};
    return formats;
}

const ExportFormat* findExportFormat(std::string_view name) {
    const auto found = std::ranges::find(exportFormats(), lowerCase(name), &ExportFormat::name);
    return found == exportFormats().end() ? nullptr : &*found;
}

std::vector<ExportedFile> exportControllers(const Network& network, const Result& result, const ExportFormat& format,
                                            std::optional<GoalId> only, const Budget& budget) {
    if (result.hashing == Hashing::Rounded)
        checkRoundedResult(network, result, budget);
    return format.write(ExportJob(network, result, only, budget));
}

void writeExportedFiles(const std::filesystem::path& folder, std::span<const ExportedFile> files) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error)
        throw OutputError("Cannot make the folder " + folder.string() + ": " + error.message() + ".");
    for (const ExportedFile& file : files)
        writeFile(folder / file.name, file.text);
}

} // namespace nos
