#include "core/import/import.h"
#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "core/base/text.h"

namespace nos::cli {
namespace {

ExitCode runImport(const Arguments& arguments) {
    const std::string path = arguments.text("FILE");
    const ImportOptions options{arguments.has("--free-inputs"), arguments.text("--format"),
                                arguments.has("--levels-at-once"), arguments.has("--literal"),
                                arguments.text("--initial")};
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
             {"--levels-at-once", "", "A species takes its rule's level in one step, instead of one level a step"},
             {"--literal", "", "Labels and cells are names, never lists, conditions or marks for any value"},
             {"--initial", "STATE", "The node that a DOT automaton starts in (default: as drawn)"},
             {"--format", "F", joined(formats, ", ") + " (default: by the file's name, or else its content)"}},
            {"nos import cell-cycle.bnet --out cell-cycle.nos",
             "nos import rules.txt --format bnet --free-inputs --out genes.nos"},
            runImport};
}

} // namespace nos::cli
