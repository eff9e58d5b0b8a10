#pragma once

#include "widgets/fields/drafts.h"
#include "widgets/fields/system_finder.h"
#include "widgets/fields/text_field.h"
#include "widgets/inspector/feeds.h"

namespace nos::ui {

struct Workspace;

/// The entries that the inspector shows, all of one section. It keeps them until it is told otherwise, so that what
/// has been typed for one selection is never written to the next.
class Subject : public QObject {
public:
    Subject(Workspace& workspace, QObject* parent);

    Workspace& workspace() const { return workspace_; }
    Document& document() const { return document_; }
    const Model& model() const { return document_.model(); }
    /// What has been typed for these entries and refused.
    Drafts& drafts() { return drafts_; }

    void set(Section section, Indices indices);
    /// Looks up again what the entries refer to.
    void resolve();

    Section section() const { return section_; }
    const Indices& indices() const { return indices_; }
    bool is(Section section) const { return section_ == section; }
    bool isOne(Section section) const { return is(section) && indices_.size() == 1; }
    /// Whether all the entries have been removed.
    bool isGone() const { return !is(Section::Model) && indices_.empty(); }
    /// Whether the entry is shown: itself, as the type of the systems, or as a part of the network.
    bool covers(const Place& place) const;

    /// The selected types, or the one that the selected systems share.
    const Indices& types() const { return types_; }
    /// Null unless there is just one in types().
    const Type* type() const { return types_.size() == 1 ? &model().types[types_[0]] : nullptr; }
    /// Whether the selected controllers all have the same plant.
    bool sharesPlant() const { return sharesPlant_; }
    /// That plant. If instead each has one system of the same type, the first one's. Else nothing.
    const std::vector<std::string>& plant() const { return plant_; }
    /// Of plant(), until the next edit. A system that stands for several has no name.
    goals::Parts plantParts() const;
    const SharedVocabulary& goalVocabulary() const { return goalVocabulary_; }
    /// For one system.
    const Feeds& feeds() const { return feeds_; }
    /// Of type(). Null if there is none.
    const SharedVocabulary& vocabulary(Vocabulary::Scope scope) const {
        return vocabularies_[static_cast<std::size_t>(scope)];
    }
    /// Rises whenever a type, constant or lookup changes.
    std::uint64_t typesRevision() const { return typesRevision_; }

    template <class Entry>
    const Indices& indicesOf() const {
        static const Indices none;
        return std::is_same_v<Entry, Type> ? types_ : is(EntryTraits<Entry>::section) ? indices_ : none;
    }

    /// Null if there is none.
    template <class Entry>
    const Entry* first() const {
        return indicesOf<Entry>().empty() ? nullptr : &document_.entries<Entry>()[indicesOf<Entry>()[0]];
    }

    /// What `get` gives, if it gives the same for all.
    template <class Entry, class Get>
    auto common(const Get& get) const -> std::optional<std::decay_t<std::invoke_result_t<Get, const Entry&>>> {
        if (!first<Entry>())
            return std::nullopt;
        auto value = std::invoke(get, *first<Entry>());
        for (const std::size_t index : std::span(indicesOf<Entry>()).subspan(1))
            if (std::invoke(get, document_.entries<Entry>()[index]) != value)
                return std::nullopt;
        return value;
    }

    template <class Entry, class Function>
    void modify(const QString& text, const Function& change, const QString& mergeKey = {}) const {
        document_.modify<Entry>(Indices(indicesOf<Entry>()), text, change, mergeKey);
    }

    /// `get(entry)` gives the text, and `set(entry, text)` takes it, for each entry.
    template <class Entry, class Get, class Set>
    Binding bind(const QString& undoText, Get get, Set set, bool isLive = false) const {
        return {undoText, [this, get] { return common<Entry>(get); },
                [this, set](const std::string& text) { modify<Entry>({}, [&](Entry& entry) { set(entry, text); }); },
                isLive};
    }

private:
    void resolvePlant();
    void follow(const Change& change);

    Workspace& workspace_;
    Document& document_;
    Drafts drafts_;
    Section section_ = Section::Model;
    Indices indices_;
    Indices types_;
    std::vector<std::string> plant_;
    bool sharesPlant_ = false;
    SystemFinder systems_;
    SharedVocabulary goalVocabulary_;
    Feeds feeds_;
    std::array<SharedVocabulary, 2> vocabularies_;
    std::uint64_t typesRevision_ = 0;
};

} // namespace nos::ui
