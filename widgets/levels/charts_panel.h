#pragma once

#include "widgets/levels/level_panel.h"

class QChartView;

namespace nos::ui {

/// Best accuracy and cost against the level.
class ChartsPanel : public LevelPanel {
    Q_OBJECT

public:
    explicit ChartsPanel(Workspace& workspace);
    Figure figure() const override;

protected:
    void refresh() override;

private:
    QChartView* accuracy_;
    QChartView* cost_;
};

} // namespace nos::ui
