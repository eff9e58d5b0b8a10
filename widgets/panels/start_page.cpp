#include "widgets/panels/start_page.h"

#include "core/examples/examples.h"
#include "widgets/common/controls.h"
#include "widgets/common/icon_label.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/panels/example_card.h"
#include "widgets/panels/recent_files.h"
#include "widgets/theme/theme.h"

#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace nos::ui {

namespace {

constexpr int sideWidth = 240;
constexpr int pageMargin = 32;
constexpr int cardGap = 14;
constexpr int widestGallery = 1080;

QToolButton* linkButton(const char* iconName, const QString& text) {
    auto* button = new QToolButton;
    button->setIcon(theme::icon(QLatin1String(iconName), theme::Role::Accent));
    button->setIconSize({18, 18});
    button->setText(plainMenuText(button->fontMetrics().elidedText(text, Qt::ElideMiddle, sideWidth - 44)));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setAutoRaise(true);
    button->setFixedSize(sideWidth, button->sizeHint().height() + 2);
    return button;
}

} // namespace

StartPage::StartPage(QWidget* parent) : QScrollArea(parent), recent_(new QVBoxLayout), grid_(new QGridLayout) {
    setAccessibleName(tr("Start page"));
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    auto* page = new QWidget;
    auto* row = new QHBoxLayout(page);
    row->setContentsMargins(pageMargin, pageMargin, pageMargin, pageMargin / 2);
    row->setSpacing(0);
    row->addStretch();
    row->addWidget(makeSideColumn());
    row->addSpacing(pageMargin);
    row->addWidget(makeGallery(), 1);
    row->addStretch();
    setWidget(page);
}

QWidget* StartPage::makeSideColumn() {
    auto* side = new QWidget;
    side->setFixedWidth(sideWidth);
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins({});
    column->setSpacing(2);

    auto* title = new QHBoxLayout;
    title->setSpacing(10);
    title->addWidget(new IconLabel(theme::icon(QStringLiteral("app")), 48));
    title->addWidget(headingLabel(tr("NoS Studio"), 1.9), 1);
    column->addLayout(title);
    column->addSpacing(8);
    QLabel* purpose =
        mutedLabel(tr("Draw a network of finite-state systems, design its controllers, and export them."));
    purpose->setWordWrap(true);
    column->addWidget(purpose);
    column->addSpacing(18);

    auto* create = new QPushButton(theme::icon(QStringLiteral("add"), theme::Role::OnAccent), tr("New network"));
    makePrimary(create);
    create->setMinimumHeight(34);
    connect(create, &QPushButton::clicked, this, &StartPage::newRequested);
    column->addWidget(create);
    column->addSpacing(8);
    setFocusProxy(create);
    const auto addLink = [&](const char* iconName, const QString& text, void (StartPage::*signal)()) {
        QToolButton* button = linkButton(iconName, text);
        connect(button, &QToolButton::clicked, this, signal);
        column->addWidget(button);
    };
    addLink("open", tr("Open a model…"), &StartPage::openRequested);
    addLink("import", tr("Import a file…"), &StartPage::importRequested);
    addLink("book", tr("Follow the tutorial"), &StartPage::tutorialRequested);

    column->addSpacing(20);
    column->addWidget(headingLabel(tr("Recent files"), 1.15));
    column->addSpacing(6);
    column->addLayout(recent_);
    column->addStretch();
    return side;
}

QWidget* StartPage::makeGallery() {
    auto* gallery = new QWidget;
    gallery->setMaximumWidth(widestGallery);
    auto* column = new QVBoxLayout(gallery);
    column->setContentsMargins({});
    column->addWidget(headingLabel(tr("Examples"), 1.3));
    column->addWidget(mutedLabel(tr("Open one and press F5 to design its controllers.")));
    column->addSpacing(8);
    grid_->setSpacing(cardGap);
    column->addLayout(grid_);
    column->addStretch();
    for (const Example& example : examples()) {
        auto* card = new ExampleCard(example, gallery);
        connect(card, &ExampleCard::clicked, this, [this, &example] { emit exampleChosen(toQt(example.name)); });
        cards_ << card;
    }
    return gallery;
}

void StartPage::showEvent(QShowEvent* event) {
    QScrollArea::showEvent(event);
    listRecentFiles();
}

void StartPage::resizeEvent(QResizeEvent* event) {
    arrangeCards();
    QScrollArea::resizeEvent(event);
}

void StartPage::listRecentFiles() {
    clearLayout(*recent_);
    for (const QString& path : recent_files::list()) {
        QToolButton* button = linkButton("file", QFileInfo(path).fileName());
        button->setToolTip(plainToolTip(path));
        connect(button, &QToolButton::clicked, this, [this, path] { emit fileChosen(path); });
        recent_->addWidget(button);
        button->show();
    }
    if (recent_->isEmpty())
        recent_->addWidget(mutedLabel(tr("None yet")));
}

void StartPage::arrangeCards() {
    const int room = std::min(widestGallery, width() - sideWidth - 3 * pageMargin - cardGap);
    const int columns = std::max(1, (room + cardGap) / (ExampleCard::leastWidth + cardGap));
    if (std::exchange(columns_, columns) == columns)
        return;
    for (int at = 0; at < cards_.size(); ++at) {
        grid_->removeWidget(cards_[at]);
        grid_->addWidget(cards_[at], at / columns, at % columns);
    }
}

} // namespace nos::ui
