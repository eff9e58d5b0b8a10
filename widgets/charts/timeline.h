#pragma once

#include "widgets/charts/axis.h"

#include <QStringList>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <variant>

namespace nos::ui {

/// What a lane shows, which decides its colour. Inputs hold from their step to the next.
enum class Signal : std::uint8_t { Plant, Process, Reading, Control, Disturbance };

struct NumberLane {
    std::vector<double> values;             ///< by step; NaN where there is none
    double resolution = 1;                  ///< the least distance between two possible values
    std::optional<Span> range;              ///< shown even where the values do not reach
    std::vector<std::vector<Span>> targets; ///< by step: the middle of the band
    std::vector<std::vector<Span>> band;    ///< by step, ascending and apart
    std::vector<Span> envelope;             ///< by step
    /// By step, if it moves between steps: its values at even times up to the next step, which a signal that is held
    /// leaves out.
    std::vector<std::vector<double>> curves;
    double turn = 0;     ///< the length of its range, if that wraps
    bool isReal = false; ///< it takes any number, and not just some
};

struct SymbolLane {
    static constexpr int none = -1;
    std::vector<int> values; ///< by step, in `names`
    QStringList names;
    bool isBand = false; ///< the names are what the specification allows

    static constexpr qsizetype mostRows = 8;
    /// A few symbols get a labelled row each; more share one, and are named where there is room.
    qsizetype rowCount() const { return isBand || names.size() > mostRows ? 1 : std::max<qsizetype>(names.size(), 1); }
};

/// Several rows or steps may share a cell. It then shows the one that is of most concern.
struct HeatCell {
    float value = 0;
    float concern = -std::numeric_limits<float>::infinity();
    std::uint32_t row = 0;

    void keepWorse(const HeatCell& other) {
        if (other.concern > concern)
            *this = other;
    }
};

struct HeatLane {
    /// Where a plant leaves its band.
    struct Exit {
        std::size_t row = 0;
        std::size_t step = 0;
    };

    std::size_t width = 0;
    std::size_t height = 0;
    std::shared_ptr<const std::vector<HeatCell>> cells; ///< line by line
    Span range;
    QStringList rowNames;
    std::vector<Exit> exits;
};

struct Lane {
    QString title;
    QString note; ///< small, beside the title
    Signal signal = Signal::Plant;
    std::variant<NumberLane, SymbolLane, HeatLane> content;
    std::optional<std::size_t> offTrackStep;
};

/// Charts that share a time axis. All text is plain.
struct Timeline {
    std::size_t length = 0; ///< in steps
    std::vector<Lane> lanes;
    std::optional<std::size_t> loopStart; ///< the steps from here to the last repeat for ever
    std::size_t envelopeRuns = 0;
    std::optional<double> period; ///< with one, the axis shows time
};

bool leavesBand(const Lane& lane);
/// The lane's value at a step; empty if it has none, or many.
QString valueText(const Lane& lane, std::size_t step);

} // namespace nos::ui
