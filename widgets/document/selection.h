#pragma once

#include "widgets/document/edits.h"

namespace nos::ui {

struct EntryRef {
    Section section = Section::Model;
    std::size_t index = 0;
    bool operator==(const EntryRef&) const = default;
};

/// What is selected, in all views. Its indices follow the document's changes, and are already right when a view hears
/// of one; changed() then comes once the document has settled.
class Selection : public QObject {
    Q_OBJECT

public:
    explicit Selection(Document& document, QObject* parent = nullptr);

    const EntrySet& entries() const { return entries_; }
    const Indices& of(Section section) const { return entries_.of(section); }
    bool contains(Section section, std::size_t index) const;
    bool isEmpty() const { return !current_; }
    /// The entry that was picked last; there is one unless nothing is selected.
    std::optional<EntryRef> current() const { return current_; }

    /// The lists may come in any order.
    void set(EntrySet entries, std::optional<EntryRef> current = {});
    /// Selects just this one; Section::Model selects nothing.
    void select(Section section, std::size_t index);
    void toggle(Section section, std::size_t index);
    void clear();

    /// Selects the place's entry, and asks the views to bring it, and its field if it names one, into sight.
    void reveal(const Place& place);

signals:
    void changed();
    void revealed(const nos::Place& place);

private:
    void follow(const Change& change);
    void chooseCurrent(std::optional<EntryRef> wanted);

    const Document& document_;
    EntrySet entries_;
    std::optional<EntryRef> current_;
    bool hasUnannouncedChange_ = false;
};

} // namespace nos::ui
