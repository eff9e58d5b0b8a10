#pragma once

#include <QWidget>

class QLabel;
class QProgressBar;

namespace nos::ui {

class DesignSession;
class IconLabel;

/// One line about the design, for the status bar: "Solved at level 1 · 8 of 8 controllers · 4 ms".
class DesignStatus : public QWidget {
    Q_OBJECT

public:
    explicit DesignStatus(const DesignSession& session, QWidget* parent = nullptr);

    QString text() const;

private:
    void refresh();
    QString progressText() const;
    QString resultText() const;

    const DesignSession& session_;
    IconLabel* icon_;
    QProgressBar* bar_;
    QLabel* label_;
};

} // namespace nos::ui
