#pragma once

#include "core/model/model.h"

#include <QWidget>

#include <memory>

namespace nos::ui {

struct Figure;
struct Workspace;

/// The network editor: a tool bar with the palette and the search field, above the canvas.
class NetworkView : public QWidget {
    Q_OBJECT

public:
    explicit NetworkView(Workspace& workspace, QWidget* parent = nullptr);
    ~NetworkView() override;

    /// For the menus, with separators. The shortcuts work while the focus is in this view.
    QList<QAction*> editActions() const;    ///< cut, copy, paste, duplicate, delete, rename, select all, find
    QList<QAction*> networkActions() const; ///< add, connect, replicate, align, automatic layout
    QList<QAction*> viewActions() const;    ///< zoom, fit, minimap, legend, snapping
    QAction* exportAction() const;

    /// For export; the view must outlive it.
    Figure figure() const;

    /// Whether the diagram is being built or laid out in the background.
    bool isBusy() const;

    /// The widget that takes mouse events. The points below are in it, and may be out of sight.
    QWidget* viewport() const;
    /// The centre of a system or controller.
    std::optional<QPoint> nodePoint(const std::string& name) const;
    std::optional<QPoint> inputPoint(const Port& input) const;
    std::optional<QPoint> outputPoint(const Port& output) const;

    /// The first way in which the diagram differs from the document; empty if it does not, or is yet to be built.
    QString mismatch() const;

private:
    struct Private;
    std::unique_ptr<Private> d_;
};

} // namespace nos::ui
