#include "widgets/tables/distances/distance_models.h"

#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/fields/value_text.h"

#include <map>

namespace nos::ui {

namespace {

std::pair<StateId, StateId> orderedPair(StateId a, StateId b) {
    return {std::min(a, b), std::max(a, b)};
}

} // namespace

bool DistanceGridModel::isTable() const {
    return source_.type() && source_.type()->metric.kind == Metric::Kind::Table;
}

void DistanceGridModel::requireTable() const {
    if (!isTable())
        refuseEntry(tr("These distances are computed. Choose “Use a Table” to type your own."));
}

std::optional<DistanceGridModel::Pair> DistanceGridModel::pairOf(const Distance& distance) const {
    const auto a = type_->findState(distance.a);
    const auto b = type_->findState(distance.b);
    return a && b ? std::optional(orderedPair(*a, *b)) : std::nullopt;
}

QSize DistanceGridModel::reload() {
    type_ = source_.type() ? source_.compiled() : nullptr;
    listed_.clear();
    if (!type_)
        return {0, 0};
    for (const Distance& distance : source_.type()->metric.distances)
        if (const auto pair = pairOf(distance))
            listed_.insert(*pair);
    const auto states = static_cast<int>(type_->stateCount());
    return {std::min(states, mostColumns), states};
}

QString DistanceGridModel::rowTitle(int row) const {
    return toQt(stateText(type_->literal(row), Spelling::Cell));
}

Cell DistanceGridModel::cell(int row, int column) const {
    if (row == column)
        return {QStringLiteral("0"), Cell::Mark::Key};
    const QString text = toQt(formatNumber(tidy(type_->distance(row, column))));
    if (isTable() && listed_.contains(orderedPair(row, column)))
        return {text, Cell::Mark::Typed};
    if (isTable() && !source_.type()->metric.otherwise)
        return {QStringLiteral("–"), Cell::Mark::Gap, tr("These two states have no distance.")};
    return {text, Cell::Mark::Computed, text};
}

void DistanceGridModel::enter(QPoint topLeft, const CellTexts& texts) {
    requireTable();
    requireFit(topLeft, texts, columnCount(), rowCount());
    std::map<Pair, double> entered;
    forEachText(topLeft, texts, [&](QPoint at, const std::string& text) {
        if (text.empty() || at.x() == at.y())
            return;
        const double distance = parseDistance(text);
        if (entered.emplace(orderedPair(at.x(), at.y()), distance).first->second != distance)
            refuseEntry(tr("A distance is the same both ways, and this differs from its mirror image."));
    });
    source_.document().modify<Type>(source_.subject()->index, tr("Set distances"), [&](Type& type) {
        for (Distance& distance : type.metric.distances)
            if (const auto pair = pairOf(distance); pair && entered.contains(*pair))
                distance.distance = entered[*pair];
        for (const auto& [pair, distance] : entered)
            if (!listed_.contains(pair) && distance != type.metric.otherwise)
                type.metric.distances.push_back({type_->literal(pair.first), type_->literal(pair.second), distance});
    });
}

void DistanceGridModel::clear(const QRect& range) {
    requireTable();
    source_.document().modify<Type>(source_.subject()->index, tr("Remove distances"), [&](Type& type) {
        std::erase_if(type.metric.distances, [&](const Distance& distance) {
            const auto pair = pairOf(distance);
            const QPoint at =
                pair ? QPoint(static_cast<int>(pair->first), static_cast<int>(pair->second)) : QPoint(-1, -1);
            return range.contains(at) || range.contains(at.transposed());
        });
    });
}

QString DistanceListModel::columnTitle(int column) const {
    return column == 0 ? tr("from") : column == 1 ? tr("to") : tr("distance");
}

Distance DistanceListModel::freshRow(const Type& type, std::size_t) const {
    const StateLiteral first = firstState(source().document().model(), type);
    return {first, first, 0};
}

Cell DistanceListModel::cellOf(const Distance& row, int column) const {
    return {toQt(column == 2 ? formatNumber(row.distance) : stateText(column == 0 ? row.a : row.b, Spelling::Cell))};
}

void DistanceListModel::setCell(const Type& type, Distance& row, int column, const std::string& text) const {
    if (column == 2) {
        row.distance = parseDistance(text);
        return;
    }
    (column == 0 ? row.a : row.b) = parseState(text, type.variables.size());
}

} // namespace nos::ui
