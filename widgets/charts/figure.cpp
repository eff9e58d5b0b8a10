#include "widgets/charts/figure.h"

#include "core/io/atomic_file.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QFileInfo>
#include <QImage>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <QWidget>

#include <cmath>

namespace nos::ui {
namespace {

struct FigureFiles {
    Q_DECLARE_TR_FUNCTIONS(FigureFiles)
};

/// Fonts are sized in points, so text only keeps its place on a device with the screen's resolution.
int screenResolution() {
    return QImage(1, 1, QImage::Format_RGB32).logicalDpiX();
}

void paintOn(QPaintDevice& device, const Figure& figure, double scale) {
    QPainter painter(&device);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    painter.scale(scale, scale);
    painter.fillRect(QRectF({}, figure.size), theme::colour(theme::Role::Surface));
    figure.paint(painter);
}

void writePng(const Figure& figure, QIODevice& file) {
    constexpr double printScale = 3;
    constexpr double longestSide = 8000;
    const double scale = std::min(printScale, longestSide / std::max(figure.size.width(), figure.size.height()));
    QImage image((figure.size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(theme::colour(theme::Role::Surface));
    paintOn(image, figure, scale);
    image.save(&file, "PNG");
}

void writeSvg(const Figure& figure, QIODevice& file) {
    QSvgGenerator generator;
    generator.setOutputDevice(&file);
    generator.setResolution(screenResolution());
    generator.setSize(figure.size.toSize());
    generator.setViewBox(QRectF({}, figure.size));
    // The generator does not escape the title.
    generator.setTitle(figure.title.toHtmlEscaped());
    generator.setDescription({});
    paintOn(generator, figure, 1);
}

void writePdf(const Figure& figure, QIODevice& file) {
    constexpr double pointsPerInch = 72;
    constexpr double longestSide = 14'400; // in points: what PDF readers accept
    const QSizeF points = figure.size * pointsPerInch / screenResolution();
    const double scale = std::min(1.0, longestSide / std::max(points.width(), points.height()));
    QPdfWriter writer(&file);
    writer.setTitle(figure.title);
    writer.setCreator(QCoreApplication::applicationName());
    writer.setResolution(screenResolution());
    writer.setPageSize(QPageSize(points * scale, QPageSize::Point, {}, QPageSize::ExactMatch));
    writer.setPageMargins({0, 0, 0, 0});
    paintOn(writer, figure, scale);
}

} // namespace

void saveFigure(const Figure& figure, const QString& path) {
    if (figure.size.isEmpty())
        throw OutputError(toStd(FigureFiles::tr("There is nothing to save as %1.").arg(path)));
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "png")
        writePng(figure, buffer);
    else if (suffix == "svg")
        writeSvg(figure, buffer);
    else if (suffix == "pdf")
        writePdf(figure, buffer);
    else
        throw OutputError(toStd(FigureFiles::tr("The name %1 must end in .png, .svg or .pdf.").arg(path)));
    writeFile(toStd(path), {buffer.data().constData(), static_cast<std::size_t>(buffer.size())});
}

QString figureFilter() {
    return FigureFiles::tr("PNG image (*.png);;SVG drawing (*.svg);;PDF document (*.pdf)");
}

QString exportFigure(QWidget* parent, const Figure& figure) {
    QString path = askSavePath(parent, FigureFiles::tr("Save as picture"), figureFilter(), figure.title);
    if (path.isEmpty())
        return {};
    try {
        saveFigure(figure, path);
    } catch (const OutputError& error) {
        showError(parent, FigureFiles::tr("The picture was not saved."), toQt(error.what()));
        return {};
    }
    return path;
}

} // namespace nos::ui
