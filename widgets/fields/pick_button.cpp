#include "widgets/fields/pick_button.h"

#include "widgets/common/text.h"
#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

namespace nos::ui {

namespace {

constexpr int pickIconSize = 16;
constexpr int chevronWidth = 22;

} // namespace

PickButton::PickButton(const QString& prompt, ChoiceSource source, QWidget* parent) : QAbstractButton(parent) {
    setAccessibleName(prompt);
    setAttribute(Qt::WA_Hover);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    connect(this, &QAbstractButton::clicked, this, [this, prompt, source = std::move(source)] {
        (new Picker(this, rect(), prompt, source))->startAt(current_);
    });
}

void PickButton::setCurrent(const QString& text, const QIcon& icon) {
    current_ = text;
    setText(plainMenuText(text));
    setAccessibleDescription(text);
    setIcon(icon);
}

QSize PickButton::sizeHint() const {
    const int textWidth = std::min(fontMetrics().horizontalAdvance(current_), 160);
    return {textWidth + chevronWidth + (icon().isNull() ? 10 : pickIconSize + 16), fontMetrics().height() + 11};
}

QSize PickButton::minimumSizeHint() const {
    return {chevronWidth + 4, sizeHint().height()};
}

void PickButton::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    QStyleOption option;
    option.initFrom(this);
    theme::drawFieldFace(painter, option, true);
    QRect room = rect().adjusted(7, 0, -chevronWidth, 0);
    theme::drawChevron(painter, QRect(width() - chevronWidth - 2, 0, chevronWidth, height()), Qt::DownArrow,
                       isEnabled());
    if (!icon().isNull()) {
        icon().paint(&painter, {room.left(), (height() - pickIconSize) / 2, pickIconSize, pickIconSize});
        room.adjust(pickIconSize + 6, 0, 0, 0);
    }
    painter.setPen(theme::colour(isEnabled() ? theme::Role::Text : theme::Role::MutedText));
    painter.drawText(room, Qt::AlignVCenter | Qt::TextSingleLine,
                     fontMetrics().elidedText(current_, Qt::ElideMiddle, room.width()));
}

} // namespace nos::ui
