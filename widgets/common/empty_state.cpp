#include "widgets/common/empty_state.h"

#include "widgets/common/controls.h"
#include "widgets/common/icon_label.h"
#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace nos::ui {

EmptyState::EmptyState(const QString& iconName, const QString& title, const QString& hint, QWidget* parent)
    : QWidget(parent), title_(headingLabel(title, 1.15)), hint_(mutedLabel(hint)), button_(new QPushButton) {
    for (QLabel* label : {title_, hint_}) {
        label->setAlignment(Qt::AlignCenter);
        label->setWordWrap(true);
    }
    makePrimary(button_);
    button_->hide();
    connect(button_, &QPushButton::clicked, this, [this] {
        // The call may set another button.
        if (const auto onClick = onClick_)
            onClick();
    });

    auto* column = new QVBoxLayout;
    column->addStretch(4);
    column->addWidget(new IconLabel(theme::icon(iconName, theme::Role::MutedText), 36), 0, Qt::AlignHCenter);
    column->addWidget(title_);
    column->addWidget(hint_);
    column->addSpacing(4);
    column->addWidget(button_, 0, Qt::AlignHCenter);
    column->addStretch(5);
    auto* row = new QHBoxLayout(this);
    row->addStretch(1);
    row->addLayout(column, 4);
    row->addStretch(1);
}

void EmptyState::setText(const QString& title, const QString& hint) {
    title_->setText(title);
    hint_->setText(hint);
}

void EmptyState::setButton(const QString& text, std::function<void()> onClick) {
    button_->setText(plainMenuText(text));
    button_->setVisible(!text.isEmpty());
    onClick_ = std::move(onClick);
}

} // namespace nos::ui
