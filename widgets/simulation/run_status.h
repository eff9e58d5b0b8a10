#pragma once

#include <QWidget>

class QLabel;
class QPushButton;

namespace nos::ui {

class ChartFeed;
class IconLabel;
class Playback;

/// Says how the run was made, how it stands, and why it ended.
class RunStatus : public QWidget {
    Q_OBJECT

public:
    RunStatus(Playback& playback, const ChartFeed& charts, QWidget* parent = nullptr);

private:
    void refresh();
    void showFailure(const QString& message);
    QIcon icon() const;
    QString originText() const;
    QString endingText() const;
    QString caveatText() const;

    const Playback& playback_;
    const ChartFeed& charts_;
    IconLabel* icon_;
    QLabel* text_;
    QPushButton* stop_;
};

} // namespace nos::ui
