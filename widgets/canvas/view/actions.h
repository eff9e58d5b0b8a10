#pragma once

#include <QKeySequence>
#include <QObject>

#include <functional>

class QAction;
class QMenu;

namespace nos::ui::canvas {

class Commands;
class Editor;
class Minimap;

/// The editor's actions, each enabled while it makes sense, and its context menu.
class Actions : public QObject {
    Q_OBJECT

public:
    /// The shortcuts work while the focus is in `scope`.
    Actions(QWidget& scope, Editor& editor, Commands& commands, Minimap& minimap);

    QAction* operator[](const char* objectName) const;
    /// Null stands for a separator.
    QList<QAction*> list(std::initializer_list<const char*> objectNames);

private:
    using Condition = std::function<bool()>;

    QAction* add(const char* name, const QString& icon, const QString& text, const QList<QKeySequence>& keys,
                 std::function<void()> run, Condition isPossible = {});
    /// A setting that is remembered.
    void addSwitch(const char* name, const QString& icon, const QString& text, const std::function<void(bool)>& set);
    void addEditActions();
    void addNetworkActions();
    void addAlignActions();
    void addViewActions(Minimap& minimap);
    Condition hasNodes(std::size_t least) const;
    void updateEnabled();
    void showContextMenu(QPointF point, bool isOnSelection);

    QWidget& scope_;
    Editor& editor_;
    Commands& commands_;
    std::vector<std::pair<QAction*, Condition>> conditions_;
};

} // namespace nos::ui::canvas
