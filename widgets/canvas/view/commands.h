#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <QObject>

class QMenu;

namespace nos::ui::canvas {

class Diagram;
class Editor;
class LiveDiagram;

/// What the editor's actions do. They work on the selection, and ask with a menu or a dialog where they must.
/// Points are the diagram's.
class Commands : public QObject {
    Q_OBJECT

public:
    explicit Commands(Editor& editor);

    /// Asks for the type, if the model has any.
    void addSystemAt(QPointF point);
    /// For the selected systems, or for the only one that has none.
    void addController();
    /// A controller that drives nothing yet, with a goal about the selected systems, or about the only one.
    void addGoal();
    void dropControllerAt(QPointF point);
    /// Offers the lines that could join the selected node to those near it, or the selected nodes to each other.
    void connectSelection();
    void replicateSelection();
    void renameSelection();
    void deleteSelection(const QString& text);
    void selectAll();
    void pasteAt(QPointF point);

    /// Whether a system is selected, or a controller that has one, or there is only one.
    bool canReplicate() const;

    /// A menu that deletes itself when it closes.
    QMenu* makeMenu(const QString& objectName) const;
    void popUp(QMenu* menu, QPointF point) const;
    void listTypes(QMenu* menu, QPointF point);
    void listPossibleLinks(QMenu* menu);
    void listLinksOf(QMenu* menu, NodeId id);

private:
    void addControllersTo(const std::vector<NodeId>& systems);
    void addGoalAbout(const std::vector<NodeId>& systems);
    /// Says why, if one of the systems cannot be given to a new controller.
    bool refuseTaken(const std::vector<NodeId>& systems, bool wouldDrive);
    /// The selected nodes, or else the only system.
    std::vector<NodeId> chosenNodes() const;
    void showSelection();

    Editor& editor_;
    LiveDiagram& live_;
};

} // namespace nos::ui::canvas
