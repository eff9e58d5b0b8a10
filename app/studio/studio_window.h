#pragma once

#include "app/studio/document_file.h"
#include "widgets/document/workspace.h"

#include <QMainWindow>

class QStackedWidget;

namespace nos::ui {

class DesignCommands;
class EditorArea;
class FileCommands;
class FileNotices;
class HelpWindow;
class StartPage;

/// The editor's window, with one document.
class StudioWindow : public QMainWindow {
    Q_OBJECT

public:
    StudioWindow();
    ~StudioWindow() override;

    /// Shows a new window, which deletes itself when it is closed.
    static StudioWindow& openWindow();

    Workspace& workspace() { return workspace_; }
    DocumentFile& file() { return file_; }
    EditorArea& editor() { return *editor_; }

    /// Opens a model, or imports another tool's file, asking what needs to be asked.
    void openPath(const QString& path);
    /// Offers back what a killed program left unsaved.
    void offerLostWork();
    /// Shows docs/`page`.md.
    void showManual(const QString& page);

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    StartPage* makeStartPage();
    void restoreSize();
    void followFile();

    Workspace workspace_;
    DocumentFile file_{workspace_.document};
    std::unique_ptr<FileCommands> fileCommands_;
    std::unique_ptr<DesignCommands> designCommands_;
    EditorArea* editor_;
    FileNotices* notices_;
    QStackedWidget* pages_;
    HelpWindow* help_ = nullptr;
};

} // namespace nos::ui
