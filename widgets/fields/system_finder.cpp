#include "widgets/fields/system_finder.h"

#include "core/base/text.h"
#include "widgets/document/document.h"

#include <algorithm>

namespace nos::ui {

goals::Catalogue catalogueOf(const Document& document) {
    return {document.model(), [&document](const std::string& name) -> goals::Part {
                const auto index = document.find(Section::System, name);
                const System* system = index ? &document.model().systems[*index] : nullptr;
                return {name, system, system ? document.typeOf(*system) : nullptr};
            }};
}

SystemFinder::SystemFinder(const Document& document) : document_(document) {
    connect(&document, &Document::wasReset, this, [this] { sorted_.clear(); });
    connect(&document, &Document::changed, this, [this](const Change& change) {
        if (change.section == Section::System && (change.renames || change.kind != Change::Kind::Replaced))
            sorted_.clear();
    });
}

std::vector<const System*> SystemFinder::startingWith(std::string_view prefix, std::size_t most) const {
    const std::vector<System>& systems = document_.model().systems;
    if (sorted_.empty()) {
        sorted_.reserve(systems.size());
        for (const System& system : systems)
            sorted_.emplace_back(lowerCase(system.name), sorted_.size());
        std::ranges::stable_sort(sorted_);
    }
    const std::string start = lowerCase(prefix);
    std::vector<const System*> found;
    for (auto entry = std::ranges::lower_bound(sorted_, std::pair(start, std::size_t{0}));
         entry != sorted_.end() && entry->first.starts_with(start) && found.size() < most; ++entry)
        found.push_back(&systems[entry->second]);
    return found;
}

} // namespace nos::ui
