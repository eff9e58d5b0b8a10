#include "widgets/theme/theme.h"

#include <QFile>
#include <QIconEngine>
#include <QPaintEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

/// The macro must stand outside all namespaces.
static void loadIconResources() {
    Q_INIT_RESOURCE(icons);
}

namespace nos::ui::theme {

namespace {

/// Qt's own SVG engine paints `currentColor` black.
class TintingEngine : public QIconEngine {
public:
    TintingEngine(QString name, Role role) : name_(std::move(name)), role_(role) {}

    QIconEngine* clone() const override { return new TintingEngine(name_, role_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode iconMode, QIcon::State state) override {
        const QPaintEngine::Type device = painter->paintEngine()->type();
        if (device != QPaintEngine::Raster || painter->worldTransform().isScaling())
            render(*painter, rect, ink(iconMode, state));
        else
            painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), iconMode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode iconMode, QIcon::State state) override {
        const QColor inkColour = ink(iconMode, state);
        const QString key =
            QStringLiteral("nos:%1:%2:%3x%4").arg(name_, inkColour.name()).arg(size.width()).arg(size.height());
        QPixmap result;
        if (size.isEmpty() || QPixmapCache::find(key, &result))
            return result;
        result = QPixmap(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        render(painter, result.rect(), inkColour);
        painter.end();
        QPixmapCache::insert(key, result);
        return result;
    }

private:
    QColor ink(QIcon::Mode iconMode, QIcon::State state) const {
        if (iconMode == QIcon::Disabled)
            return mix(colour(Role::Window), colour(Role::Text), 0.3);
        if (role_ != Role::Text)
            return colour(role_);
        return state == QIcon::On ? colour(Role::Accent) : mix(colour(Role::Text), colour(Role::Window), 0.15);
    }

    void render(QPainter& painter, const QRectF& rect, const QColor& inkColour) const {
        QFile file(QStringLiteral(":/icons/%1.svg").arg(name_));
        if (!file.open(QIODevice::ReadOnly)) {
            qWarning("There is no icon named %s.", qPrintable(name_));
            return;
        }
        const double side = std::min(rect.width(), rect.height());
        QRectF square(0, 0, side, side);
        square.moveCenter(rect.center());
        QSvgRenderer(file.readAll().replace("currentColor", inkColour.name().toLatin1())).render(&painter, square);
    }

    QString name_;
    Role role_;
};

} // namespace

QIcon icon(const QString& name, Role role) {
    [[maybe_unused]] static const bool isLoaded = (loadIconResources(), true);
    return QIcon(new TintingEngine(name, role));
}

} // namespace nos::ui::theme
