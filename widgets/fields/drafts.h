#pragma once

#include "widgets/document/change.h"

#include <QObject>

#include <map>

namespace nos::ui {

class Document;

/// Typed text that the model could not take.
struct Draft {
    QString text;
    Problem refusal;
};

/// A field or a cell, together with what it held. Once it holds something else, a draft for it no longer shows.
struct DraftPlace {
    QString name;
    QString content;
    bool operator<(const DraftPlace& other) const {
        return std::tie(name, content) < std::tie(other.name, other.content);
    }
};

/// Keeps drafts for as long as the entries that they were typed for are in the document.
class Drafts : public QObject {
    Q_OBJECT

public:
    explicit Drafts(Document& document, QObject* parent = nullptr);

    /// The entries that are on show. All that follows is about their drafts.
    void setOwner(Section section, Indices indices);
    bool isEmpty() const { return shown_.drafts.empty(); }
    void keep(const DraftPlace& place, Draft draft);
    /// Null if there is none.
    const Draft* find(const DraftPlace& place) const;
    std::optional<Draft> take(const DraftPlace& place);

signals:
    /// With a sentence for the user.
    void kept(const QString& notice);

private:
    struct Owner {
        Section section = Section::Model;
        Indices indices;
        std::map<DraftPlace, Draft> drafts;

        void follow(const Change& change);
    };

    Owner shown_;
    std::vector<Owner> others_;
};

} // namespace nos::ui
