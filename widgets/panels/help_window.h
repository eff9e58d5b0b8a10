#pragma once

#include <QTextBrowser>

namespace nos::ui {

/// Shows pages of the manual, which are Markdown files, in a window of its own beside the editor.
class HelpWindow : public QTextBrowser {
    Q_OBJECT

public:
    explicit HelpWindow(QWidget* parent = nullptr);

    void showPage(const QUrl& page);

    QVariant loadResource(int type, const QUrl& name) override;

private:
    void follow(const QUrl& link);
    void styleBlocks();
};

} // namespace nos::ui
