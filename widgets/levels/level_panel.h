#pragma once

#include "core/control/result.h"
#include "widgets/charts/figure.h"

#include <QWidget>

class QStackedLayout;

namespace nos::ui {

class EmptyState;
class Job;
struct Workspace;

/// One controller at one level of one design.
struct PickedLevel {
    std::shared_ptr<const Network> network; ///< null if nothing is designed
    std::shared_ptr<const Result> result;   ///< null while design runs
    GoalId goal = 0;
    Level level = 0;
    std::size_t levelCount = 0; ///< how many the controller has finished
    bool operator==(const PickedLevel&) const = default;
};

/// A tab of the Levels view. It works on its subject only while it is on show.
class LevelPanel : public QWidget {
    Q_OBJECT

public:
    enum class Scope : std::uint8_t { OneLevel, AllLevels };

    void setSubject(PickedLevel subject);
    /// Of no size if there is nothing to save.
    virtual Figure figure() const { return {}; }

signals:
    void levelPicked(nos::Level level);

protected:
    LevelPanel(Workspace& workspace, Scope scope, const QString& iconName);

    /// Shows the subject, which has a network.
    virtual void refresh() = 0;
    /// Has refresh() called at once if the panel is on show, else when it next is.
    void refreshSoon();
    /// Lets go of what was worked out for the last subject.
    virtual void forget() {}

    Workspace& workspace() const { return workspace_; }
    const PickedLevel& subject() const { return subject_; }
    const Goal& goal() const { return subject_.network->goals[subject_.goal]; }
    QString goalName() const;
    const std::vector<LevelResult>& levels() const;
    /// Is cancelled when the subject changes. A failure is shown as a notice.
    Job& job() const { return *job_; }

    QWidget* content() const { return content_; }
    bool showsContent() const;
    void showContent();
    void showNotice(const QString& title, const QString& hint, const QString& button = {},
                    std::function<void()> onClick = {});
    void showEvent(QShowEvent* event) override;

private:
    void refreshIfDue();

    Workspace& workspace_;
    Scope scope_;
    PickedLevel subject_;
    bool isDue_ = false;
    Job* job_;
    QStackedLayout* pages_;
    EmptyState* notice_;
    QWidget* content_;
};

} // namespace nos::ui
