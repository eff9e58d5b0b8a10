#include "core/import/import.h"
#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "core/base/text.h"

namespace nos::cli {
namespace {

ExitCode runImport(const Arguments& arguments) {
    const std::string path = arguments.text("FILE");
    const ImportOptions options{arguments.has("--free-inputs"), arguments.text("--format")};
    const auto out = outputPath(arguments, {"FILE"}, Content::Model);
    const Imported<Model> imported = whileReading(path, [&] { return importModel(inputPath(path), options); });
    printNotes(path, imported.notes);
    deliverModel(imported.content, out);
    return ExitCode::Success;
}

} // namespace

Command importCommand() {
    std::vector<std::string> formats;
    for (const ImportFormat& format : importFormats())
        formats.emplace_back(format.name);
    return {"import",
            "Make a model from a .bnet, SBML-qual, DOT or CSV file",
            {{"FILE", "", "The file to import", true},
             {"--out", "MODEL", "The file to write (default: standard output)"},
             {"--free-inputs", "", "Genes without a rule change at will, instead of staying constant"},
             {"--format", "F", joined(formats, ", ") + " (default: by the file's name, or else its content)"}},
            {"nos import cell-cycle.bnet --out cell-cycle.nos",
             "nos import rules.txt --format bnet --free-inputs --out genes.nos"},
            runImport};
}

} // namespace nos::cli
