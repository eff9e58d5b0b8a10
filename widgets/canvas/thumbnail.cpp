#include "widgets/canvas/thumbnail.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/layout/placement.h"
#include "widgets/canvas/painting/diagram_painter.h"
#include "widgets/theme/theme.h"

#include <QPainter>

#include <algorithm>

namespace nos::ui {

QImage networkThumbnail(const Model& model, QSize size, double devicePixelRatio) {
    QImage image(size * devicePixelRatio, QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(devicePixelRatio);
    image.fill(Qt::transparent);
    canvas::Diagram diagram(model);
    if (image.isNull() || diagram.nodeCount() == 0)
        return image;
    canvas::placeAll(diagram, canvas::Effort::Quick);
    const QRectF area = canvas::grown(diagram.bounds(), 30);
    const double zoom = std::min({size.width() / area.width(), size.height() / area.height(), 0.6});
    const bool isSmall = diagram.nodeCount() <= 60;

    QPainter painter(&image);
    painter.translate(size.width() / 2.0, size.height() / 2.0);
    painter.scale(zoom, zoom);
    painter.translate(-area.center());
    canvas::paintDiagram({painter, diagram, canvas::Marks(), area, zoom,
                          isSmall ? canvas::Detail::Names : std::min(canvas::detailAt(zoom), canvas::Detail::Names),
                          theme::colour(theme::Role::Surface)});
    return image;
}

} // namespace nos::ui
