#include "app/studio/document_file.h"

#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "widgets/canvas/editing/fragment.h"
#include "widgets/common/text.h"
#include "widgets/document/edits.h"
#include "widgets/panels/recent_files.h"

#include <QFileInfo>
#include <QUndoStack>

namespace nos::ui {

struct DocumentFile::Reading {
    Model model;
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
    connect(&watch_, &FileWatch::changed, this, &DocumentFile::changedOnDisk);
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
    begin({}, {}, tr("Untitled"), {});
}

void DocumentFile::close() {
    cancelLoading();
    begin({}, {}, {}, {});
}

void DocumentFile::open(const QString& path) {
    const QFileInfo file(path);
    read(file.fileName(), modelReader(path), [this, file](Reading reading) {
        recent_files::add(file.absoluteFilePath());
        begin(std::move(reading.model), file.absoluteFilePath(), file.fileName(), reading.stamp);
    });
}

void DocumentFile::openExample(const QString& name, std::optional<int> size) {
    read(
        name, [example = toStd(name), size](const JobContext&) { return Reading{makeExample(example, size)}; },
        [this, name](Reading reading) { begin(std::move(reading.model), {}, name, {}); });
}

void DocumentFile::importFile(const QString& path, const ImportOptions& options, bool adds) {
    const QFileInfo file(path);
    const auto reader = [source = toPath(path), options](const JobContext& context) {
        Imported<Model> imported = importModel(source, options, context.budget());
        return Reading{std::move(imported.content), std::move(imported.notes)};
    };
    read(file.fileName(), reader, [this, file, adds](Reading reading) {
        if (adds) {
            const Transaction step(document_, tr("Import %1").arg(file.fileName()));
            canvas::mergeFragment(document_, std::move(reading.model));
            return;
        }
        begin(std::move(reading.model), {}, file.baseName().isEmpty() ? tr("Untitled") : file.baseName(), {});
        document_.undoStack().resetClean();
    });
}

void DocumentFile::restore(const LostWork& work) {
    read(work.name, modelReader(work.copyPath), [this, work](Reading reading) {
        // An original that was written after the copy counts as changed on disk.
        const bool isOriginalOlder = QFileInfo(work.originalPath).lastModified() <= work.time;
        begin(std::move(reading.model), work.originalPath, work.name,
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
                replaceModel(document_, std::move(reading.model), tr("Reload"));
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

QString DocumentFile::save(const QString& path) {
    document_.commitPendingEdits();
    try {
        saveModel(document_.model(), toPath(path));
    } catch (const std::exception& error) {
        return QString::fromUtf8(error.what());
    }
    const QFileInfo file(path);
    document_.undoStack().setClean();
    recent_files::add(file.absoluteFilePath());
    setIdentity(file.absoluteFilePath(), file.fileName(), stampOf(path));
    return {};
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
        return Reading{std::move(loaded.model), std::move(loaded.notes), stamp};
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

void DocumentFile::begin(Model model, const QString& path, const QString& name, const FileStamp& stamp) {
    document_.reset(std::move(model));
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
