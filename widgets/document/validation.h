#pragma once

#include "widgets/document/document.h"
#include "widgets/document/job.h"

#include <QTimer>

namespace nos {
struct Network;
}

namespace nos::ui {

/// Compiles the document in the background, shortly after each semantic change.
class Validation : public QObject {
    Q_OBJECT

public:
    explicit Validation(Document& document, QObject* parent = nullptr);

    /// Whether problems() and network() are those of the document as it is now.
    bool isCurrent() const;
    /// Those last found. Their indices follow the document's changes.
    const std::vector<Problem>& problems() const { return problems_; }
    std::vector<Problem> problemsAt(Section section, std::size_t index) const;
    /// What is valid, but likely not meant. They are looked for after the problems, if there are none, and design does
    /// not wait for them.
    const std::vector<Problem>& warnings() const { return warnings_; }
    bool isLookingForWarnings() const { return warningsJob_.isRunning(); }
    /// Null unless the document is valid and isCurrent(). Its indices are the document's.
    std::shared_ptr<const Network> network() const;

    /// Skips the wait for further edits.
    void hurry();
    /// Lists faults that design met in a type too large to validate, until the next semantic change.
    void addProblems(const std::vector<Problem>& problems);

signals:
    /// It has become current, or has more problems.
    void finished();
    /// The warnings are others.
    void warned();

private:
    void follow(const Change& change);
    void schedule();
    void start();
    void accept(std::shared_ptr<const Network> network, std::vector<Problem> problems);
    void lookForWarnings();
    void setWarnings(std::vector<Problem> warnings);

    Document& document_;
    std::vector<Problem> problems_;
    std::vector<Problem> warnings_;
    std::shared_ptr<const Network> network_;
    std::optional<std::uint64_t> validatedRevision_;
    std::optional<std::uint64_t> scheduledRevision_;
    QTimer delay_;
    Job job_;
    Job warningsJob_;
};

} // namespace nos::ui
