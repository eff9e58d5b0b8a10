#include "widgets/theme/theme.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace nos::ui::theme {

namespace {

struct Shades {
    QRgb light;
    QRgb dark;

    QColor present() const { return mode() == Mode::Light ? light : dark; }
};

// The hues follow the palette of Okabe and Ito, made darker or lighter for contrast with the background.
constexpr Shades blue{0x0b6fb8, 0x5cb3f0};
constexpr Shades orange{0xc26a00, 0xf0a93c};
constexpr Shades green{0x00845f, 0x35c79a};
constexpr Shades vermilion{0xcf3a1e, 0xff7d66};
constexpr Shades purple{0xa8468c, 0xe296c8};
constexpr Shades sky{0x2f9fd0, 0x9fdcf5};
constexpr Shades olive{0x8f8200, 0xe6dc62};
constexpr Shades slate{0x5b6779, 0x9aa6b8};

Shades shadesOf(Role role) {
    switch (role) {
    case Role::Window:
        return {0xf2f4f7, 0x23272e};
    case Role::Surface:
        return {0xffffff, 0x1b1e24};
    case Role::Canvas:
        return {0xf9fafc, 0x16181d};
    case Role::Grid:
        return {0xe4e7ec, 0x2c313a};
    case Role::Border:
        return {0xcfd4dc, 0x3b424e};
    case Role::Text:
        return {0x1c2430, 0xe2e6ed};
    case Role::MutedText:
        return {0x626d7e, 0x97a1b1};
    case Role::Accent:
        return {0x2563d9, 0x6aa1ff};
    case Role::OnAccent:
        return {0xffffff, 0x0e1420};
    case Role::Highlight:
        return {0xe6a700, 0xffd84d};
    case Role::Warning:
    case Role::Partial:
        return {0xa87400, 0xedc148};
    case Role::Plant:
    case Role::Band:
    case Role::SyntaxVariable:
        return blue;
    case Role::Controller:
    case Role::Control:
    case Role::SyntaxInput:
        return orange;
    case Role::Reading:
    case Role::Solved:
    case Role::SyntaxNumber:
        return green;
    case Role::Disturbance:
    case Role::SyntaxSymbol:
        return purple;
    case Role::Unsolved:
    case Role::Error:
        return vermilion;
    case Role::SyntaxConstant:
        return olive;
    case Role::SyntaxFunction:
        return {0x6146c6, 0xb5a3ff};
    case Role::Process:
    case Role::Connection:
    case Role::Undecided:
    case Role::SyntaxOperator:
        break;
    }
    return slate;
}

} // namespace

QColor colour(Role role) {
    QColor result = shadesOf(role).present();
    if (role == Role::Band)
        result.setAlpha(mode() == Mode::Light ? 40 : 52);
    return result;
}

QColor tint(Role role, double strength) {
    return mix(colour(Role::Surface), shadesOf(role).present(), strength);
}

QColor mix(const QColor& a, const QColor& b, double share) {
    const auto between = [share](int from, int to) {
        return static_cast<int>(std::lround(from + (to - from) * share));
    };
    return {between(a.red(), b.red()), between(a.green(), b.green()), between(a.blue(), b.blue()),
            between(a.alpha(), b.alpha())};
}

QColor seriesColour(std::size_t index) {
    static constexpr std::array series{blue, orange, green, purple, sky, vermilion, olive, slate};
    return series[index % series.size()].present();
}

QColor heatColour(double share) {
    static constexpr std::array<QRgb, 6> stops{0x3b2a70, 0x37588f, 0x27838e, 0x35ad80, 0x93d150, 0xf7e647};
    const double place = (std::isnan(share) ? 0 : std::clamp(share, 0.0, 1.0)) * (stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    return mix(stops[below], stops[below + 1], place - static_cast<double>(below));
}

QColor textOn(const QColor& background) {
    const double luma = 0.299 * background.redF() + 0.587 * background.greenF() + 0.114 * background.blueF();
    return luma > 0.5 ? QColor(0x10141a) : QColor(Qt::white);
}

} // namespace nos::ui::theme
