#include "widgets/fields/segments.h"

#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <QAbstractButton>
#include <QBoxLayout>

namespace nos::ui {

namespace {

class Segment : public QAbstractButton {
public:
    Segment() {
        setCheckable(true);
        setAttribute(Qt::WA_Hover);
        setFocusPolicy(Qt::TabFocus);
    }

    QSize sizeHint() const override {
        return {fontMetrics().horizontalAdvance(text()) + 18, fontMetrics().height() + 7};
    }
    QSize minimumSizeHint() const override { return {30, sizeHint().height()}; }

protected:
    void paintEvent(QPaintEvent*) override {
        using theme::Role;
        QPainter painter(this);
        const QColor outline = hasFocus() ? theme::colour(Role::Accent) : QColor();
        theme::drawRoundedBox(painter, rect(), isChecked() ? theme::tint(Role::Accent, 0.16) : QColor(), outline, 3);
        const Role role = isChecked() ? Role::Accent : underMouse() ? Role::Text : Role::MutedText;
        painter.setPen(theme::colour(isEnabled() ? role : Role::Border));
        painter.drawText(rect(), Qt::AlignCenter, fontMetrics().elidedText(text(), Qt::ElideRight, width() - 4));
    }
};

} // namespace

Segments::Segments(const QString& accessibleName, QWidget* parent) : QWidget(parent) {
    setAccessibleName(accessibleName);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    layout->setSpacing(0);
    breakLine();
}

void Segments::breakLine() {
    line_ = new QHBoxLayout;
    static_cast<QBoxLayout*>(layout())->addLayout(line_);
}

void Segments::add(const QString& objectName, const QString& text, const QString& toolTip) {
    auto* segment = new Segment;
    segment->setObjectName(objectName);
    segment->setText(text);
    segment->setToolTip(toolTip);
    connect(segment, &QAbstractButton::clicked, this, [this, index = static_cast<int>(buttons_.size())] {
        setCurrent(index);
        emit chosen(index);
    });
    buttons_.push_back(segment);
    line_->addWidget(segment);
}

void Segments::setCurrent(int index) {
    for (int at = 0; at < std::ssize(buttons_); ++at)
        buttons_[at]->setChecked(at == index);
}

void Segments::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    theme::drawRoundedBox(painter, rect(), theme::colour(theme::Role::Surface), theme::colour(theme::Role::Border), 5);
    // On several lines, words alone would not show where one button ends.
    if (layout()->count() == 1)
        return;
    for (const QAbstractButton* button : buttons_) {
        const QRect box = button->geometry();
        if (box.top() > buttons_.front()->y())
            painter.fillRect(box.left(), box.top() - 1, box.width() + 1, 1, theme::colour(theme::Role::Grid));
        if (box.left() > buttons_.front()->x())
            painter.fillRect(box.left(), box.top(), 1, box.height(), theme::colour(theme::Role::Grid));
    }
}

} // namespace nos::ui
