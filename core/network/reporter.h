#pragma once

#include "core/base/text.h"
#include "core/language/tokens.h"

namespace nos {

/// Records the problems of one entry of a model, each with the entry's name in front.
class Reporter {
public:
    /// `kind` is a word such as "Type". The texts must outlive the reporter.
    Reporter(std::vector<Problem>& problems, Place::Section section, std::size_t index, std::string_view kind,
             std::string_view name)
        : problems_(problems), before_(problems.size()), section_(section), index_(index), kind_(kind), name_(name) {}

    std::size_t count() const { return problems_.size() - before_; }
    /// A sentence to end each message with.
    void setRemark(std::string_view remark) { remark_ = remark; }

    /// `part` says which part of the entry is meant, and may be empty.
    void add(std::string field, std::optional<std::size_t> item, const std::string& part, const std::string& cause,
             std::optional<TextSpan> span = {}) {
        std::string message =
            std::string(kind_) + " " + inQuotes(name_) + (part.empty() ? "" : ", " + part) + ": " + cause;
        if (!message.ends_with('.') && !message.ends_with('?'))
            message += '.';
        message += remark_;
        problems_.push_back({std::move(message), {section_, index_, std::move(field), item, span}});
    }

    void add(std::string field, std::optional<std::size_t> item, const std::string& part, const TextError& error) {
        add(std::move(field), item, part, error.what(), error.span());
    }

    /// For the names that formulas use.
    void checkIdentifier(std::string_view name, const std::string& field, std::optional<std::size_t> item) {
        if (name == "true" || name == "false")
            add(field, item, "", "the name " + inQuotes(name) + " is a reserved word");
        else if (!isIdentifier(name))
            add(field, item, "",
                inQuotes(name) + " is not a valid name: use letters, digits and _, and do not start with a digit");
    }

private:
    std::vector<Problem>& problems_;
    std::size_t before_;
    Place::Section section_;
    std::size_t index_;
    std::string_view kind_;
    std::string_view name_;
    std::string_view remark_;
};

} // namespace nos
