#pragma once

#include "core/verification/verify.h"
#include "widgets/document/job.h"

#include <QToolButton>

namespace nos::ui {

struct Workspace;

/// Checks each new result in closed loop, in the background, and shows the outcome. A click says what was checked,
/// or opens the run that fails in the simulator.
class VerifyBadge : public QToolButton {
    Q_OBJECT

public:
    explicit VerifyBadge(Workspace& workspace, QWidget* parent = nullptr);

    /// Whether the design has delivered a controller.
    bool canVerify() const;
    /// Checks the design with no limit on time, and then says what came of it.
    void verifyThoroughly();
    /// Checks `result`, which must belong to the design's network.
    void check(std::shared_ptr<const Result> result, std::optional<double> seconds);

private:
    void forget();
    void refresh();
    void explain();
    QString summary() const;

    Workspace& workspace_;
    std::optional<Verification> verification_;
    bool explainsWhenDone_ = false;
    Job job_;
};

} // namespace nos::ui
