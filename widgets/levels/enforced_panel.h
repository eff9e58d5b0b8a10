#pragma once

#include "widgets/levels/level_panel.h"

class QLabel;

namespace nos::ui {

class DiagramView;

/// The specification's automaton with the part that a level enforces, and sample words on either side.
class EnforcedPanel : public LevelPanel {
    Q_OBJECT

public:
    explicit EnforcedPanel(Workspace& workspace);
    Figure figure() const override;

protected:
    void refresh() override;

private:
    struct Findings;
    void present(const Findings& findings);
    QString summaryOf(const Findings& findings) const;

    QLabel* summary_;
    DiagramView* automaton_;
    QWidget* samples_;
    QLabel* enforcedWords_;
    QLabel* otherWords_;
};

} // namespace nos::ui
