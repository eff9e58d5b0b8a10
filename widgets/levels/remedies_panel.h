#pragma once

#include "core/explain/remedies.h"
#include "widgets/levels/level_panel.h"

class QLabel;
class QProgressBar;
class QPushButton;
class QVBoxLayout;

namespace nos::ui {

class IconLabel;

/// Changes that were tried and found to solve the controller; for a solved one, the readings that it can do without.
class RemediesPanel : public LevelPanel {
    Q_OBJECT

public:
    explicit RemediesPanel(Workspace& workspace);

protected:
    void refresh() override;

private:
    bool isSolved() const;
    void search(double seconds);
    void addRemedy(const Remedy& remedy);
    void conclude(const Remedies& remedies);
    void apply(const Remedy& remedy);
    void updateAvailability();

    IconLabel* statusIcon_;
    QLabel* status_;
    QProgressBar* busy_;
    QPushButton* stop_;
    QPushButton* longer_;
    QPushButton* next_; ///< from a solved controller to one that is not
    QWidget* list_;
    QVBoxLayout* rows_;
    double seconds_ = 0;
};

} // namespace nos::ui
