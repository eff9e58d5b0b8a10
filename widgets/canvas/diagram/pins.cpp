#include "widgets/canvas/diagram/pins.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/sides.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace nos::ui::canvas {

namespace {

/// A port's wish for a pin on one side.
struct Wish {
    PortId port = noId;
    bool isOutput = false;
    Side side = Side::Left;
    QPointF heading; ///< toward its peers; null if it has none
    bool followsConnection = false;
    std::int64_t rank = 0; ///< orders pins that have the same heading
    std::vector<LinkId> links;
    double lane = 0; ///< comes before the rank
};

/// Orders the lines between two nodes in the same way at both ends.
std::int64_t rankOf(const Link& link) {
    return 1 + (link.kind == LinkKind::Connection ? link.toPort : link.item);
}

double clockwiseAngle(QPointF from, QPointF to) {
    return to.isNull() ? 0 : std::atan2(from.x() * to.y() - from.y() * to.x(), QPointF::dotProduct(from, to));
}

class PinPlacer {
public:
    PinPlacer(const Diagram& diagram, NodeId id)
        : diagram_(diagram), id_(id), node_(diagram.node(id)), partner_(diagram.partner(id)) {}

    Pinout place() {
        wishForLinks();
        wishForUnlinkedPorts();
        grantWishes();
        Pinout pinout;
        for (const Side side : allSides)
            lineUp(side, pinout);
        return pinout;
    }

private:
    std::vector<Wish>& on(Side side) { return granted_[static_cast<std::size_t>(side)]; }

    bool isControl(const Wish& wish) const { return diagram_.link(wish.links.front()).kind == LinkKind::Control; }

    /// At the other end of a line between a controller and its plant.
    const Pin& plantPin(const Wish& wish) const {
        const Pinout& plant = diagram_.pinout(partner_);
        return plant.pins[(wish.isOutput ? plant.ends : plant.starts).at(wish.links.front())];
    }

    /// Lines that do not cross meet two nodes in opposite clockwise orders.
    double laneOf(const Pin& pin) const {
        const QPointF centre = diagram_.node(partner_).centre;
        return -clockwiseAngle(node_.centre - centre, pin.at - centre);
    }

    void wishForLinks() {
        const SideChooser chooser(diagram_, id_);
        std::map<std::tuple<bool, PortId, Side>, std::size_t> shared;
        for (std::uint32_t slot = 0; slot < node_.links.size(); ++slot) {
            const Link& link = diagram_.link(node_.links[slot]);
            if (!diagram_.isDrawn(link))
                continue;
            const bool isOutput = link.from == id_ && link.fromSlot == slot;
            const PortId port = isOutput ? link.fromPort : link.toPort;
            const auto [side, toward] = chooser.choose(link);
            std::size_t index = wishes_.size();
            const bool isOnEachSide = isOutput || link.kind == LinkKind::Goal;
            if (!node_.isController)
                index = shared.try_emplace({isOutput, port, isOnEachSide ? side : Side::Left}, index).first->second;
            else if (link.control != noId)
                index = shared.try_emplace({true, link.control, Side::Left}, index).first->second;
            if (index == wishes_.size())
                wishes_.push_back({port, isOutput, side, {}, false, isOutput ? rankOf(link) : -rankOf(link)});
            Wish& wish = wishes_[index];
            const bool isConnection = link.kind == LinkKind::Connection;
            if (isConnection && !std::exchange(wish.followsConnection, true))
                wish.heading = {};
            if (isConnection == wish.followsConnection)
                wish.heading += unit(toward - node_.centre);
            wish.links.push_back(node_.links[slot]);
            if (node_.isController && wish.links.size() == 1 && link.otherEnd(id_) == partner_)
                wish.lane = laneOf(plantPin(wish));
        }
        for (Wish& wish : wishes_) {
            // The lines of a shared control fork from one pin, which faces them all as best it can.
            if (node_.isController && wish.links.size() > 1)
                wish.side = std::ranges::max(allSides, {}, [&](Side side) {
                    return QPointF::dotProduct(wish.heading, outward(side)) * (isUpright(side) ? 0.5 : 1);
                });
        }
        std::ranges::sort(wishes_, {}, [](const Wish& wish) {
            return std::tuple(wish.isOutput, wish.port, -std::ssize(wish.links), wish.side, wish.rank);
        });
    }

