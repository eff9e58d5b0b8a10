#pragma once

#include "widgets/document/step.h"

#include <algorithm>

namespace nos::ui {

/// Replaces, inserts or removes some entries of one section.
template <class Entry>
class Edit final : public AnyEdit {
public:
    /// `kind` is what the next toggle() does.
    Edit(Change::Kind kind, Indices indices, std::vector<Entry> values)
        : kind_(kind), indices_(std::move(indices)), values_(std::move(values)) {}

    Section section() const override { return EntryTraits<Entry>::section; }
    bool replaces() const override { return kind_ == Change::Kind::Replaced; }

    void toggle(Document& document) override {
        const Change change = describe(document.model());
        document.beginChange(change);
        Snapshot::Patch patch = [copy = *this](Model& model) mutable { copy.swapWith(model); };
        swapWith(document.model_);
        document.endChange(change, std::move(patch));
    }

    void absorb(AnyEdit& later) override {
        auto& other = static_cast<Edit&>(later);
        Indices places;
        Indices indices;
        std::vector<Entry> values;
        for (std::size_t at = 0; at < other.indices_.size(); ++at) {
            const auto found = std::ranges::lower_bound(indices_, other.indices_[at]);
            if (found != indices_.end() && *found == other.indices_[at])
                continue;
            places.push_back(static_cast<std::size_t>(found - indices_.begin()) + places.size());
            indices.push_back(other.indices_[at]);
            values.push_back(std::move(other.values_[at]));
        }
        insertAt(indices_, places, std::move(indices));
        insertAt(values_, places, std::move(values));
    }

    bool prune(const Model& model) override {
        Indices unchanged;
        for (std::size_t at = 0; at < indices_.size(); ++at)
            if (values_[at] == entryAt(model, indices_[at]))
                unchanged.push_back(at);
        takeAt(indices_, unchanged);
        takeAt(values_, unchanged);
        return !indices_.empty();
    }

private:
    static constexpr bool isHeading = std::is_same_v<Entry, Heading>;

    static decltype(auto) entryAt(const Model& model, [[maybe_unused]] std::size_t index) {
        if constexpr (isHeading)
            return headingOf(model);
        else
            return (model.*EntryTraits<Entry>::list).at(index);
    }

    Change describe(const Model& model) const {
        Change change{kind_, section(), indices_};
        if (!replaces())
            return change;
        change.isSemantic = false;
        change.isMoveOnly = true;
        Entry scratch;
        for (std::size_t at = 0; at < indices_.size(); ++at) {
            const Entry& before = entryAt(model, indices_[at]);
            if constexpr (requires { before.name; })
                change.renames |= before.name != values_[at].name;
            if (!change.isSemantic)
                noteDifference(before, scratch = values_[at], change);
        }
        return change;
    }

    /// Spoils `after`.
    static void noteDifference(const Entry& before, Entry& after, Change& change) {
        if constexpr (requires { after.position; })
            after.position = before.position;
        if constexpr (std::is_same_v<Entry, Controller>)
            if (isSameButForLayout(before.spec, after.spec))
                after.spec = before.spec;
        change.isMoveOnly &= before == after;
        if constexpr (requires { after.description; })
            after.description = before.description;
        if constexpr (isHeading)
            after.name = before.name;
        change.isSemantic |= before != after;
    }

    void swapWith(Model& model) {
        if constexpr (isHeading) {
            Heading& heading = values_.front();
            std::swap(model.name, heading.name);
            std::swap(model.description, heading.description);
            std::swap(model.cooperation, heading.cooperation);
            std::swap(model.strayPositions, heading.strayPositions);
            std::swap(model.period, heading.period);
        } else {
            swapWith(model.*EntryTraits<Entry>::list);
        }
    }

    void swapWith(std::vector<Entry>& list) {
        switch (kind_) {
        case Change::Kind::Replaced:
            for (std::size_t at = 0; at < indices_.size(); ++at)
                std::swap(list[indices_[at]], values_[at]);
            break;
        case Change::Kind::Inserted:
            insertAt(list, indices_, std::move(values_));
            values_.clear();
            kind_ = Change::Kind::Removed;
            break;
        case Change::Kind::Removed:
            values_ = takeAt(list, indices_);
            kind_ = Change::Kind::Inserted;
            break;
        }
    }

    Change::Kind kind_;
    Indices indices_;
    std::vector<Entry> values_;
};

} // namespace nos::ui
