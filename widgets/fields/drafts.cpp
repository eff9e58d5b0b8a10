#include "widgets/fields/drafts.h"

#include "widgets/common/text.h"
#include "widgets/document/document.h"

#include <algorithm>
#include <utility>

namespace nos::ui {

void Drafts::Owner::follow(const Change& change) {
    if (change.section != section || change.kind == Change::Kind::Replaced)
        return;
    indices = indicesAfter(change, std::move(indices));
    if (indices.empty())
        drafts.clear();
}

Drafts::Drafts(Document& document, QObject* parent) : QObject(parent) {
    connect(&document, &Document::changed, this, [this](const Change& change) {
        shown_.follow(change);
        for (Owner& owner : others_)
            owner.follow(change);
    });
    connect(&document, &Document::aboutToReset, this, [this] {
        shown_ = {};
        others_.clear();
    });
}

void Drafts::setOwner(Section section, Indices indices) {
    others_.push_back(std::exchange(shown_, {section, std::move(indices)}));
    for (Owner& owner : others_)
        if (owner.section == section && owner.indices == shown_.indices)
            shown_.drafts.merge(owner.drafts);
    std::erase_if(others_, [](const Owner& owner) { return owner.drafts.empty(); });
}

void Drafts::keep(const DraftPlace& place, Draft draft) {
    constexpr qsizetype longestQuoted = 40;
    const QString quoted = draft.text.size() > longestQuoted ? draft.text.left(longestQuoted) + u'…' : draft.text;
    const QString notice = tr("“%1” was not taken, and waits where you typed it. %2")
                               .arg(quoted.simplified(), toQt(draft.refusal.message));
    shown_.drafts[place] = std::move(draft);
    emit kept(notice);
}

const Draft* Drafts::find(const DraftPlace& place) const {
    const auto found = shown_.drafts.find(place);
    return found == shown_.drafts.end() ? nullptr : &found->second;
}

std::optional<Draft> Drafts::take(const DraftPlace& place) {
    auto taken = shown_.drafts.extract(place);
    return taken ? std::optional(std::move(taken.mapped())) : std::nullopt;
}

} // namespace nos::ui
