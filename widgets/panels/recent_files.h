#pragma once

#include <QStringList>

/// The files that were opened or saved last, newest first. They are kept in the user's settings.
namespace nos::ui::recent_files {

/// Those that still exist.
QStringList list();
void add(const QString& path);
void clear();

} // namespace nos::ui::recent_files
