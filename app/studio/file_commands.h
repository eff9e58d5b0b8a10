#pragma once

#include <QObject>

class QAction;
class QMenu;
class QWidget;

namespace nos::ui {

class DocumentFile;
struct Workspace;

/// The File menu's commands, with the questions that they ask.
class FileCommands : public QObject {
    Q_OBJECT

public:
    struct Actions {
        QAction* create;
        QAction* open;
        QAction* importFile;
        QAction* save;
        QAction* saveAs;
        QAction* close;
    };

    FileCommands(Workspace& workspace, DocumentFile& file, QWidget& window);

    const Actions& actions() const { return actions_; }
    QMenu* makeRecentMenu(QWidget* parent);
    QMenu* makeExampleMenu(QWidget* parent);

    /// Asks whether to save unsaved work, and waits until it is written. True if the document may now be replaced or
    /// closed.
    bool mayAbandon();
    /// Opens a model, or imports another tool's file.
    void openPath(const QString& path);
    void openExample(const QString& name);

private:
    void reportLoading();
    void reportSaving();
    void askOpen();
    void askImport();
    /// A file that is opened or dropped is asked about only where no answer is the usual one.
    enum class Questions : std::uint8_t { Needed, All };
    void importPath(const QString& path, Questions questions = Questions::Needed);
    void save();
    void saveAs();
    void saveTo(const QString& path);
    /// The window goes on painting meanwhile, but takes no input.
    void awaitSave();

    Workspace& workspace_;
    DocumentFile& file_;
    QWidget& window_;
    Actions actions_;
};

} // namespace nos::ui
