#include "widgets/plane/plane_canvas.h"

#include "widgets/theme/theme.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <cmath>
#include <utility>

namespace nos::ui {

PlaneCanvas::PlaneCanvas(QWidget* parent) : QWidget(parent) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(140, 60);
    connect(theme::notifier(), &theme::Notifier::changed, this, qOverload<>(&QWidget::update));
}

void PlaneCanvas::setAxes(PlaneAxis across, PlaneAxis up) {
    PlaneWindow window(std::move(across), std::move(up));
    for (const std::size_t side : {0U, 1U})
        if (window.axis(side) == window_.axis(side))
            window.show(side, window_.shown(side));
    setPlaneWindow(std::move(window));
}

void PlaneCanvas::setPlaneWindow(PlaneWindow window) {
    if (window == window_)
        return;
    window_ = std::move(window);
    update();
    emit framed();
}

Figure PlaneCanvas::figure(const QString& title) const {
    const QSizeF whole = size().expandedTo({560, 400});
    return {title, whole, [this, whole](QPainter& painter) { paintAll(painter, whole); }};
}

void PlaneCanvas::paintAll(QPainter& painter, QSizeF size) const {
    const PlaneFrame laidOut(window_, plotRoom(size));
    painter.setRenderHint(QPainter::Antialiasing);
    laidOut.paint(painter);
    paintBeside(painter, laidOut);
    painter.save();
    painter.setClipRect(laidOut.plot());
    paintPlot(painter, laidOut);
    painter.restore();
}

void PlaneCanvas::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::colour(theme::Role::Surface));
    paintAll(painter, size());
    if (!hasFocus())
        return;
    painter.setPen(theme::colour(theme::Role::Accent));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(frame().plot().adjusted(-0.5, -0.5, 0.5, 0.5));
}

void PlaneCanvas::resizeEvent(QResizeEvent*) {
    emit framed();
}

void PlaneCanvas::zoom(double factor, QPointF about) {
    PlaneWindow zoomed = window_;
    zoomed.zoom(factor, about);
    setPlaneWindow(std::move(zoomed));
}

void PlaneCanvas::wheelEvent(QWheelEvent* event) {
    zoom(std::pow(1.3, event->angleDelta().y() / 120.0), frame().valuesAt(event->position()));
}

void PlaneCanvas::mousePressEvent(QMouseEvent* event) {
    isPanning_ = false;
    if (event->button() != Qt::RightButton && frame().plot().contains(event->position()))
        grip_ = event->position();
}

void PlaneCanvas::mouseMoveEvent(QMouseEvent* event) {
    const PlaneFrame laidOut = frame();
    const QPointF at = event->position();
    if (!grip_) {
        emit pointedAt(laidOut.plot().contains(at) ? std::optional(laidOut.valuesAt(at)) : std::nullopt);
        return;
    }
    isPanning_ = isPanning_ || (at - *grip_).manhattanLength() >= QApplication::startDragDistance();
    if (!isPanning_)
        return;
    PlaneWindow shifted = window_;
    shifted.shift(laidOut.valuesAt(*grip_) - laidOut.valuesAt(at));
    grip_ = at;
    setPlaneWindow(std::move(shifted));
}

void PlaneCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (const auto grip = std::exchange(grip_, std::nullopt); grip && !isPanning_ && event->button() == Qt::LeftButton)
        emit clicked(frame().valuesAt(*grip));
}

void PlaneCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        emit doubleClicked();
}

void PlaneCanvas::leaveEvent(QEvent*) {
    emit pointedAt({});
}

void PlaneCanvas::keyPressEvent(QKeyEvent* event) {
    constexpr double factor = 1.6;
    if (event->key() == Qt::Key_Plus || event->key() == Qt::Key_Equal)
        zoom(factor, pivot());
    else if (event->key() == Qt::Key_Minus)
        zoom(1 / factor, pivot());
    else if (event->key() == Qt::Key_0)
        setPlaneWindow({window_.axis(0), window_.axis(1)});
    else
        event->ignore();
}

} // namespace nos::ui
