#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace nos {

/// What happens at the end of a real variable's range.
enum class RangeEdge : std::uint8_t { Leave, Stop, Wrap };

/// The word of the model file.
std::string_view toText(RangeEdge edge);

/// The range of a real variable, cut into equal cells. Each has its lower end, and the last has both. A real input has
/// one cell.
struct Axis {
    double low = 0;
    double high = 1;
    std::uint32_t cells = 1;
    RangeEdge edge = RangeEdge::Leave;
    double error = 0; ///< of each measurement

    double width() const { return (high - low) / cells; }
    /// The lower end of a cell; `high` for the one past the last.
    double endOf(std::uint32_t cell) const { return cell == cells ? high : low + cell * width(); }
    /// The share of a cell by which a measurement may fall short of the cell's lower end. So 0.7 + 0.1 is in the cell
    /// that begins at 0.8.
    double slack() const;

    /// Stopped or wrapped, as the edge says.
    double confine(double value) const;
    /// The one rule for design, simulation and exported code: confine, then floor((x - low) / width + slack). One past
    /// the last cell is the first where the range wraps, and else the last. None further than `tolerance` outside the
    /// range, and for what is not a finite number.
    std::optional<std::uint32_t> cellOf(double measured) const;
    /// The short way, if the range wraps.
    double distance(double a, double b) const;

    bool operator==(const Axis&) const = default;
};

} // namespace nos
