#pragma once

#include "core/goals/goal_names.h"

#include <QObject>

namespace nos::ui {

class Document;

goals::Catalogue catalogueOf(const Document& document);

/// Finds a document's systems by the start of their names, through an index that is made when it is first needed.
class SystemFinder : public QObject {
public:
    explicit SystemFinder(const Document& document);

    const Document& document() const { return document_; }
    /// In the order of the alphabet. The case of ASCII letters does not matter.
    std::vector<const System*> startingWith(std::string_view prefix, std::size_t most) const;

private:
    const Document& document_;
    mutable std::vector<std::pair<std::string, std::size_t>> sorted_; ///< names in lower case, and their places
};

} // namespace nos::ui
