#pragma once

#include <QDialog>
#include <QTimer>

class QLabel;
class QProgressBar;

namespace nos::ui {

/// Covers the window while a file loads, if that takes long enough to notice. Cancel emits rejected().
class LoadingDialog : public QDialog {
    Q_OBJECT

public:
    explicit LoadingDialog(QWidget* parent);

    void begin(const QString& name);
    /// From 0 to 1.
    void setProgress(double share);
    void end();

private:
    QLabel* label_;
    QProgressBar* bar_;
    QTimer delay_;
};

} // namespace nos::ui
