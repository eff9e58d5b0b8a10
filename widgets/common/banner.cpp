#include "widgets/common/banner.h"

#include "widgets/common/layouts.h"
#include "widgets/common/text.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace nos::ui {

Banner::Banner(QWidget* parent) : QWidget(parent), label_(plainLabel()), buttons_(new QHBoxLayout) {
    label_->setWordWrap(true);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(36, 5, 8, 6);
    row->addWidget(label_, 1);
    row->addLayout(buttons_);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    hide();
}

void Banner::showMessage(Kind kind, const QString& text) {
    clearLayout(*buttons_);
    kind_ = kind;
    label_->setText(text);
    setAccessibleName(text);
    show();
    update();
}

QPushButton* Banner::addButton(const QString& text, std::function<void()> onClick) {
    auto* button = new QPushButton(plainMenuText(text));
    connect(button, &QPushButton::clicked, this, std::move(onClick));
    buttons_->addWidget(button);
    button->show();
    return button;
}

QString Banner::text() const {
    return label_->text();
}

void Banner::paintEvent(QPaintEvent*) {
    using theme::Role;
    const auto [role, icon] = kind_ == Kind::Information ? std::pair(Role::Accent, "info")
                              : kind_ == Kind::Warning   ? std::pair(Role::Warning, "warning")
                                                         : std::pair(Role::Error, "error");
    QPainter painter(this);
    painter.fillRect(rect(), theme::tint(role));
    painter.fillRect(0, height() - 1, width(), 1, theme::tint(role, 0.4));
    theme::icon(QLatin1String(icon), role).paint(&painter, 10, (height() - 18) / 2, 18, 18);
}

} // namespace nos::ui
