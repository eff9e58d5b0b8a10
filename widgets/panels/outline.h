#pragma once

#include <QWidget>

#include <map>

class QLineEdit;
class QTreeView;

namespace nos::ui {

class OutlineModel;
struct Workspace;

/// Lists what the document holds, with a filter, and marks for problems and verdicts. It shares the one selection.
class Outline : public QWidget {
    Q_OBJECT

public:
    explicit Outline(Workspace& workspace, QWidget* parent = nullptr);

    /// Offers them in the context menu, and by their keys.
    void addCommands(const QList<QAction*>& actions);

private:
    void setUpTree();
    void setUpCommands();
    void restoreView();
    void showSelection();
    void takeSelection();
    void revealFirstMatch();

    Workspace& workspace_;
    OutlineModel* model_;
    QLineEdit* filter_;
    QTreeView* tree_;
    std::map<int, bool> chosenExpansions_; ///< by group, where the user has opened or closed one
    int scrollPosition_ = 0;
    bool isSyncing_ = false;
    bool isRestoring_ = false;
};

} // namespace nos::ui
