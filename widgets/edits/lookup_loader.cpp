#include "widgets/edits/lookup_loader.h"

#include "core/base/text.h"
#include "core/import/import.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/renaming.h"

#include <QWidget>

namespace nos::ui {

LookupLoader::LookupLoader(Workspace& workspace, QWidget* parent)
    : QObject(parent), workspace_(workspace), window_(parent), job_(new Job(this)) {
    connect(job_, &Job::failed, this,
            [this](const QString& cause) { showError(window_, tr("The lookup could not be loaded."), cause); });
    connect(&workspace.document, &Document::aboutToReset, job_, &Job::cancel);
}

void LookupLoader::ask(const std::string& replaced) {
    const QString path = askOpenPath(window_, tr("Load Lookup"), tr("Tables (*.csv *.tsv *.txt);;All files (*)"));
    if (!path.isEmpty())
        load(path, replaced);
}

void LookupLoader::load(const QString& path, const std::string& replaced) {
    job_->start([path](const JobContext& context) { return importLookup(toPath(path), context.budget()); },
                [this, replaced](Imported<Lookup> imported) {
                    const QString count = tr("Loaded %1 rows.").arg(countText(imported.content.rows.size()));
                    adopt(std::move(imported.content), replaced);
                    workspace_.views.tell(count + u' ' + toQt(joined(imported.notes, " ")));
                });
}

void LookupLoader::adopt(Lookup lookup, const std::string& replaced) {
    Document& document = workspace_.document;
    document.commitPendingEdits();
    std::optional<std::size_t> index = replaced.empty() ? std::nullopt : document.find(Section::Lookup, replaced);
    lookup.name = index ? replaced : freeGlobalName(document, Section::Lookup, lookup.name);
    if (index)
        document.replace<Lookup>({*index}, {std::move(lookup)}, tr("Load lookup"));
    else
        index = document.append<Lookup>({std::move(lookup)}, tr("Load lookup")).front();
    workspace_.selection.select(Section::Lookup, *index);
    workspace_.views.show(View::Table);
}

} // namespace nos::ui
