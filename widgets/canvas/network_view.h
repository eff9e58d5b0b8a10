#pragma once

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
    /// Cut, copy, paste and duplicate, for another view of the selection.
    QList<QAction*> clipboardActions() const;
    /// Those that a key pressed elsewhere in the window cannot have meant otherwise.
    QList<QAction*> harmlessActions() const;

    /// For export; the view must outlive it.
    Figure figure() const;

    /// Whether the diagram is being built or laid out in the background.
    bool isBusy() const;

    /// The widget that takes mouse events.
    QWidget* viewport() const;

private:
    struct Private;
    std::unique_ptr<Private> d_;
};

} // namespace nos::ui
