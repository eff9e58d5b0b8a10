#include "widgets/panels/help_window.h"

#include "widgets/theme/theme.h"

#include <QDesktopServices>
#include <QFile>
#include <QShortcut>
#include <QTextBlock>

namespace nos::ui {

namespace {

constexpr int widestPicture = 720;

} // namespace

HelpWindow::HelpWindow(QWidget* parent) : QTextBrowser(parent) {
    setWindowFlag(Qt::Window);
    setFrameShape(QFrame::NoFrame);
    setOpenLinks(false);
    setFont(theme::scaledFont(1.12));
    document()->setDocumentMargin(24);
    resize(widestPicture + 70, 680);
    connect(this, &QTextBrowser::anchorClicked, this, &HelpWindow::follow);
    connect(this, &QTextBrowser::sourceChanged, this, &HelpWindow::styleBlocks);
    connect(theme::notifier(), &theme::Notifier::changed, this, &QTextBrowser::reload);
    new QShortcut(QKeySequence::Close, this, this, &QWidget::close);
    new QShortcut(QKeySequence::Cancel, this, this, &QWidget::close);
}

void HelpWindow::showPage(const QUrl& page) {
    if (source() != page)
        setSource(page, QTextDocument::MarkdownResource);
    show();
    raise();
    activateWindow();
}

QVariant HelpWindow::loadResource(int type, const QUrl& name) {
    QVariant resource = QTextBrowser::loadResource(type, name);
    if (type != QTextDocument::ImageResource)
        return resource;
    // The text layout would scale a picture without smoothing it.
    QImage picture = QImage::fromData(resource.toByteArray());
    if (picture.width() > widestPicture) {
        const double ratio = devicePixelRatioF();
        picture = picture.convertToFormat(QImage::Format_RGB32)
                      .scaledToWidth(static_cast<int>(widestPicture * ratio), Qt::SmoothTransformation);
        picture.setDevicePixelRatio(ratio);
    }
    return picture;
}

void HelpWindow::follow(const QUrl& link) {
    const QUrl target = source().resolved(link);
    if (target.scheme() == u"https")
        QDesktopServices::openUrl(target);
    else if (target.scheme() == u"qrc" && QFile::exists(u':' + target.path()))
        showPage(target);
}

void HelpWindow::styleBlocks() {
    setWindowTitle(document()->firstBlock().text());
    QTextCursor cursor(document());
    cursor.beginEditBlock();
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        cursor.setPosition(block.position());
        if (format.hasProperty(QTextFormat::BlockCodeFence)) {
            format.setBackground(theme::colour(theme::Role::Window));
            format.setNonBreakableLines(false);
        } else if (!cursor.currentTable()) {
            format.setTopMargin(format.headingLevel() > 1 ? 22 : 6);
            format.setBottomMargin(6);
        }
        cursor.setBlockFormat(format);
    }
    cursor.endEditBlock();
}

} // namespace nos::ui