    void wishForUnlinkedPorts() {
        if (node_.isController) {
            // A pin to drag its first control from.
            if (std::ranges::none_of(wishes_, [this](const Wish& wish) { return isControl(wish); }))
                wishes_.push_back({noId, true, Side::Top});
            return;
        }
        const std::size_t linked = wishes_.size();
        const auto isControlledFromLeft = [&](const Wish& wish) { return wish.side == Side::Left && isControl(wish); };
        const Side disturbanceSide = std::ranges::any_of(wishes_, isControlledFromLeft) ? Side::Right : Side::Left;
        const auto add = [&](const std::vector<PortId>& ports, bool isOutput) {
            std::int64_t rank = 0;
            for (const PortId port : ports) {
                const auto isIt = [&](const Wish& wish) { return wish.port == port && wish.isOutput == isOutput; };
                // Ranks run clockwise, and ports read downward.
                rank += isOutput ? 1 : -1;
                if (std::none_of(wishes_.begin(), wishes_.begin() + std::ptrdiff_t(linked), isIt))
                    wishes_.push_back({port, isOutput, isOutput ? Side::Right : disturbanceSide, {}, false, rank});
            }
        };
        add(node_.interface->inputs, false);
        add(node_.interface->outputs, true);
    }

    double lengthOf(Side side) const {
        if (isUpright(side))
            return node_.size.height() - (node_.isController ? 24 : 2 * cornerRoom);
        return node_.size.width() - (node_.isController ? 2 * controllerCornerRoom : 20);
    }

    double widthOf(const Wish& wish, Side side) const {
        if (isUpright(side))
            return node_.isController ? 13 : pinPitch;
        return levelPinWidth(labelWidthOf(wish));
    }

    PortId labelOf(const Wish& wish) const {
        if (!node_.isController || wish.links.empty())
            return wish.port;
        const Link& link = diagram_.link(wish.links.front());
        return wish.isOutput ? link.toPort : link.fromPort;
    }

    double labelWidthOf(const Wish& wish) const {
        const PortId label = labelOf(wish);
        return label == noId ? 0 : portLabelWidth(diagram_.portName(label));
    }

    bool hasRoom(const Wish& wish, Side side) const {
        return used_[static_cast<std::size_t>(side)] + widthOf(wish, side) <= lengthOf(side) + 0.5;
    }

    void grant(Wish wish, Side side) {
        used_[static_cast<std::size_t>(side)] += widthOf(wish, side);
        on(side).push_back(std::move(wish));
    }

    Side nextBestSide(const Wish& wish) const {
        // Inputs spill over anticlockwise and outputs clockwise, as they are ordered along a side.
        const QPointF normal = outward(wish.side);
        const QPointF heading = (wish.heading.isNull() ? normal : unit(wish.heading)) +
                                QPointF(-normal.y(), normal.x()) * (wish.isOutput ? 0.05 : -0.05);
        return *std::ranges::max_element(allSides, {}, [&](Side side) {
            return std::tuple(hasRoom(wish, side), hasRoom(wish, side) || isUpright(side),
                              QPointF::dotProduct(heading, outward(side)));
        });
    }

    /// Another pin of the same output, the one that faces most nearly the right way.
    Wish* twinOf(const Wish& wish) {
        Wish* twin = nullptr;
        double best = -std::numeric_limits<double>::infinity();
        for (const Side side : allSides) {
            const double fit = QPointF::dotProduct(wish.heading, outward(side));
            for (Wish& other : on(side)) {
                if (wish.isOutput && other.isOutput && other.port == wish.port && fit > best) {
                    twin = &other;
                    best = fit;
                }
            }
        }
        return twin;
    }

    void grantWishes() {
        // Outputs come first: one pin serves many lines. Among inputs, those that face a side squarely keep it.
        std::ranges::stable_sort(wishes_, {}, [](const Wish& wish) {
            return std::tuple(wish.links.empty(), !wish.isOutput,
                              -QPointF::dotProduct(unit(wish.heading), outward(wish.side)));
        });
        std::vector<Wish> refused;
        for (Wish& wish : wishes_) {
            const Side side = wish.side;
            if (hasRoom(wish, side))
                grant(std::move(wish), side);
            else
                refused.push_back(std::move(wish));
        }
        for (Wish& wish : refused) {
            if (Wish* twin = node_.isController ? nullptr : twinOf(wish)) {
                twin->links.insert(twin->links.end(), wish.links.begin(), wish.links.end());
                continue;
            }
            const Side side = nextBestSide(wish);
            grant(std::move(wish), side);
        }
    }

