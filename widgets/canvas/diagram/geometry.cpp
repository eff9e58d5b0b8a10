#include "widgets/canvas/diagram/geometry.h"

#include "core/model/model.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace nos::ui::canvas {

namespace {

constexpr double boldFactor = 1.12;
constexpr double widestTitle = 190;
constexpr double widestLabel = 84;

/// In ems, for the byte of UTF-8 that begins a character.
double characterWidth(unsigned char byte) {
    if (byte >= 0x80)
        return byte < 0xC0 ? 0 : byte < 0xE3 ? 0.7 : 1.05;
    const char letter = static_cast<char>(byte);
    if (std::string_view("iljI.,:;'|! ").find(letter) != std::string_view::npos)
        return 0.32;
    if (std::string_view("ftr-()").find(letter) != std::string_view::npos)
        return 0.42;
    if (std::string_view("mwMW@%").find(letter) != std::string_view::npos)
        return 0.98;
    return letter >= 'A' && letter <= 'Z' ? 0.74 : 0.64;
}

double titleWidth(std::string_view name) {
    return std::min(textWidth(name, titleSize) * boldFactor, widestTitle);
}

double roundedUp(double length) {
    return std::ceil(length / gridStep) * gridStep;
}

} // namespace

double textWidth(std::string_view text, double fontSize) {
    double ems = 0;
    for (const char byte : text.substr(0, 200))
        ems += characterWidth(static_cast<unsigned char>(byte));
    return ems * fontSize;
}

double portLabelWidth(std::string_view name) {
    return std::min(textWidth(name, labelSize) + 1, widestLabel);
}

double levelPinWidth(double labelWidth) {
    return std::max(labelWidth + 8, 19.0);
}

QSizeF systemSize(std::string_view name, const Interface& interface) {
    const double middle = std::max({titleWidth(name), std::min(textWidth(interface.type, labelSize), 80.0), 48.0});
    const double width = roundedUp(middle + 2 * (interface.labelWidth + labelInset + 3));
    const auto ports = static_cast<double>(interface.inputs.size() + interface.outputs.size());
    const double rows = std::max(3.0, std::ceil(ports / 2));
    return {std::max(width, 110.0), rows * pinPitch + 2 * cornerRoom};
}

QSizeF controllerSize(const Controller& controller) {
    constexpr double widestForPins = 240;
    double label = 0;
    double towardPlant = 2 * controllerCornerRoom;
    const std::vector<Port> driven = controller.drivenInputs();
    const auto isOwn = [&](const std::string& system) {
        return std::ranges::count(driven, system, &Port::system) + std::ranges::count(controller.plant, system) > 0;
    };
    for (const auto* ports : {&driven, &controller.reads}) {
        for (const Port& port : *ports) {
            label = std::max(label, std::min(portLabelWidth(port.name), widestTipLabel));
            if (towardPlant < widestForPins && isOwn(port.system))
                towardPlant += levelPinWidth(portLabelWidth(port.name));
        }
    }
    const double middle = std::max(titleWidth(controller.name), 62.0);
    return {roundedUp(std::max({middle + 2 * (label + controllerTip), std::min(towardPlant, widestForPins), 130.0})),
            controllerHeight};
}

QPointF outward(Side side) {
    constexpr std::array<QPointF, 4> directions{QPointF(0, -1), QPointF(1, 0), QPointF(0, 1), QPointF(-1, 0)};
    return directions[static_cast<std::size_t>(side)];
}

Side facingSide(const QRectF& box, const QRectF& other) {
    const QPointF offset = other.center() - box.center();
    const double gapAcross = std::abs(offset.x()) - (box.width() + other.width()) / 2;
    const double gapDown = std::abs(offset.y()) - (box.height() + other.height()) / 2;
    if (gapAcross >= gapDown)
        return offset.x() >= 0 ? Side::Right : Side::Left;
    return offset.y() >= 0 ? Side::Bottom : Side::Top;
}

double length(QPointF vector) {
    return std::sqrt(QPointF::dotProduct(vector, vector));
}

QPointF unit(QPointF vector) {
    const double size = length(vector);
    return size > 1e-9 ? vector / size : QPointF();
}

QRectF grown(const QRectF& box, double margin) {
    return box.adjusted(-margin, -margin, margin, margin);
}

QPointF snapped(QPointF point) {
    // Adding zero turns a negative zero, which a file would show, into zero.
    return {std::round(point.x() / gridStep) * gridStep + 0.0, std::round(point.y() / gridStep) * gridStep + 0.0};
}

std::optional<QLineF> clipped(const QLineF& line, const QRectF& box) {
    double enter = 0;
    double leave = 1;
    const auto narrow = [&](double start, double change, double low, double high) {
        if (change == 0)
            return start >= low && start <= high;
        const double a = (low - start) / change;
        const double b = (high - start) / change;
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
        return enter <= leave;
    };
    if (!narrow(line.x1(), line.dx(), box.left(), box.right()) ||
        !narrow(line.y1(), line.dy(), box.top(), box.bottom()))
        return std::nullopt;
    return QLineF(line.pointAt(enter), line.pointAt(leave));
}

double distanceTo(const QPolygonF& line, QPointF point) {
    double least = std::numeric_limits<double>::infinity();
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QPointF along = line[i] - line[i - 1];
        const double square = std::max(QPointF::dotProduct(along, along), 1e-12);
        const double share = std::clamp(QPointF::dotProduct(point - line[i - 1], along) / square, 0.0, 1.0);
        least = std::min(least, length(line[i - 1] + along * share - point));
    }
    return least;
}

} // namespace nos::ui::canvas
