#pragma once

#include <QIcon>
#include <QPainter>
#include <QWidget>

namespace nos::ui {

/// Shows an icon. Unlike a QLabel's pixmap, it follows the theme and the screen's scale.
class IconLabel : public QWidget {
public:
    IconLabel(QIcon icon, int size, QWidget* parent = nullptr) : QWidget(parent), icon_(std::move(icon)) {
        setFixedSize(size, size);
    }

    void setIcon(const QIcon& icon) {
        icon_ = icon;
        update();
    }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        icon_.paint(&painter, rect());
    }

private:
    QIcon icon_;
};

} // namespace nos::ui
