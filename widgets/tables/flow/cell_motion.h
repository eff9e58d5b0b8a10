#pragma once

#include "core/network/system_type.h"
#include "widgets/document/equations.h"

#include <QString>

namespace nos::ui {

/// Values of one variable that follow one another, within its domain.
struct CellStretch {
    ValueIndex first = 0;
    ValueIndex last = 0;

    bool operator==(const CellStretch&) const = default;
};

/// Where one cell of a real type can be a step later.
struct CellMotion {
    /// For each variable one stretch, or two where it goes round.
    using Box = std::vector<std::vector<CellStretch>>;

    std::vector<Box> boxes; ///< only what lies in range
    CellStep::Leaving leaving = CellStep::Leaving::No;
    std::size_t leaver = 0;
    bool passesLow = false; ///< the ends of its range that the leaver may pass
    bool passesHigh = false;
    std::string fault;

    bool mayLeave() const { return leaving != CellStep::Leaving::No; }
    /// All that the variable can be in any box, ascending.
    std::vector<CellStretch> stretchesOf(std::size_t variable) const;
};

/// Works out motions. Keep one for each thread.
class CellMover {
public:
    /// The type has an abstraction, and outlives it.
    explicit CellMover(const SystemType& type) : type_(type), stepper_(*type.abstraction()) {}

    /// As CellStepper::step() takes them. Throws OutOfBudget.
    CellMotion motionAt(std::span<const ValueIndex> values, std::span<const Interval> spans, Budget& budget);

private:
    const SystemType& type_;
    CellStepper stepper_;
};

/// "1.2..1.35" for cells, by their outer ends and with the digits that tell cells apart. Listed values are named.
QString stretchText(const Domain& domain, CellStretch stretch);
inline QString keyText(const Domain& domain, ValueIndex index) {
    return stretchText(domain, {index, index});
}
/// Where there is little room, a cell goes by its centre.
QString centreText(const Domain& domain, ValueIndex index);
/// For a table: "1.2..1.35", or "<1.2..1.35, on> | <1..1.1, off>".
QString boxesText(const SystemType& type, const CellMotion& motion);
/// Why it may leave, as a clause; empty if it cannot.
QString leavingText(const SystemType& type, const CellMotion& motion);
/// In plain sentences, for the cell that has these values. Several variables get a line each.
QString describeMotion(const SystemType& type, std::span<const ValueIndex> values, const CellMotion& motion);

} // namespace nos::ui
