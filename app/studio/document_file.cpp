#include "app/studio/document_file.h"

#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "widgets/canvas/editing/fragment.h"
#include "widgets/common/text.h"
#include "widgets/document/edits.h"
#include "widgets/document/prepared_model.h"
#include "widgets/panels/recent_files.h"

#include <QFileInfo>
#include <QUndoStack>

namespace nos::ui {

struct DocumentFile::Reading {
    PreparedModel prepared = PreparedModel();
    std::vector<std::string> notes;
    FileStamp stamp;
    QString fault; ///< why there is no model

    /// Turns what `reader` throws into a fault.
    static Reading attempt(const Reader& reader, const JobContext& context) {
        try {
            return reader(context);
        } catch (const InputError& error) {
            return {.fault = describe(error.problems())};
        } catch (const std::bad_alloc&) {
            return {.fault = tr("There is not enough memory.")};
        } catch (const std::exception& error) {
            return {.fault = QString::fromUtf8(error.what())};
        }
    }

    static QString describe(std::span<const Problem> problems) {
        constexpr std::size_t mostListed = 8;
        QStringList lines;
        for (const Problem& problem : problems.first(std::min(problems.size(), mostListed)))
            lines << (problem.line > 0 ? tr("Line %1: %2").arg(problem.line).arg(toQt(problem.message))
                                       : toQt(problem.message));
        if (problems.size() > mostListed)
            lines << tr("… and %1 more.").arg(countText(problems.size() - mostListed));
        return lines.join(u'\n');
    }
};

DocumentFile::DocumentFile(Document& document, QObject* parent)
    : QObject(parent), document_(document), recovery_(document) {
    connect(&saveJob_, &Job::failed, this, &DocumentFile::saveFailed);
    connect(&saveJob_, &Job::runningChanged, this, [this](bool isRunning) {
        if (!isRunning)
            emit savingEnded();
    });
    // While a save runs, what the watch sees is our own doing.
    connect(&watch_, &FileWatch::changed, this, [this] {
        if (!isSaving())
            emit changedOnDisk();
    });
    connect(&watch_, &FileWatch::removed, this, [this] {
        document_.undoStack().resetClean();
        emit removedFromDisk();
    });
}

bool DocumentFile::isModified() const {
    return !document_.undoStack().isClean();
}

void DocumentFile::create() {
    cancelLoading();
    begin(PreparedModel(), {}, tr("Untitled"), {});
}

void DocumentFile::close() {
    cancelLoading();
    begin(PreparedModel(), {}, {}, {});
}

void DocumentFile::open(const QString& path) {
    const QFileInfo file(path);
    read(file.fileName(), modelReader(path), [this, file](Reading reading) {
        recent_files::add(file.absoluteFilePath());
        begin(std::move(reading.prepared), file.absoluteFilePath(), file.fileName(), reading.stamp);
    });
}

void DocumentFile::openExample(const QString& name, std::optional<int> size) {
    read(
        name,
        [example = toStd(name), size](const JobContext&) { return Reading{PreparedModel(makeExample(example, size))}; },
        [this, name](Reading reading) { begin(std::move(reading.prepared), {}, name, {}); });
}

void DocumentFile::importFile(const QString& path, const ImportOptions& options, bool adds) {
    const QFileInfo file(path);
    const auto reader = [source = toPath(path), options](const JobContext& context) {
        Imported<Model> imported = importModel(source, options, context.budget());
        return Reading{PreparedModel(std::move(imported.content)), std::move(imported.notes)};
    };
    read(file.fileName(), reader, [this, file, adds](Reading reading) {
        if (adds) {
            const Transaction step(document_, tr("Import %1").arg(file.fileName()));
            canvas::mergeFragment(document_, std::move(reading.prepared.model));
            return;
        }
        begin(std::move(reading.prepared), {}, file.baseName().isEmpty() ? tr("Untitled") : file.baseName(), {});
        document_.undoStack().resetClean();
    });
}

void DocumentFile::restore(const LostWork& work) {
    read(work.name, modelReader(work.copyPath), [this, work](Reading reading) {
        // An original that was written after the copy counts as changed on disk.
        const bool isOriginalOlder = QFileInfo(work.originalPath).lastModified() <= work.time;
        begin(std::move(reading.prepared), work.originalPath, work.name,
              isOriginalOlder ? stampOf(work.originalPath) : std::nullopt);
        document_.undoStack().resetClean();
        recovery_.adopt(work);
    });
}

void DocumentFile::reload() {
    reloadJob_.start(
        [reader = modelReader(path_)](const JobContext& context) { return Reading::attempt(reader, context); },
        [this, revision = document_.revision()](Reading reading) {
            if (!reading.fault.isEmpty()) {
                // The document is now the only good copy.
                document_.undoStack().resetClean();
                emit reloadFailed(reading.fault);
            } else if (revision != document_.revision()) {
                emit changedOnDisk();
            } else {
                replaceModel(document_, std::move(reading.prepared.model), tr("Reload"));
                document_.undoStack().setClean();
                watch_.watch(path_, reading.stamp);
                emit reloaded();
            }
        });
}

void DocumentFile::cancelLoading() {
    job_.cancel();
    emit loadingEnded();
}

void DocumentFile::save(const QString& path) {
    cancelLoading();
    reloadJob_.cancel();
    document_.commitPendingEdits();
    saveJob_.start(
        [snapshot = document_.snapshot(), path](const JobContext&) {
            saveModel(snapshot.model(), toPath(path));
            return stampOf(path);
        },
        [this, file = QFileInfo(path), revision = document_.revision()](const FileStamp& stamp) {
            recent_files::add(file.absoluteFilePath());
            setIdentity(file.absoluteFilePath(), file.fileName(), stamp);
            // What was edited during the write is not in the file.
            if (revision == document_.revision())
                document_.undoStack().setClean();
            else
                document_.undoStack().resetClean();
            emit saved();
        });
}

DocumentFile::Reader DocumentFile::modelReader(const QString& path) {
    return [this, path](const JobContext& context) {
        // Taken first, so that a write during the reading is noticed afterwards.
        const FileStamp stamp = stampOf(path);
        double reported = 0;
        LoadedModel loaded = loadModel(toPath(path), context.budget(), [&](double share) {
            if (share < reported + 0.01)
                return;
            reported = share;
            context.post([this, share] { emit loadingProgressed(share); });
        });
        return Reading{PreparedModel(std::move(loaded.model)), std::move(loaded.notes), stamp};
    };
}

void DocumentFile::read(const QString& name, Reader reader, std::function<void(Reading)> take) {
    emit loadingBegan(name);
    job_.start([reader = std::move(reader)](const JobContext& context) { return Reading::attempt(reader, context); },
               [this, name, take = std::move(take)](Reading reading) {
                   if (!reading.fault.isEmpty()) {
                       emit loadingEnded();
                       emit loadFailed(name, reading.fault);
                       return;
                   }
                   QStringList notes;
                   for (const std::string& note : reading.notes)
                       notes << toQt(note);
                   take(std::move(reading));
                   emit loadingEnded();
                   emit loaded(name, notes);
               });
}

void DocumentFile::begin(PreparedModel&& model, const QString& path, const QString& name, const FileStamp& stamp) {
    saveJob_.cancel();
    document_.resetTo(std::move(model));
    isOpen_ = !name.isEmpty();
    setIdentity(path, name, stamp);
}

void DocumentFile::setIdentity(const QString& path, const QString& name, const FileStamp& stamp) {
    reloadJob_.cancel();
    path_ = path;
    name_ = name;
    watch_.watch(path, stamp);
    recovery_.setOrigin(path, name);
    emit identityChanged();
}

} // namespace nos::ui
