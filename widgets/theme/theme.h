#pragma once

#include <QColor>
#include <QFont>
#include <QIcon>
#include <QObject>

#include <cstdint>

/// The look of the editor. Ask for colours when painting, or again on Notifier::changed(); icons follow by themselves.
namespace nos::ui::theme {

enum class Mode : std::uint8_t { Light, Dark };

/// Hues that carry meaning can be told apart with any common colour blindness.
enum class Role : std::uint8_t {
    Window,  ///< behind docks and bars
    Surface, ///< behind lists, tables, charts and cards
    Canvas,
    Grid, ///< of the canvas, a chart or a table
    Border,
    Text,
    MutedText,
    Accent, ///< selection and focus
    OnAccent,
    Highlight, ///< what is new or current: members just added, the present state

    Plant,
    Process,
    Controller,
    Connection,
    Reading,
    Control,
    Disturbance,

    Solved,
    Partial,
    Unsolved,
    Undecided,
    Error,
    Warning,
    Band, ///< the ± θ band; translucent

    SyntaxNumber,
    SyntaxSymbol,
    SyntaxVariable,
    SyntaxInput,
    SyntaxConstant,
    SyntaxFunction,
    SyntaxOperator,
};

class Notifier : public QObject {
    Q_OBJECT

signals:
    void changed();
};

Notifier* notifier();
/// Sets the application's style and palette.
void apply(Mode mode);
Mode mode();

QColor colour(Role role);
/// An opaque wash of the colour over Role::Surface, as a background for ordinary text.
QColor tint(Role role, double strength = 0.14);
/// From `a` at 0 to `b` at 1.
QColor mix(const QColor& a, const QColor& b, double share);
/// For the lines of a chart; repeats after eight.
QColor seriesColour(std::size_t index);
/// For a heat map, from 0 to 1; lightness rises steadily.
QColor heatColour(double share);
/// Black or white, whichever reads better.
QColor textOn(const QColor& background);

QFont codeFont();
/// The application's font, resized.
QFont scaledFont(double factor, QFont::Weight weight = QFont::Normal);

/// resources/icons/NAME.svg, sharp at any size. Its `currentColor` becomes the colour of `role`.
QIcon icon(const QString& name, Role role = Role::Text);

} // namespace nos::ui::theme
