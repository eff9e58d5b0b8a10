#pragma once

#include <QWidget>

namespace nos::ui {

class Banner;
class DocumentFile;
class FileCommands;
struct Workspace;

/// The banners at the top of the window: about the file on disk, and about work that a killed program left behind.
class FileNotices : public QWidget {
    Q_OBJECT

public:
    FileNotices(Workspace& workspace, DocumentFile& file, FileCommands& commands, QWidget* parent = nullptr);

    /// Offers the newest lost work, if there is any.
    void offerLostWork();

private:
    void noticeChange();
    void warn(const QString& text);

    Workspace& workspace_;
    DocumentFile& file_;
    FileCommands& commands_;
    Banner* disk_;
    Banner* lostWork_;
};

} // namespace nos::ui
