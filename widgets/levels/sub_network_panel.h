#pragma once

#include "widgets/levels/level_panel.h"

class QLabel;
class QSlider;
class QSpinBox;

namespace nos::ui {

class NetworkPreview;

/// A slider that grows the controller's sub-network on the canvas.
class SubNetworkPanel : public LevelPanel {
    Q_OBJECT

public:
    explicit SubNetworkPanel(Workspace& workspace);
    Figure figure() const override;

protected:
    void refresh() override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void highlight();
    QString describe(Level level) const;

    QSlider* slider_;
    QSpinBox* number_;
    QLabel* description_;
    QLabel* legend_;
    NetworkPreview* preview_;
    Level whole_ = 0;
    bool staysHighlighted_ = false; ///< the user went to see it in the Network view
};

} // namespace nos::ui
