#pragma once

#include "core/network/system_type.h"
#include "widgets/document/job.h"
#include "widgets/document/selection.h"
#include "widgets/fields/drafts.h"

namespace nos::ui {

struct Workspace;

/// The type or lookup whose tables are on show. It follows the document, and compiles a type in the background.
class TableSource : public QObject {
    Q_OBJECT

public:
    explicit TableSource(Workspace& workspace, QObject* parent = nullptr);

    Workspace& workspace() const { return workspace_; }
    Document& document() const;
    /// What has been typed into the subject's cells and refused.
    Drafts& drafts() { return drafts_; }
    const std::optional<EntryRef>& subject() const { return subject_; }
    /// A type is compiled with the parameters of `system`, which is one of its own.
    void setSubject(std::optional<EntryRef> subject, std::optional<std::size_t> system = {});
    const std::optional<std::size_t>& systemIndex() const { return systemIndex_; }
    /// The system's name and parameters, as they were last given. Without a system, it has neither.
    const System& system() const { return system_; }
    /// Null unless the subject is one.
    const Type* type() const;
    const Lookup* lookup() const;

    /// Until isCurrent(), that of the type as it was. Null if there is none; obstacle() says why.
    const std::shared_ptr<const SystemType>& compiled() const { return compiled_; }
    bool isCurrent() const { return !job_.isRunning() && !isStale_; }
    /// Whether one transition takes so long to work out that painting must not wait for it.
    bool isSlow() const { return isSlow_; }
    const QString& obstacle() const { return obstacle_; }

    /// What validation says of one item in a field of the subject.
    QString problemAt(std::string_view field, std::size_t item) const;

signals:
    /// The subject itself, or its problems.
    void changed();
    void compiledChanged();

private:
    void follow(const Change& change);
    void settle();
    void compile();
    bool takeProblems();

    Workspace& workspace_;
    Drafts drafts_;
    std::optional<EntryRef> subject_;
    std::optional<std::size_t> systemIndex_;
    System system_;
    std::shared_ptr<const SystemType> compiled_;
    QString obstacle_;
    std::vector<Problem> problems_;
    bool isSlow_ = false;
    bool isStale_ = false;
    Job job_;
};

} // namespace nos::ui
