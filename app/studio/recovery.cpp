#include "app/studio/recovery.h"

#include "core/io/atomic_file.h"
#include "core/io/model_file.h"
#include "widgets/common/text.h"
#include "widgets/document/document.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLockFile>
#include <QStandardPaths>
#include <QUndoStack>
#include <QUuid>

#include <atomic>

namespace nos::ui {

namespace {

QDir recoveryFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
            QStringLiteral("/nos-studio/recovery")};
}

QString originPath(const QString& copyPath) {
    return copyPath + QStringLiteral(".origin");
}

/// Null if a living window holds the lock.
std::unique_ptr<QLockFile> lockCopy(const QString& copyPath) {
    auto lock = std::make_unique<QLockFile>(copyPath + QStringLiteral(".lock"));
    lock->setStaleLockTime(0);
    return lock->tryLock(0) ? std::move(lock) : nullptr;
}

void removeCopy(const QString& copyPath) {
    QFile::remove(copyPath);
    QFile::remove(originPath(copyPath));
}

} // namespace

/// Shared with the job that writes it, so that giving it up need not wait for a write: the last owner deletes it.
struct Recovery::Copy {
    ~Copy() {
        if (isGivenUp)
            removeCopy(path);
    }

    QString path;
    std::unique_ptr<QLockFile> lock;
    std::atomic<bool> isGivenUp = false;
};

Recovery::Recovery(Document& document, QObject* parent) : QObject(parent), document_(document) {
    connect(&job_, &Job::failed, this, &Recovery::failed);
    delay_.setSingleShot(true);
    connect(&delay_, &QTimer::timeout, this, &Recovery::write);
    connect(&document, &Document::settled, this, &Recovery::schedule);
    connect(&document, &Document::aboutToReset, this, &Recovery::forget);
    connect(&document.undoStack(), &QUndoStack::cleanChanged, this, &Recovery::schedule);
}

Recovery::~Recovery() = default;

std::optional<LostWork> Recovery::findLostWork() {
    for (const QFileInfo& copy : recoveryFolder().entryInfoList({QStringLiteral("*.nos")}, QDir::Files, QDir::Time)) {
        if (!lockCopy(copy.filePath()))
            continue;
        QFile file(originPath(copy.filePath()));
        const QJsonDocument origin = QJsonDocument::fromJson(file.open(QIODevice::ReadOnly) ? file.readAll() : "");
        return LostWork{copy.filePath(), origin[u"path"].toString(), origin[u"name"].toString(tr("Untitled")),
                        copy.lastModified()};
    }
    return std::nullopt;
}

void Recovery::discard(const LostWork& work) {
    if (const auto lock = lockCopy(work.copyPath))
        removeCopy(work.copyPath);
}

void Recovery::setOrigin(const QString& path, const QString& name) {
    originalPath_ = path;
    name_ = name;
}

void Recovery::adopt(const LostWork& work) {
    forget();
    own(work.copyPath);
    schedule();
}

void Recovery::forget() {
    delay_.stop();
    job_.cancel();
    if (copy_)
        copy_->isGivenUp = true;
    copy_.reset();
}

bool Recovery::own(const QString& copyPath) {
    if (std::unique_ptr<QLockFile> lock = lockCopy(copyPath)) {
        copy_ = std::make_shared<Copy>();
        copy_->path = copyPath;
        copy_->lock = std::move(lock);
    }
    return copy_ != nullptr;
}

void Recovery::schedule() {
    // A large model takes longer to write, so it is written less often: every 11 s at 100,000 systems.
    const auto milliseconds = static_cast<int>(1000 + document_.model().systems.size() / 10);
    if (document_.undoStack().isClean())
        forget();
    else if (!delay_.isActive())
        delay_.start(milliseconds);
}

void Recovery::write() {
    const QDir folder = recoveryFolder();
    if (!copy_ && !(folder.mkpath(QStringLiteral(".")) &&
                    own(folder.filePath(QUuid::createUuid().toString(QUuid::Id128) + QStringLiteral(".nos"))))) {
        emit failed(tr("The folder %1 cannot be written.").arg(folder.path()));
        return;
    }
    // Unsaved work is the user's own, wherever the original lies.
    QFile::setPermissions(folder.path(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    const QJsonObject origin{{QStringLiteral("path"), originalPath_}, {QStringLiteral("name"), name_}};
    job_.start(
        [snapshot = document_.snapshot(), copy = copy_, note = QJsonDocument(origin).toJson()](const JobContext&) {
            writeFile(toPath(originPath(copy->path)), note.toStdString());
            saveModel(snapshot.model(), toPath(copy->path));
            return true;
        },
        [this](bool) { emit copyWritten(); });
}

} // namespace nos::ui
