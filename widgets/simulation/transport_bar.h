#pragma once

#include <QToolBar>

class QLabel;
class QSlider;

namespace nos::ui {

class Playback;

/// Play, pause, step and scrub. Its actions have shortcuts, for the view to add to itself.
class TransportBar : public QToolBar {
    Q_OBJECT

public:
    explicit TransportBar(Playback& playback, QWidget* parent = nullptr);

    const QList<QAction*>& keyActions() const { return keyActions_; }

private:
    QAction* addKeyAction(const char* name, const QString& icon, const QString& text, const QKeySequence& key,
                          std::function<void()> onTriggered);
    void addSpeeds();
    void refresh();

    Playback& playback_;
    QList<QAction*> keyActions_;
    QAction* first_;
    QAction* back_;
    QAction* play_;
    QAction* forward_;
    QAction* last_;
    QSlider* slider_;
    QLabel* position_;
};

} // namespace nos::ui
