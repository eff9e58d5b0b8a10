#include "core/real/cells.h"

#include "core/base/sorted.h"
#include "core/model/decimal.h"
#include "core/real/tape.h"

namespace nos {

namespace {

/// More than the rounding error of Axis::endOf() and Axis::cellOf(), as a distance.
double roundingOf(const Axis& axis) {
    return 8 * std::numeric_limits<double>::epsilon() * std::max(-axis.low, axis.high);
}

/// The same in cells, with the slack and with the rounding of `places`.
double doubtOf(const Axis& axis, Interval places) {
    return 2 * axis.slack() + 2 * roundingOf(axis) / axis.width() +
           places.magnitude() * 8 * std::numeric_limits<double>::epsilon();
}

/// Takes whole numbers, however large.
Landing landingOn(const Axis& axis, double first, double last, bool mayLeave) {
    const double cells = axis.cells;
    Landing landing{.mayLeave = mayLeave};
    Interval kept(first, last);
    if (axis.edge != RangeEdge::Wrap) {
        kept = clamped(kept, mayLeave ? Interval(-cells, 2 * cells) : Interval(0, cells - 1));
    } else if (constexpr double furthest = 1e9; last - first >= cells || kept.magnitude() > furthest) {
        kept = {0, cells - 1};
    }
    landing.run = {static_cast<std::int32_t>(kept.low), static_cast<std::int32_t>(kept.high)};
    landing.isCut = kept != Interval(first, last);
    return landing;
}

} // namespace

std::vector<ValueIndex> indicesOf(CellRun run, const Domain& domain) {
    std::vector<ValueIndex> indices;
    indicesOf(run, domain, indices);
    return indices;
}

void indicesOf(CellRun run, const Domain& domain, std::vector<ValueIndex>& indices) {
    const auto size = static_cast<std::int32_t>(domain.size());
    const bool wraps = domain.axis() != nullptr && domain.axis()->edge == RangeEdge::Wrap;
    indices.clear();
    for (std::int32_t at = wraps ? run.first : std::max(run.first, 0);
         at <= (wraps ? run.last : std::min(run.last, size - 1)); ++at)
        indices.push_back(static_cast<ValueIndex>(wraps ? (at % size + size) % size : at));
    if (wraps)
        sortUnique(indices);
}

Interval trueValuesOf(const Domain& domain, ValueIndex first, ValueIndex last) {
    const Axis* axis = domain.axis();
    if (axis == nullptr) {
        Interval all = hull(intervalOf(domain.scalar(first)), intervalOf(domain.scalar(last)));
        for (ValueIndex index = first; !domain.isAscending() && index < last; ++index)
            all = hull(all, intervalOf(domain.scalar(index)));
        return all;
    }
    const double slack = axis->slack() * axis->width();
    Interval measured(axis->endOf(first) - slack - roundingOf(*axis),
                      axis->endOf(last + 1) + std::max(0.0, roundingOf(*axis) - slack));
    const Interval range(axis->low, axis->high);
    if (axis->edge == RangeEdge::Wrap)
        measured.high = axis->endOf(last + 1) - slack + roundingOf(*axis);
    else
        measured = clamped(measured, range);
    if (axis->error == 0)
        return measured;
    const Interval values = measured + plusOrMinus(axis->error);
    return axis->edge == RangeEdge::Stop ? clamped(values, range) : values;
}

Landing landingAt(const Axis& axis, Interval end) {
    const Interval range(axis.low, axis.high);
    Interval measured = axis.edge == RangeEdge::Stop ? clamped(end, range) : end;
    if (axis.error > 0)
        measured += plusOrMinus(axis.error);
    const double scale = axis.cells / (axis.high - axis.low);
    const Interval places((measured.low - axis.low) * scale, (measured.high - axis.low) * scale);
    const double doubt = doubtOf(axis, places);
    Landing landing = landingOn(axis, std::floor(places.low - doubt), std::floor(places.high + doubt),
                                axis.edge == RangeEdge::Leave && !range.contains(measured));
    landing.places = places;
    return landing;
}

Landing landingAfter(const Axis& axis, ValueIndex cell, Interval move) {
    if (axis.error > 0)
        move += plusOrMinus(2 * axis.error);
    const Interval places(move.low / axis.width(), move.high / axis.width());
    const double doubt = doubtOf(axis, places);
    double first = std::floor(places.low - doubt);
    double last = std::ceil(places.high + doubt);
    first = move.low >= 0 ? std::max(first, 0.0) : first;
    last = move.high <= 0 ? std::min(last, 0.0) : last;

    const double whole = std::round(places.low);
    const bool isWhole =
        move.isPoint() && whole != 0 && std::abs(places.low - whole) < doubt &&
        decimal::product(move.low, axis.cells) == decimal::product(whole, decimal::difference(axis.high, axis.low));
    // The last cell has its upper end too, which lands at the lower end of another.
    const bool isClosed = isWhole && cell + 1 == axis.cells && axis.edge != RangeEdge::Wrap;
    if (isWhole) {
        first = whole;
        last = whole + (isClosed ? 1 : 0);
    }
    first += cell;
    last += cell;
    Landing landing = landingOn(axis, first, last, axis.edge == RangeEdge::Leave && (first < 0 || last >= axis.cells));
    landing.isCut = landing.isCut || isClosed;
    landing.places = {places.low + cell, places.high + cell + 1};
    return landing;
}

} // namespace nos
