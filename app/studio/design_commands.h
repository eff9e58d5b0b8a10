#pragma once

#include "core/network/network.h"

#include <QObject>

class QAction;
class QWidget;

namespace nos {
struct DesignOptions;
}

namespace nos::ui {

class DocumentFile;
class VerifyBadge;
struct Workspace;

/// The Design menu's commands.
class DesignCommands : public QObject {
    Q_OBJECT

public:
    struct Actions {
        QAction* design;
        QAction* step;
        QAction* stop;
        QAction* live;
        QAction* verify;
        QAction* options;
        QAction* exportControllers;
    };

    DesignCommands(Workspace& workspace, const DocumentFile& file, VerifyBadge& badge, QWidget& window);

    const Actions& actions() const { return actions_; }

signals:
    /// A design that the user asked for has begun.
    void designBegan();

private:
    void enableActions();
    void askOptions();
    void useOptions(const DesignOptions& options);
    void askExport(std::optional<GoalId> only);
    void explainRefusal(const QString& reason);

    Workspace& workspace_;
    const DocumentFile& file_;
    VerifyBadge& badge_;
    QWidget& window_;
    Actions actions_;
    bool isAwaitingDesign_ = false;
    QString exportFolder_;
};

} // namespace nos::ui
