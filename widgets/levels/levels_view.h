#pragma once

#include "core/network/levels.h"
#include "widgets/charts/figure.h"

#include <QWidget>

class QLabel;
class QSplitter;
class QStackedLayout;
class QTabWidget;

namespace nos::ui {

class LevelGrid;
class LevelGridModel;
class LevelPanel;
struct Workspace;

/// The grid of controllers by levels, over panels that tell about the cell that is picked in it.
class LevelsView : public QWidget {
    Q_OBJECT

public:
    enum class Panel : std::uint8_t { SubNetwork, Charts, Enforced, WhyNot, Remedies };

    explicit LevelsView(Workspace& workspace, QWidget* parent = nullptr);

    void showPanel(Panel panel);
    /// The panel in front; of no size if it has no picture.
    Figure figure() const;

protected:
    void focusInEvent(QFocusEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* makeToolBar();
    void addPanels();
    void addPanel(LevelPanel* panel, const QString& title, const QString& toolTip);
    void connectGrid();
    void pickCell(const QModelIndex& index);
    void pickLevel(Level level);
    void followDesign();
    void sync();
    void fitGrid();
    QString outcomeText(GoalId goal) const;
    Figure gridFigure() const;

    Workspace& workspace_;
    LevelGridModel* model_;
    LevelGrid* grid_;
    QTabWidget* tabs_;
    QSplitter* splitter_;
    QStackedLayout* pages_;
    QLabel* outcome_;
    QLabel* caveat_;
    std::vector<LevelPanel*> panels_;
    std::optional<Level> pickedLevel_; ///< none follows the controller's deepest
    bool isSyncing_ = false;
    bool hasUserSplit_ = false;
    bool hasUserPanel_ = false;
};

} // namespace nos::ui
