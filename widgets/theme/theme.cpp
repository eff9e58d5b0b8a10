#include "widgets/theme/theme.h"

#include "widgets/theme/style.h"

#include <QApplication>
#include <QFontDatabase>
#include <QPointer>
#include <QToolTip>

namespace nos::ui::theme {

namespace {

Mode presentMode = Mode::Light;

QPalette makePalette() {
    const QColor window = colour(Role::Window);
    const QColor text = colour(Role::Text);
    const QColor button = presentMode == Mode::Light ? colour(Role::Surface) : mix(window, text, 0.07);
    QPalette palette(button, window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText,
                            QPalette::HighlightedText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, mix(window, text, 0.4));
    }
    palette.setColor(QPalette::Base, colour(Role::Surface));
    palette.setColor(QPalette::Disabled, QPalette::Base, window);
    palette.setColor(QPalette::AlternateBase, tint(Role::Text, 0.03));
    palette.setColor(QPalette::ToolTipBase, button);
    palette.setColor(QPalette::PlaceholderText, colour(Role::MutedText));
    palette.setColor(QPalette::BrightText, colour(Role::Error));
    // A wash, so that coloured icons and highlighted syntax stay readable when selected.
    palette.setColor(QPalette::Highlight, tint(Role::Accent, presentMode == Mode::Light ? 0.2 : 0.3));
    palette.setColor(QPalette::Link, colour(Role::Accent));
    palette.setColor(QPalette::LinkVisited, colour(Role::Accent));
    palette.setColor(QPalette::Light, button);
    palette.setColor(QPalette::Midlight, colour(Role::Grid));
    for (const auto role : {QPalette::Mid, QPalette::Dark, QPalette::Shadow})
        palette.setColor(role, colour(Role::Border));
    return palette;
}

} // namespace

Notifier* notifier() {
    static Notifier instance;
    return &instance;
}

void apply(Mode mode) {
    presentMode = mode;
    static QPointer<QStyle> style;
    if (!style) {
        style = new Style;
        QApplication::setStyle(style);
    }
    const QPalette palette = makePalette();
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
    emit notifier()->changed();
}

Mode mode() {
    return presentMode;
}

QFont codeFont() {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setFamilies({QStringLiteral("DejaVu Sans Mono"), font.family()});
    font.setStyleHint(QFont::Monospace);
    font.setPointSizeF(scaledFont(1).pointSizeF());
    return font;
}

QFont scaledFont(double factor, QFont::Weight weight) {
    QFont font = QApplication::font();
    font.setPointSizeF((font.pointSizeF() > 0 ? font.pointSizeF() : QFontInfo(font).pointSizeF()) * factor);
    font.setWeight(weight);
    return font;
}

} // namespace nos::ui::theme
