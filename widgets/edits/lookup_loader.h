#pragma once

#include <QObject>

#include <string>

class QWidget;

namespace nos {
struct Lookup;
}

namespace nos::ui {

class Job;
struct Workspace;

/// Reads lookups from CSV files, in the background.
class LookupLoader : public QObject {
    Q_OBJECT

public:
    LookupLoader(Workspace& workspace, QWidget* parent);

    /// Asks for a file. Its table replaces that of the lookup named `replaced`, or else becomes a new lookup.
    void ask(const std::string& replaced = {});
    void load(const QString& path, const std::string& replaced = {});

private:
    void adopt(Lookup lookup, const std::string& replaced);

    Workspace& workspace_;
    QWidget* window_;
    Job* job_;
};

} // namespace nos::ui
