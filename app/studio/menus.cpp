#include "app/studio/menus.h"

#include "app/studio/application.h"
#include "app/studio/design_commands.h"
#include "app/studio/editor_area.h"
#include "app/studio/file_commands.h"
#include "app/studio/studio_window.h"
#include "widgets/canvas/network_view.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/panels/about_dialog.h"

#include <QApplication>
#include <QMenuBar>
#include <QPushButton>
#include <QTabBar>
#include <QToolBar>
#include <QToolButton>
#include <QUndoStack>

namespace nos::ui {

namespace {

class MenuBuilder {
    Q_DECLARE_TR_FUNCTIONS(Menus)

public:
    MenuBuilder(StudioWindow& window, const MenuTargets& targets)
        : window_(window), targets_(targets), file_(targets.fileCommands.actions()),
          design_(targets.designCommands.actions()), network_(*targets.editor.networkView()) {}

    void build() {
        makeHistoryActions();
        addFileMenu();
        addEditMenus();
        addViewMenu();
        addDesignMenu();
        addHelpMenu();
        addToolBar();
    }

private:
    QAction* action(const char* icon, const QString& text, const QKeySequence& keys, std::function<void()> run) {
        return makeAction(&window_, QLatin1String(icon), text, keys, std::move(run));
    }

    void makeHistoryActions() {
        Document* document = &targets_.document;
        undo_ = action("undo", tr("&Undo"), QKeySequence::Undo, [document] { document->undo(); });
        redo_ = action("redo", tr("&Redo"), Qt::CTRL | Qt::SHIFT | Qt::Key_Z, [document] { document->redo(); });
        redo_->setShortcuts({redo_->shortcut(), Qt::CTRL | Qt::Key_Y});
        const QUndoStack* stack = &document->undoStack();
        const auto follow = [stack, undo = undo_, redo = redo_] {
            undo->setEnabled(stack->canUndo());
            redo->setEnabled(stack->canRedo());
            undo->setText(tr("&Undo %1").arg(plainMenuText(stack->undoText().left(60))).trimmed());
            redo->setText(tr("&Redo %1").arg(plainMenuText(stack->redoText().left(60))).trimmed());
        };
        QObject::connect(stack, &QUndoStack::indexChanged, &window_, follow);
        follow();
    }

    void addFileMenu() {
        QMenu* menu = window_.menuBar()->addMenu(tr("&File"));
        menu->addAction(file_.create);
        menu->addAction(action("", tr("New &Window"), Qt::CTRL | Qt::SHIFT | Qt::Key_N, &StudioWindow::openWindow));
        menu->addAction(file_.open);
        menu->addMenu(targets_.fileCommands.makeRecentMenu(menu));
        menu->addMenu(targets_.fileCommands.makeExampleMenu(menu));
        menu->addSeparator();
        menu->addActions({file_.save, file_.saveAs});
        menu->addSeparator();
        menu->addActions({file_.importFile, design_.exportControllers});
        menu->addSeparator();
        menu->addAction(file_.close);
        menu->addAction(action("", tr("&Quit"), Qt::CTRL | Qt::Key_Q, &QApplication::closeAllWindows));
    }

    void addEditMenus() {
        QMenu* edit = window_.menuBar()->addMenu(tr("&Edit"));
        edit->addActions({undo_, redo_});
        edit->addSeparator();
        addCanvasActions(*edit, network_.editActions());
        QMenu* network = window_.menuBar()->addMenu(tr("&Network"));
        addCanvasActions(*network, network_.networkActions());
        network->addSeparator();
        addCanvasActions(*network, {network_.exportAction()});
        enableWhileOpen(edit->menuAction());
        enableWhileOpen(network->menuAction());
    }

    /// What is chosen from the menu is done in sight.
    void addCanvasActions(QMenu& menu, const QList<QAction*>& actions) {
        menu.addActions(actions);
        QObject::connect(&menu, &QMenu::triggered, &window_, [editor = &targets_.editor, actions](QAction* chosen) {
            if (actions.contains(chosen) && editor->currentView() != View::Network)
                editor->showView(View::Network);
        });
    }

