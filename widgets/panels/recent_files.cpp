#include "widgets/panels/recent_files.h"

#include <QFileInfo>
#include <QSettings>

namespace nos::ui::recent_files {

namespace {

constexpr auto settingsKey = "files/recent";
constexpr qsizetype mostKept = 10;

} // namespace

QStringList list() {
    QStringList paths = QSettings().value(settingsKey).toStringList();
    paths.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    return paths;
}

void add(const QString& path) {
    QSettings settings;
    QStringList paths = settings.value(settingsKey).toStringList();
    paths.removeAll(path);
    paths.prepend(path);
    settings.setValue(settingsKey, paths.mid(0, mostKept));
}

void clear() {
    QSettings().remove(settingsKey);
}

} // namespace nos::ui::recent_files
