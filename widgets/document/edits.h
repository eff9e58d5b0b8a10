#pragma once

#include "widgets/document/document.h"

#include <array>

/// Edits that keep the references between entries right. Each is one undo step.
namespace nos::ui {

inline constexpr std::array listSections{Section::System, Section::Controller, Section::Connection,
                                         Section::Type,   Section::Lookup,     Section::Constant};

/// Some entries of a model.
struct EntrySet {
    Indices constants;
    Indices lookups;
    Indices types;
    Indices systems;
    Indices connections;
    Indices controllers;

    /// Not for Section::Model.
    Indices& of(Section section);
    const Indices& of(Section section) const;
    std::size_t size() const;
    bool operator==(const EntrySet&) const = default;
};

template <class Entry, class Predicate>
Indices indicesWhere(const std::vector<Entry>& entries, const Predicate& predicate) {
    Indices indices;
    for (std::size_t index = 0; index < entries.size(); ++index)
        if (predicate(entries[index]))
            indices.push_back(index);
    return indices;
}

/// Applies `change` to the entries that `predicate` picks, in the open transaction.
template <class Entry, class Predicate, class Function>
void modifyWhere(Document& document, const Predicate& predicate, const Function& change) {
    document.modify<Entry>(indicesWhere(document.entries<Entry>(), predicate), {}, change);
}

/// Why a system, controller or type cannot take the name, as a sentence; empty if it can.
QString renameObstacle(const Document& document, Section section, std::size_t index, const std::string& name);
/// Renames a system, controller or type; references follow. False, and no change, if there is an obstacle.
bool renameEntry(Document& document, Section section, std::size_t index, const std::string& name);

/// With a system go its connections, the readings and controls of it, and the controllers whose goal is about it alone.
void removeEntries(Document& document, const EntrySet& entries, const QString& text);

/// Makes the document's model equal to `model`, touching only the entries that differ.
void replaceModel(Document& document, Model model, const QString& text);

} // namespace nos::ui
