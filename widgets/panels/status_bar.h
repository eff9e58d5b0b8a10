#pragma once

#include <QStatusBar>
#include <QTimer>

class QLabel;
class QToolButton;

namespace nos::ui {

class VerifyBadge;
struct Workspace;

/// The state of the design, what the views have to tell, the number of problems or warnings, and the verification
/// badge.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Workspace& workspace, QWidget* parent = nullptr);

    VerifyBadge& verifyBadge() { return *badge_; }
    /// What was told last, until it fades.
    QString message() const;

private:
    void tell(const QString& message);
    void showCounts();

    Workspace& workspace_;
    QLabel* message_;
    QLabel* size_;
    QToolButton* problems_;
    VerifyBadge* badge_;
    QTimer fade_;
};

} // namespace nos::ui
