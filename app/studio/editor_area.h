#pragma once

#include "widgets/document/view_state.h"

#include <QStackedWidget>

#include <array>
#include <bitset>

class QDockWidget;
class QKeyEvent;
class QMainWindow;
class QTabBar;
class QTabWidget;

namespace nos::ui {

class Banner;
class NetworkView;
class ProblemsPanel;
struct Workspace;

/// The four views, one in front, and the panels that are docked around them. Each view remembers which panels are
/// open beside it.
class EditorArea : public QWidget {
    Q_OBJECT

public:
    static constexpr std::size_t viewCount = 4;

    /// Docks the panels in `window`, and leaves it to the caller to place this widget and tabs().
    EditorArea(Workspace& workspace, QMainWindow& window);

    QTabBar* tabs() const { return tabs_; }
    NetworkView* networkView() const { return network_; }
    const QList<QAction*>& viewActions() const { return viewActions_; }
    const QList<QAction*>& panelActions() const { return panelActions_; }

    View currentView() const;
    void showView(View view);
    /// While no document is open, all panels are hidden.
    void setActive(bool isActive);
    /// Moves the focus on from the view through the open panels, or back.
    void focusNextPart(bool goesBack);
    /// Answers the keys of the network view that are safe wherever the focus is. False for any other.
    bool takeStrayKey(const QKeyEvent& event);

    void resetLayout();
    void saveLayout() const;
    void restoreLayout();

private:
    using PanelSet = std::bitset<3>;

    void addView(QWidget* view, const char* iconName, const QString& title);
    void addPanel(QWidget* panel, const char* name, const QString& title, Qt::DockWidgetArea area);
    QWidget* makeBottomPanel();
    void enterView(int index);
    void setPanelOpen(std::size_t panel, bool isOpen);
    void arrangePanels();
    void warnOfResults();

    Workspace& workspace_;
    QMainWindow& window_;
    QTabBar* tabs_;
    QStackedWidget* views_;
    Banner* resultsBanner_;
    NetworkView* network_;
    ProblemsPanel* problems_;
    QTabWidget* bottomTabs_;
    QList<QDockWidget*> panels_;
    QList<QAction*> viewActions_;
    QList<QAction*> panelActions_;
    std::array<PanelSet, viewCount> openPanels_; ///< for each view
    bool isActive_ = false;
    bool returnsToTable_ = false; ///< once the problems that were brought to the front are mended
};

} // namespace nos::ui
