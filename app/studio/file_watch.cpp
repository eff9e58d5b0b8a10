#include "app/studio/file_watch.h"

#include <QFileInfo>
#include <QGuiApplication>

#include <sys/stat.h>
#include <utility>

namespace nos::ui {

FileStamp stampOf(const QString& path) {
    struct stat status {};
    if (::stat(QFile::encodeName(path).constData(), &status) != 0)
        return std::nullopt;
    return {{static_cast<std::int64_t>(status.st_ino), status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec}};
}

FileWatch::FileWatch(QObject* parent) : QObject(parent) {
    quiet_.setSingleShot(true);
    quiet_.setInterval(300);
    connect(&quiet_, &QTimer::timeout, this, &FileWatch::look);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &quiet_, qOverload<>(&QTimer::start));
    // A busy folder must not put the look off for ever.
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (!quiet_.isActive())
            quiet_.start();
    });
    // Network file systems report nothing.
    connect(qGuiApp, &QGuiApplication::applicationStateChanged, &quiet_, qOverload<>(&QTimer::start));
}

void FileWatch::watch(const QString& path, const FileStamp& known) {
    path_ = path;
    known_ = known;
    seen_ = known;
    renew();
    quiet_.start();
}

bool FileWatch::differs() const {
    const FileStamp present = stampOf(path_);
    return present && present != known_;
}

void FileWatch::renew() {
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty())
        watcher_.removePaths(watched);
    if (path_.isEmpty())
        return;
    // The watch on a file ends when it is replaced; the one on its folder sees it come back.
    for (const QString& path : {path_, QFileInfo(path_).absolutePath()})
        if (QFileInfo::exists(path))
            watcher_.addPath(path);
}

void FileWatch::look() {
    if (path_.isEmpty())
        return;
    renew();
    const FileStamp present = stampOf(path_);
    if (std::exchange(seen_, present) == present)
        return;
    if (present)
        emit changed();
    else
        emit removed();
}

} // namespace nos::ui