    bool isUnknown(const Wish& wish) const {
        if (wish.port == noId)
            return false;
        const std::vector<PortId>& ports = wish.isOutput ? node_.interface->outputs : node_.interface->inputs;
        return std::ranges::find(ports, wish.port) == ports.end();
    }

    /// Where a controller's pins must be for straight lines to its plant; empty if they cannot all be.
    std::vector<double> straightOffsets(Side side, QPointF clockwise) {
        std::vector<double> offsets;
        for (const Wish& wish : on(side)) {
            if (!node_.isController || wish.links.size() != 1 || diagram_.link(wish.links[0]).otherEnd(id_) != partner_)
                return {};
            const Pin& pin = plantPin(wish);
            const double offset = QPointF::dotProduct(pin.at - node_.centre, clockwise);
            if (outward(pin.side) != -outward(side) || std::abs(offset) > lengthOf(side) / 2 - 2 ||
                (!offsets.empty() && offset < offsets.back() + 10))
                return {};
            offsets.push_back(offset);
        }
        return offsets;
    }

    /// Brings the pins that have lines to the middle, so that lines between level nodes are straight.
    double centringShift(Side side) {
        double unlinked = 0;
        for (const Wish& wish : on(side))
            unlinked += wish.links.empty() ? widthOf(wish, side) : 0;
        const double used = used_[static_cast<std::size_t>(side)];
        const double shift = unlinked == used ? 0 : std::max(0.0, std::min(unlinked, lengthOf(side) - used)) / 2;
        return side == Side::Left ? -shift : shift;
    }

    void lineUp(Side side, Pinout& pinout) {
        const QPointF normal = outward(side);
        const QPointF clockwise(-normal.y(), normal.x());
        std::ranges::sort(on(side), {}, [&](const Wish& wish) {
            const double angle = clockwiseAngle(normal, wish.heading);
            // Ports without a line go below the others.
            return std::tuple(wish.links.empty() != (side == Side::Left), std::lround(angle * 1e6), wish.lane,
                              wish.isOutput, wish.rank);
        });
        const double used = used_[static_cast<std::size_t>(side)];
        const double squeeze = std::min(1.0, lengthOf(side) / std::max(used, 1.0));
        const double half = halfExtent(node_.size, side);
        const std::vector<double> straight = straightOffsets(side, clockwise);
        double along = -used * squeeze / 2 + centringShift(side);
        for (std::size_t i = 0; i < on(side).size(); ++i) {
            const Wish& wish = on(side)[i];
            const double width = widthOf(wish, side) * squeeze;
            const double offset = straight.empty() ? along + width / 2 : straight[i];
            along += width;
            const bool isOnTip = node_.isController && isUpright(side);
            const double inset = isOnTip ? std::abs(offset) / (node_.size.height() / 2) * controllerTip : 0;
            for (const LinkId link : wish.links)
                (wish.isOutput ? pinout.starts : pinout.ends)[link] = static_cast<std::uint32_t>(pinout.pins.size());
            const double labelRoom = isOnTip           ? std::min(labelWidthOf(wish), widestTipLabel)
                                     : isUpright(side) ? labelWidthOf(wish)
                                                       : width - 7;
            pinout.pins.push_back({wish.port, wish.isOutput, isUnknown(wish), side,
                                   node_.centre + normal * (half - inset) + clockwise * offset, labelOf(wish),
                                   labelRoom, wish.links.empty() ? noId : wish.links.front()});
        }
    }

    const Diagram& diagram_;
    NodeId id_;
    const Node& node_;
    NodeId partner_;
    std::vector<Wish> wishes_;
    std::array<std::vector<Wish>, 4> granted_;
    std::array<double, 4> used_{};
};

} // namespace

Pinout placePins(const Diagram& diagram, NodeId id) {
    return PinPlacer(diagram, id).place();
}

} // namespace nos::ui::canvas
