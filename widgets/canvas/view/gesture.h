#pragma once

#include <QPointF>
#include <QString>

class QPainter;

namespace nos::ui::canvas {

/// One drag of the mouse. It changes the document only in finish(); destroying it before then takes everything back.
class Gesture {
public:
    struct Hint {
        QString text;
        bool isWarning = false;
    };

    virtual ~Gesture() = default;

    /// In the diagram's coordinates, as is the painter.
    virtual void move(QPointF point, Qt::KeyboardModifiers modifiers) = 0;
    virtual void finish() = 0;
    virtual void paint(QPainter& painter) const = 0;
    /// Shown beside the cursor.
    virtual Hint hint() const { return {}; }
};

} // namespace nos::ui::canvas
