#pragma once

#include "app/studio/file_watch.h"
#include "app/studio/recovery.h"
#include "core/import/import.h"
#include "widgets/document/job.h"

namespace nos::ui {

struct PreparedModel;

/// Ties the document to its file. It asks the user nothing. Files are read and written in the background, and one
/// that cannot be read leaves the document as it was.
class DocumentFile : public QObject {
    Q_OBJECT

public:
    explicit DocumentFile(Document& document, QObject* parent = nullptr);

    bool isOpen() const { return isOpen_; }
    bool isLoading() const { return job_.isRunning(); }
    bool isSaving() const { return saveJob_.isRunning(); }
    bool isModified() const;
    /// Empty until the document is saved.
    const QString& path() const { return path_; }
    /// The file's name, or what stands in for one.
    const QString& name() const { return name_; }
    /// Whether saving would overwrite what another program has written.
    bool hasChangedOnDisk() const { return watch_.differs(); }
    Recovery& recovery() { return recovery_; }

    void create();
    void close();
    void open(const QString& path);
    void openExample(const QString& name, std::optional<int> size = {});
    /// With `adds`, the file's systems join the open network, as an edit.
    void importFile(const QString& path, const ImportOptions& options = {}, bool adds = false);
    void restore(const LostWork& work);
    /// Reads the file again, as an edit that can be undone.
    void reload();
    void cancelLoading();
    /// Writes the document as it is now, atomically. Not while isSaving().
    void save(const QString& path);

signals:
    /// isOpen(), path() or name() may have changed.
    void identityChanged();
    void loadingBegan(const QString& name);
    void loadingProgressed(double share);
    void loadingEnded();
    /// `notes` is what had to be assumed or left out.
    void loaded(const QString& name, const QStringList& notes);
    void loadFailed(const QString& name, const QString& cause);
    /// Comes just before saved() or saveFailed().
    void savingEnded();
    void saved();
    void saveFailed(const QString& cause);
    void changedOnDisk();
    void removedFromDisk();
    void reloaded();
    void reloadFailed(const QString& cause);

private:
    struct Reading;
    using Reader = std::function<Reading(const JobContext&)>;

    Reader modelReader(const QString& path);
    void read(const QString& name, Reader reader, std::function<void(Reading)> take);
    void begin(PreparedModel&& model, const QString& path, const QString& name, const FileStamp& stamp);
    void setIdentity(const QString& path, const QString& name, const FileStamp& stamp);

    Document& document_;
    QString path_;
    QString name_;
    bool isOpen_ = false;
    FileWatch watch_;
    Recovery recovery_;
    Job job_;
    Job reloadJob_;
    Job saveJob_;
};

} // namespace nos::ui
