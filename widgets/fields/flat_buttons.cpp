#include "widgets/fields/flat_buttons.h"

#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <QToolButton>

namespace nos::ui {

namespace {

class FoldButton : public QAbstractButton {
public:
    FoldButton() {
        setCheckable(true);
        setChecked(true);
        setFont(theme::scaledFont(1, QFont::DemiBold));
        setFocusPolicy(Qt::TabFocus);
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    }

    QSize sizeHint() const override { return {40, fontMetrics().height() + 8}; }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        theme::drawChevron(painter, QRectF(0, 0, 10, height()), isChecked() ? Qt::DownArrow : Qt::RightArrow, true);
        painter.setPen(theme::colour(hasFocus() ? theme::Role::Accent : theme::Role::Text));
        painter.drawText(rect().adjusted(15, 0, 0, 0), Qt::AlignVCenter, text());
    }
};

class LinkButton : public QAbstractButton {
public:
    LinkButton() {
        setCursor(Qt::PointingHandCursor);
        setAttribute(Qt::WA_Hover);
        setFocusPolicy(Qt::TabFocus);
        setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    }

    QSize sizeHint() const override { return fontMetrics().size(flags, text()) + QSize(4, 4); }
    QSize minimumSizeHint() const override { return {30, sizeHint().height()}; }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        QFont marked = font();
        marked.setUnderline(hasFocus() || underMouse());
        painter.setFont(marked);
        painter.setPen(theme::colour(theme::Role::Accent));
        painter.drawText(rect(), Qt::AlignVCenter | flags,
                         fontMetrics().elidedText(text(), Qt::ElideRight, width(), Qt::TextShowMnemonic));
    }

private:
    static constexpr int flags = Qt::TextSingleLine | Qt::TextShowMnemonic;
};

} // namespace

QAbstractButton* makeFoldButton() {
    return new FoldButton;
}

QAbstractButton* makeLinkButton() {
    return new LinkButton;
}

QToolButton* makeIconButton(const char* icon, const QString& text) {
    auto* button = new QToolButton;
    button->setIcon(theme::icon(QLatin1String(icon), theme::Role::MutedText));
    button->setIconSize({16, 16});
    button->setFixedSize(24, 24);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::TabFocus);
    button->setToolTip(text);
    button->setAccessibleName(text);
    return button;
}

} // namespace nos::ui
