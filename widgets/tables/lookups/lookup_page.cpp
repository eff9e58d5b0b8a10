#include "widgets/tables/lookups/lookup_page.h"

#include "widgets/edits/lookup_loader.h"
#include "widgets/tables/lookups/lookup_model.h"

#include <QKeySequence>

namespace nos::ui {

LookupPage::LookupPage(TableSource& source)
    : ListPage(source, Section::Lookup, "lookupRows", tr("Rows"),
               tr("A row for each combination of keys, with its value."), new LookupModel(source)) {
    auto* loader = new LookupLoader(source.workspace(), this);
    addTool(nullptr, "loadLookupRows", "import", tr("Load from CSV…"), {},
            [&source, loader] { loader->ask(source.lookup()->name); });
}

} // namespace nos::ui
