#pragma once

#include "widgets/levels/level_panel.h"

class QChartView;
class QLabel;

namespace nos::ui {

/// Best accuracy, beliefs and time against the level.
class ChartsPanel : public LevelPanel {
    Q_OBJECT

public:
    explicit ChartsPanel(Workspace& workspace);
    Figure figure() const override;

protected:
    void refresh() override;

private:
    QChartView* accuracy_;
    QChartView* beliefs_;
    QChartView* time_;
    QLabel* note_;
};

} // namespace nos::ui
