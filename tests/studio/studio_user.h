#pragma once

#include "app/studio/editor_area.h"
#include "app/studio/studio_window.h"
#include "tests/widgets/support/driving.h"

#include <QTemporaryDir>

namespace nos::test {

/// The real window at 1280 × 720, a folder for files, and the keyboard.
class StudioUser {
public:
    StudioUser();

    ui::StudioWindow& window() { return *window_; }
    ui::Workspace& workspace() { return window_->workspace(); }
    ui::Document& document() { return workspace().document; }
    const Model& model() { return document().model(); }

    /// A path in the folder.
    QString path(const QString& name) const { return folder_.filePath(name); }
    /// Returns the path.
    QString write(const QString& name, const QByteArray& bytes) const;
    QByteArray read(const QString& name) const;

    /// Keys go to the widget that has the focus. If they start a save, this waits for its end.
    void press(QKeyCombination keys);
    void type(const QString& text);

    /// These wait until the file is loaded and drawn.
    [[nodiscard]] bool open(const QString& path);
    [[nodiscard]] bool openExample(const QString& name, std::optional<int> size = {});
    [[nodiscard]] bool waitUntilIdle();
    /// Presses F5, and waits. False if there is no result.
    [[nodiscard]] bool design();

    QString designStatus() const;
    QString statusMessage() const;

private:
    QWidget* keyTarget();

    QTemporaryDir folder_;
    std::unique_ptr<ui::StudioWindow> window_;
};

} // namespace nos::test
