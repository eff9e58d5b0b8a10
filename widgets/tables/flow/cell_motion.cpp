#include "widgets/tables/flow/cell_motion.h"

#include "core/language/operations.h"
#include "widgets/common/text.h"
#include "widgets/fields/value_text.h"

#include <QCoreApplication>
#include <QStringList>
#include <utility>

namespace nos::ui {

namespace {

struct MotionWords {
    Q_DECLARE_TR_FUNCTIONS(CellMotion)
};

std::vector<CellStretch> stretchesWithin(CellRun run, const Domain& domain) {
    const std::int64_t count = domain.size();
    const auto stretch = [](std::int64_t first, std::int64_t last) {
        return CellStretch{static_cast<ValueIndex>(first), static_cast<ValueIndex>(last)};
    };
    if (!domain.axis() || domain.axis()->edge != RangeEdge::Wrap) {
        if (run.last < 0 || run.first >= count)
            return {};
        return {stretch(std::max(run.first, 0), std::min<std::int64_t>(run.last, count - 1))};
    }
    const std::int64_t further = std::int64_t{run.last} - run.first;
    if (further + 1 >= count)
        return {stretch(0, count - 1)};
    const std::int64_t first = (run.first % count + count) % count;
    if (first + further < count)
        return {stretch(first, first + further)};
    return {stretch(0, first + further - count), stretch(first, count - 1)};
}

/// Exact if that is short, and else to a tenth of a cell or better.
QString placeOnAxis(const Axis& axis, double number) {
    const int decimals = std::clamp(1 - static_cast<int>(std::floor(std::log10(axis.width()) + tolerance)), 0, 13);
    const auto rounded = [number](int places) { return QString::number(number, 'f', places).toDouble() + 0.0; };
    const bool isShort = std::abs(rounded(decimals + 2) - number) < axis.width() * tolerance;
    return QString::number(rounded(decimals + (isShort ? 2 : 0)), 'g', 15);
}

QString endText(const Axis& axis, ValueIndex cell) {
    return placeOnAxis(axis, axis.endOf(cell));
}

QString stretchesText(const Domain& domain, const std::vector<CellStretch>& stretches, const QString& separator) {
    constexpr std::size_t mostNamed = 6;
    QStringList texts;
    for (const CellStretch stretch : std::span(stretches).first(std::min(stretches.size(), mostNamed)))
        texts += stretchText(domain, stretch);
    if (stretches.size() > mostNamed)
        texts += QStringLiteral("…");
    return texts.join(separator);
}

/// "h in 1.2..1.35", or "pump = on".
QString placeText(const NamedDomain& variable, const std::vector<CellStretch>& stretches) {
    const bool isOneValue = !variable.values.axis() && stretches.size() == 1 && stretches[0].first == stretches[0].last;
    return (isOneValue ? MotionWords::tr("%1 = %2") : MotionWords::tr("%1 in %2"))
        .arg(toQt(variable.name), stretchesText(variable.values, stretches, MotionWords::tr(" or ")));
}

bool boxHolds(const CellMotion::Box& box, std::span<const ValueIndex> values) {
    for (std::size_t variable = 0; variable < box.size(); ++variable) {
        const auto holdsIt = [&](CellStretch stretch) {
            return stretch.first <= values[variable] && values[variable] <= stretch.last;
        };
        if (std::ranges::none_of(box[variable], holdsIt))
            return false;
    }
    return true;
}

std::uint64_t cellsIn(const CellMotion::Box& box) {
    std::uint64_t product = 1;
    for (const std::vector<CellStretch>& stretches : box) {
        std::uint64_t sum = 0;
        for (const CellStretch stretch : stretches)
            sum += stretch.last - stretch.first + 1;
        product *= sum;
    }
    return product;
}

QString gapFor(const SystemType& type) {
    return type.variables().size() > 1 ? QStringLiteral("\n") : QStringLiteral(" ");
}

QString arrivalText(const SystemType& type, std::span<const ValueIndex> values, const CellMotion& motion) {
    const QString gap = gapFor(type);
    const bool mayStay =
        std::ranges::any_of(motion.boxes, [&](const CellMotion::Box& box) { return boxHolds(box, values); });
    const std::uint64_t cells = motion.boxes.size() == 1 ? cellsIn(motion.boxes[0]) : 0;
    if (cells == 1 && mayStay && !motion.mayLeave())
        return MotionWords::tr("a step later it is still in this cell.");
    QStringList places;
    for (std::size_t variable = 0; variable < type.variables().size(); ++variable)
        places += placeText(type.variables()[variable], motion.stretchesOf(variable));
    QString text = MotionWords::tr("a step later it can have") + gap + places.join(u',' + gap);
    if (cells > 0)
        text += cells == 1 ? MotionWords::tr(" (1 cell)") : MotionWords::tr(" (%1 cells)").arg(countText(cells));
    return text + (mayStay ? MotionWords::tr(". It may stay in this cell.") : QStringLiteral("."));
}

} // namespace

std::vector<CellStretch> CellMotion::stretchesOf(std::size_t variable) const {
    std::vector<CellStretch> all;
    for (const Box& box : boxes)
        all.insert(all.end(), box[variable].begin(), box[variable].end());
    std::ranges::sort(all, {}, &CellStretch::first);
    std::vector<CellStretch> merged;
    for (const CellStretch stretch : all) {
        if (merged.empty() || stretch.first > merged.back().last + 1)
            merged.push_back(stretch);
        else
            merged.back().last = std::max(merged.back().last, stretch.last);
    }
    return merged;
}

CellMotion CellMover::motionAt(std::span<const ValueIndex> values, std::span<const Interval> spans, Budget& budget) {
    const std::vector<NamedDomain>& variables = type_.variables();
    CellMotion motion;
    try {
        const CellStep& step = stepper_.step(values, spans, budget);
        motion.leaving = step.leaving;
        motion.leaver = step.leaver;
        for (std::size_t start = 0; start < step.runs.size(); start += variables.size()) {
            CellMotion::Box box(variables.size());
            for (std::size_t variable = 0; variable < variables.size(); ++variable)
                box[variable] = stretchesWithin(step.runs[start + variable], variables[variable].values);
            if (cellsIn(box) > 0 && std::ranges::find(motion.boxes, box) == motion.boxes.end())
                motion.boxes.push_back(std::move(box));
            const CellRun leaver = step.runs[start + step.leaver];
            motion.passesLow |= leaver.first < 0;
            motion.passesHigh |= std::cmp_greater_equal(leaver.last, variables[step.leaver].values.size());
        }
    } catch (const EvaluationError& error) {
        motion.fault = error.what();
    }
    return motion;
}

QString centreText(const Domain& domain, ValueIndex index) {
    return domain.axis() ? placeOnAxis(*domain.axis(), domain.number(index)) : toQt(toText(domain.at(index)));
}

QString stretchText(const Domain& domain, CellStretch stretch) {
    constexpr ValueIndex mostNamed = 4;
    if (const Axis* axis = domain.axis())
        return endText(*axis, stretch.first) + QStringLiteral("..") + endText(*axis, stretch.last + 1);
    const auto nameOf = [&](ValueIndex index) { return toQt(valueText(domain.at(index), Spelling::Cell)); };
    if (stretch.last - stretch.first >= mostNamed)
        return nameOf(stretch.first) + QStringLiteral(" … ") + nameOf(stretch.last);
    QStringList names;
    for (ValueIndex index = stretch.first; index <= stretch.last; ++index)
        names += nameOf(index);
    return names.join(QStringLiteral(" | "));
}

QString boxesText(const SystemType& type, const CellMotion& motion) {
    constexpr std::size_t mostNamed = 8;
    const QString bar = QStringLiteral(" | ");
    const std::vector<NamedDomain>& variables = type.variables();
    if (variables.size() == 1)
        return stretchesText(variables[0].values, motion.stretchesOf(0), bar);
    QStringList texts;
    for (const CellMotion::Box& box : std::span(motion.boxes).first(std::min(motion.boxes.size(), mostNamed))) {
        QStringList parts;
        for (std::size_t variable = 0; variable < variables.size(); ++variable)
            parts += stretchesText(variables[variable].values, box[variable], bar);
        texts += QStringLiteral("<%1>").arg(parts.join(QStringLiteral(", ")));
    }
    if (motion.boxes.size() > mostNamed)
        texts += QStringLiteral("…");
    return texts.join(bar);
}

QString leavingText(const SystemType& type, const CellMotion& motion) {
    using enum CellStep::Leaving;
    if (!motion.mayLeave())
        return {};
    const NamedDomain& leaver = type.variables()[motion.leaver];
    const QString name = toQt(leaver.name);
    const Axis* axis = leaver.values.axis();
    if (motion.leaving == Undefined)
        return MotionWords::tr(
            "a formula has no value somewhere on the way, such as a root of a negative number or a division by zero");
    if (motion.leaving == Unbounded)
        return MotionWords::tr("no bound on the motion was found; a shorter period or finer cells may give one");
    if (!axis || motion.passesLow == motion.passesHigh)
        return MotionWords::tr("%1 can pass an end of its range").arg(name);
    return motion.passesLow ? MotionWords::tr("%1 can fall below %2").arg(name, endText(*axis, 0))
                            : MotionWords::tr("%1 can rise above %2").arg(name, endText(*axis, axis->cells));
}

QString describeMotion(const SystemType& type, std::span<const ValueIndex> values, const CellMotion& motion) {
    QStringList start;
    for (std::size_t variable = 0; variable < type.variables().size(); ++variable)
        start += placeText(type.variables()[variable], {{values[variable], values[variable]}});
    const QString gap = gapFor(type);
    const QString from = MotionWords::tr("From") + gap + start.join(u',' + gap) + u',' + gap;
    if (!motion.fault.empty())
        return from + MotionWords::tr("the formulas give no answer: %1.").arg(toQt(motion.fault));
    const QString why = leavingText(type, motion);
    if (motion.boxes.empty() || motion.leaving >= CellStep::Leaving::Unbounded)
        return from + MotionWords::tr("it may leave its range: %1.").arg(why);
    const QString arrival = from + arrivalText(type, values, motion);
    return why.isEmpty() ? arrival : arrival + gap + MotionWords::tr("It may leave its range: %1.").arg(why);
}

} // namespace nos::ui
