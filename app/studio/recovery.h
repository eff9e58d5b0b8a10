#pragma once

#include "widgets/document/job.h"

#include <QDateTime>
#include <QTimer>

#include <memory>
#include <optional>

namespace nos::ui {

class Document;

/// Unsaved work that a program left behind when it was killed.
struct LostWork {
    QString copyPath;
    QString originalPath; ///< empty if it was never saved
    QString name;
    QDateTime time;
};

/// Keeps a copy of a modified document in the user's data folder, at most a few seconds old. A lock beside the copy
/// shows that its window is still alive.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Document& document, QObject* parent = nullptr);
    ~Recovery() override;

    /// The newest copy that no window owns.
    static std::optional<LostWork> findLostWork();
    /// Deletes the copy, unless a window has taken it over.
    static void discard(const LostWork& work);

    void setOrigin(const QString& path, const QString& name);
    /// Takes the copy over as this document's own.
    void adopt(const LostWork& work);
    /// Deletes the copy: the work is saved, or the user has given it up.
    void forget();

signals:
    void copyWritten();
    void failed(const QString& cause);

private:
    struct Copy;

    bool own(const QString& copyPath);
    void schedule();
    void write();

    Document& document_;
    QString originalPath_;
    QString name_;
    std::shared_ptr<Copy> copy_;
    Job job_;
    QTimer delay_;
};

} // namespace nos::ui
