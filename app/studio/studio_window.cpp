#include "app/studio/studio_window.h"

#include "app/studio/design_commands.h"
#include "app/studio/editor_area.h"
#include "app/studio/file_commands.h"
#include "app/studio/file_notices.h"
#include "app/studio/menus.h"
#include "widgets/common/layouts.h"
#include "widgets/panels/help_window.h"
#include "widgets/panels/start_page.h"
#include "widgets/panels/status_bar.h"
#include "widgets/panels/verify_badge.h"

#include <QAction>
#include <QCloseEvent>
#include <QDockWidget>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QUndoStack>
#include <QVBoxLayout>

namespace nos::ui {

namespace {

constexpr auto geometryKey = "window/geometry";

QString droppedFile(const QMimeData& data) {
    return data.urls().value(0).toLocalFile();
}

/// A file manager that is told of a move deletes the original.
void acceptAsCopy(QDropEvent& event) {
    event.setDropAction(Qt::CopyAction);
    event.accept();
}

} // namespace

StudioWindow::StudioWindow()
    : fileCommands_(std::make_unique<FileCommands>(workspace_, file_, *this)),
      editor_(new EditorArea(workspace_, *this)), notices_(new FileNotices(workspace_, file_, *fileCommands_)),
      pages_(new QStackedWidget) {
    auto* status = new StatusBar(workspace_);
    setStatusBar(status);
    designCommands_ = std::make_unique<DesignCommands>(workspace_, file_, status->verifyBadge(), *this);
    pages_->addWidget(makeStartPage());
    pages_->addWidget(editor_);
    auto* centre = new QWidget;
    QVBoxLayout* column = makeFlushColumn(centre);
    column->addWidget(notices_);
    column->addWidget(pages_, 1);
    setCentralWidget(centre);
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);

    restoreSize();
    editor_->restoreLayout();
    addMenusAndToolBar(*this, {workspace_.document, file_, *fileCommands_, *designCommands_, *editor_});

    connect(designCommands_.get(), &DesignCommands::designBegan, this, [this] {
        if (editor_->currentView() == View::Network)
            editor_->showView(View::Levels);
    });
    connect(&workspace_.document.undoStack(), &QUndoStack::cleanChanged, this,
            [this](bool isClean) { setWindowModified(!isClean); });
    connect(&file_, &DocumentFile::identityChanged, this, &StudioWindow::followFile);
    followFile();
}

StudioWindow::~StudioWindow() {
    // QWidget would delete the views only after the workspace that they refer to is gone.
    hide();
    designCommands_.reset();
    const QList<QDockWidget*> docks = findChildren<QDockWidget*>(Qt::FindDirectChildrenOnly);
    delete centralWidget();
    qDeleteAll(docks);
    delete statusBar();
}

StudioWindow& StudioWindow::openWindow() {
    auto* window = new StudioWindow;
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->show();
    return *window;
}

void StudioWindow::openPath(const QString& path) {
    fileCommands_->openPath(path);
}

void StudioWindow::offerLostWork() {
    notices_->offerLostWork();
}

void StudioWindow::showManual(const QString& page) {
    if (!help_)
        help_ = new HelpWindow(this);
    help_->showPage(QUrl(QStringLiteral("qrc:/docs/%1.md").arg(page)));
}

void StudioWindow::closeEvent(QCloseEvent* event) {
    if (!fileCommands_->mayAbandon())
        return event->ignore();
    file_.cancelLoading();
    file_.recovery().forget();
    QSettings().setValue(geometryKey, saveGeometry());
    editor_->saveLayout();
}

/// Keys arrive here when the widget with the focus has no use for them.
void StudioWindow::keyPressEvent(QKeyEvent* event) {
    if (!editor_->takeStrayKey(*event))
        QMainWindow::keyPressEvent(event);
}

void StudioWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event->mimeData()).isEmpty())
        acceptAsCopy(*event);
}

void StudioWindow::dropEvent(QDropEvent* event) {
    acceptAsCopy(*event);
    // Any question waits until the drag is over.
    QTimer::singleShot(0, this, [this, path = droppedFile(*event->mimeData())] { openPath(path); });
}

StartPage* StudioWindow::makeStartPage() {
    auto* page = new StartPage;
    const FileCommands::Actions& actions = fileCommands_->actions();
    connect(page, &StartPage::newRequested, actions.create, &QAction::trigger);
    connect(page, &StartPage::openRequested, actions.open, &QAction::trigger);
    connect(page, &StartPage::importRequested, actions.importFile, &QAction::trigger);
    connect(page, &StartPage::tutorialRequested, this, [this] { showManual(QStringLiteral("tutorial")); });
    connect(page, &StartPage::exampleChosen, fileCommands_.get(), &FileCommands::openExample);
    connect(page, &StartPage::fileChosen, this, &StudioWindow::openPath);
    return page;
}

void StudioWindow::restoreSize() {
    if (!restoreGeometry(QSettings().value(geometryKey).toByteArray()))
        resize(QSize(1440, 900).boundedTo(screen()->availableSize() - QSize(0, 30)));
}

void StudioWindow::followFile() {
    const bool isOpen = file_.isOpen();
    // "[*]" is where Qt shows that the document is modified; doubled, it is ordinary text.
    setWindowTitle(QString(file_.name()).replace(QStringLiteral("[*]"), QStringLiteral("[*][*]")) +
                   (isOpen ? QStringLiteral("[*]") : QString()));
    statusBar()->setVisible(isOpen);
    editor_->setActive(isOpen);
    if (pages_->currentIndex() == (isOpen ? 1 : 0))
        return;
    pages_->setCurrentIndex(isOpen ? 1 : 0);
    if (isOpen)
        editor_->showView(View::Network);
}

} // namespace nos::ui
