#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include <array>
#include <cstdint>
#include <optional>

namespace nos::ui {

/// Tells one version of a file from another: its inode, size and time. None if there is no file.
using FileStamp = std::optional<std::array<std::int64_t, 4>>;

FileStamp stampOf(const QString& path);

/// Notices when another program changes, replaces or removes a file.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(QObject* parent = nullptr);

    /// `known` is the version that was read or written. An empty path ends the watch.
    void watch(const QString& path, const FileStamp& known);
    /// Whether there is a file, and it is not the known version.
    bool differs() const;

signals:
    /// Each comes once for a version, when the file has been quiet for a moment.
    void changed();
    void removed();

private:
    void renew();
    void look();

    QString path_;
    FileStamp known_;
    FileStamp seen_;
    QFileSystemWatcher watcher_;
    QTimer quiet_;
};

} // namespace nos::ui
