#include "widgets/document/selection.h"

#include <algorithm>
#include <utility>

namespace nos::ui {

Selection::Selection(Document& document, QObject* parent) : QObject(parent), document_(document) {
    connect(&document, &Document::changed, this, &Selection::follow);
    connect(&document, &Document::aboutToReset, this, &Selection::clear);
    connect(&document, &Document::settled, this, [this] {
        if (std::exchange(hasUnannouncedChange_, false))
            emit changed();
    });
}

bool Selection::contains(Section section, std::size_t index) const {
    return section != Section::Model && std::ranges::binary_search(of(section), index);
}

void Selection::set(EntrySet entries, std::optional<EntryRef> current) {
    for (const Section section : listSections) {
        Indices& indices = entries.of(section);
        normalise(indices);
        indices.erase(std::ranges::lower_bound(indices, entryCount(document_.model(), section)), indices.end());
    }
    const bool isSame = entries == entries_;
    const std::optional<EntryRef> before = current_;
    entries_ = std::move(entries);
    chooseCurrent(current ? current : before);
    if (isSame && before == current_)
        return;
    hasUnannouncedChange_ = false;
    emit changed();
}

void Selection::select(Section section, std::size_t index) {
    EntrySet entries;
    if (section != Section::Model)
        entries.of(section) = {index};
    set(std::move(entries));
}

void Selection::toggle(Section section, std::size_t index) {
    EntrySet entries = entries_;
    if (std::erase(entries.of(section), index) > 0) {
        set(std::move(entries));
        return;
    }
    entries.of(section).push_back(index);
    set(std::move(entries), EntryRef{section, index});
}

void Selection::clear() {
    set({});
}

void Selection::reveal(const Place& place) {
    if (place.index >= entryCount(document_.model(), place.section))
        return;
    select(place.section, place.index);
    emit revealed(place);
}

void Selection::follow(const Change& change) {
    if (change.kind == Change::Kind::Replaced)
        return;
    Indices kept = indicesAfter(change, of(change.section));
    if (kept == of(change.section))
        return;
    entries_.of(change.section) = std::move(kept);
    std::optional<EntryRef> current = current_;
    if (current && current->section == change.section) {
        const auto moved = indexAfter(change, current->index);
        current = moved ? std::optional(EntryRef{change.section, *moved}) : std::nullopt;
    }
    chooseCurrent(current);
    hasUnannouncedChange_ = true;
}

void Selection::chooseCurrent(std::optional<EntryRef> wanted) {
    current_ = wanted;
    if (wanted && contains(wanted->section, wanted->index))
        return;
    const auto first = std::ranges::find_if(listSections, [this](Section section) { return !of(section).empty(); });
    current_ = first == listSections.end() ? std::nullopt : std::optional(EntryRef{*first, of(*first).front()});
}

} // namespace nos::ui
