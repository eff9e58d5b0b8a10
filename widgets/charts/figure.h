#pragma once

#include <QSizeF>
#include <QString>

#include <functional>

class QPainter;
class QWidget;

namespace nos::ui {

/// Anything that can be painted, ready to be saved as a picture.
struct Figure {
    QString title; ///< suggests the file's name
    QSizeF size;   ///< in pixels at 100%
    /// Paints from (0, 0) to `size`, over the theme's surface colour.
    std::function<void(QPainter&)> paint;
};

/// Writes PNG, SVG or PDF, by the suffix; the last two are vector graphics. Atomic. Throws OutputError.
void saveFigure(const Figure& figure, const QString& path);

/// The three formats, as a filter for a file dialog.
QString figureFilter();
/// Asks for a file, saves the figure there, and reports a failure. Returns the path, or nothing if it was not saved.
QString exportFigure(QWidget* parent, const Figure& figure);

} // namespace nos::ui
