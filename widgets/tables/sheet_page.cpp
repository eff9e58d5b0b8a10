#include "widgets/tables/sheet_page.h"

#include "widgets/common/banner.h"
#include "widgets/common/controls.h"
#include "widgets/common/empty_state.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/sheet/sheet_model.h"
#include "widgets/sheet/sheet_view.h"
#include "widgets/tables/table_source.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolBar>

namespace nos::ui {

namespace {

/// Takes the room that is left in a tool bar, and shortens its text to fit.
class StatusLabel : public QLabel {
public:
    StatusLabel() {
        setTextFormat(Qt::PlainText);
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    }
    QSize sizeHint() const override { return {0, QLabel::sizeHint().height()}; }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        painter.setPen(theme::colour(theme::Role::MutedText));
        const QRect room = rect().adjusted(4, 0, -4, 0);
        painter.drawText(room, Qt::AlignVCenter, fontMetrics().elidedText(text(), Qt::ElideRight, room.width()));
    }
};

} // namespace

SheetPage::SheetPage(TableSource& source, Section section, const char* name, const QString& title,
                     const QString& purpose)
    : TablePage(source, section, name, title, purpose), banner_(new Banner),
      empty_(new EmptyState(QStringLiteral("table"), {}, {})), body_(new QHBoxLayout), status_(new StatusLabel) {
    status_->setObjectName(objectName() + QStringLiteral("Status"));
    tools()->addWidget(status_);
    QVBoxLayout* layout = makeFlushColumn(this);
    layout->addLayout(body_, 1);
    layout->addWidget(banner_);
    body_->addWidget(empty_, 1);
}

SheetView* SheetPage::addSheet(SheetModel* model, const QString& name) {
    auto* view = new SheetView(*model, source().drafts());
    model->setParent(view);
    view->setObjectName(name + QStringLiteral("Sheet"));
    view->setAccessibleName(accessibleName());
    body_->addWidget(view, 1);
    views_.push_back(view);
    if (!current_)
        current_ = view;
    connect(view, &SheetView::complained, this, [this](const QString& message) {
        if (message.isEmpty())
            banner_->hide();
        else
            banner_->showMessage(Banner::Kind::Warning, message);
    });
    connect(model, &SheetModel::refreshed, this, &SheetPage::showState);
    connect(&source().document(), &Document::commitRequested, view, &SheetView::finishEditing);
    connect(&source().document(), &Document::aboutToReset, view, &SheetView::cancelEditing);
    return view;
}

void SheetPage::showSheet(SheetView* view) {
    current_ = view;
    banner_->hide();
    refresh();
}

void SheetPage::addSide(QWidget* side) {
    side_ = side;
    body_->insertWidget(0, side);
}

QAction* SheetPage::addTool(SheetView* view, const char* name, const char* icon, const QString& text,
                            const QKeySequence& keys, const std::function<void()>& onTriggered) {
    QAction* action = makeAction(this, QLatin1String(icon), text, keys, [this, onTriggered] {
        current_->finishEditing();
        onTriggered();
    });
    action->setObjectName(QLatin1String(name));
    action->setShortcutContext(Qt::WidgetShortcut);
    tools()->addAction(action);
    if (view)
        view->addAction(action);
    return action;
}

void SheetPage::setStatus(const QString& text) {
    status_->setText(text);
    status_->setToolTip(plainToolTip(text));
}

void SheetPage::refresh() {
    current_->model().refresh();
}

void SheetPage::leaveSubject() {
    if (source().subject())
        current_->finishEditing();
    current_->cancelEditing();
    banner_->hide();
    for (SheetView* view : views_)
        view->resetCursor();
}

std::pair<QString, QString> SheetPage::whyEmpty() const {
    return {tr("No table yet"), source().lookup() ? tr("Give the lookup a column and a row.") : source().obstacle()};
}

void SheetPage::showState() {
    const bool hasTable = current_->model().columnCount() > 0;
    const auto [title, hint] = whyEmpty();
    const bool isBlocked = !hasTable && !hint.isEmpty();
    for (SheetView* view : views_)
        view->setVisible(view == current_ && !isBlocked);
    if (side_)
        side_->setVisible(hasTable);
    empty_->setVisible(isBlocked);
    if (isBlocked)
        empty_->setText(title, hint);
    setStatus(hasTable || isBlocked ? QString() : tr("Working…"));
    if (hasTable)
        followModel();
}

} // namespace nos::ui