    void addViewMenu() {
        QMenu* menu = window_.menuBar()->addMenu(tr("&View"));
        EditorArea* editor = &targets_.editor;
        menu->addActions(editor->viewActions());
        menu->addSeparator();
        addCanvasActions(*menu, network_.viewActions());
        menu->addSeparator();
        menu->addActions(editor->panelActions());
        for (QAction* move :
             {action("", tr("Ne&xt Panel"), Qt::Key_F8, [editor] { editor->focusNextPart(false); }),
              action("", tr("&Previous Panel"), Qt::SHIFT | Qt::Key_F8, [editor] { editor->focusNextPart(true); })}) {
            enableWhileOpen(move);
            menu->addAction(move);
        }
        menu->addAction(action("", tr("&Reset Layout"), {}, [editor] { editor->resetLayout(); }));
        menu->addSeparator();
        QAction* dark = action("theme", tr("&Dark Theme"), {}, [] {
            chooseTheme(theme::mode() == theme::Mode::Dark ? theme::Mode::Light : theme::Mode::Dark);
        });
        dark->setCheckable(true);
        QObject::connect(menu, &QMenu::aboutToShow, dark,
                         [dark] { dark->setChecked(theme::mode() == theme::Mode::Dark); });
        menu->addAction(dark);
    }

    void addDesignMenu() {
        QMenu* menu = window_.menuBar()->addMenu(tr("&Design"));
        menu->addActions({design_.design, design_.step, design_.stop, design_.live});
        menu->addSeparator();
        menu->addActions({design_.verify, design_.exportControllers});
        menu->addSeparator();
        menu->addAction(design_.options);
    }

    void addHelpMenu() {
        QMenu* menu = window_.menuBar()->addMenu(tr("&Help"));
        StudioWindow* window = &window_;
        const auto page = [window](const char* name) {
            return [window, name] { window->showManual(QLatin1String(name)); };
        };
        menu->addAction(action("book", tr("&Tutorial"), Qt::Key_F1, page("tutorial")));
        menu->addAction(action("help", tr("The &Editor and Its Keys"), {}, page("editor")));
        menu->addAction(action("formula", tr("&Formulas and Patterns"), {}, page("model-format")));
        menu->addAction(action("verified", tr("What Is &Guaranteed"), {}, page("guarantees")));
        menu->addSeparator();
        menu->addAction(action("info", tr("&About NoS Studio"), {}, [window] { AboutDialog(window).exec(); }));
    }

    void addToolBar() {
        QToolBar* bar = makeViewToolBar(tr("Main tool bar"));
        bar->setObjectName("mainToolBar");
        bar->toggleViewAction()->setVisible(false);
        window_.addToolBar(bar);
        bar->addActions({file_.create, file_.open, file_.save});
        bar->addSeparator();
        bar->addActions({undo_, redo_});
        bar->addSeparator();
        bar->addWidget(targets_.editor.tabs());
        addStretch(bar);
        bar->addWidget(makeDesignButton());
        for (QAction* labelled : {design_.step, design_.stop, design_.live})
            addLabelled(*bar, labelled);
        bar->addAction(design_.options);
        bar->addSeparator();
        addLabelled(*bar, design_.exportControllers);
        bar->addSeparator();
        bar->addActions(targets_.editor.panelActions());
        followOpen(bar, [bar](bool isOpen) { bar->setVisible(isOpen); });
    }

    QPushButton* makeDesignButton() const {
        auto* button = new QPushButton(theme::icon(QStringLiteral("design"), theme::Role::OnAccent), tr("Design"));
        button->setToolTip(design_.design->toolTip());
        button->setFocusPolicy(Qt::TabFocus);
        makePrimary(button);
        QObject::connect(button, &QPushButton::clicked, design_.design, &QAction::trigger);
        return button;
    }

    static void addLabelled(QToolBar& bar, QAction* labelled) {
        bar.addAction(labelled);
        qobject_cast<QToolButton*>(bar.widgetForAction(labelled))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }

    void enableWhileOpen(QAction* dependent) {
        followOpen(dependent, [dependent](bool isOpen) { dependent->setEnabled(isOpen); });
    }

    void followOpen(QObject* context, const std::function<void(bool)>& follow) {
        const DocumentFile* file = &targets_.file;
        QObject::connect(file, &DocumentFile::identityChanged, context, [file, follow] { follow(file->isOpen()); });
        follow(file->isOpen());
    }

    StudioWindow& window_;
    const MenuTargets& targets_;
    const FileCommands::Actions& file_;
    const DesignCommands::Actions& design_;
    NetworkView& network_;
    QAction* undo_ = nullptr;
    QAction* redo_ = nullptr;
};

} // namespace

void addMenusAndToolBar(StudioWindow& window, const MenuTargets& targets) {
    MenuBuilder(window, targets).build();
}

} // namespace nos::ui
