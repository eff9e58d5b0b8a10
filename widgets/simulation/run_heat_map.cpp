#include "widgets/simulation/run_heat_map.h"

#include "core/runs/band.h"
#include "widgets/charts/atom_spans.h"
#include "widgets/charts/lanes.h"
#include "widgets/common/text.h"

#include <QCoreApplication>

#include <algorithm>
#include <cmath>

namespace nos::ui {
namespace {

class HeatMapper {
    Q_DECLARE_TR_FUNCTIONS(HeatMapper)

public:
    HeatMapper(const Run& run, const Result& result, const std::vector<SystemId>& rows, Budget budget)
        : run_(run), bands_(run.network(), result), budget_(std::move(budget)) {
        // More than a screen can show shares cells.
        constexpr std::size_t mostLines = 600;
        constexpr std::size_t mostColumns = 2000;
        heat_.height = std::min(rows.size(), mostLines);
        heat_.width = std::min(run.length(), mostColumns);
        cells_.resize(heat_.width * heat_.height);
        for (const SystemId id : rows) {
            const NetworkSystem& system = run.network()->systems[id];
            sources_.push_back({id, &system, numericVariables(*system.type).front()});
            heat_.rowNames << toQt(system.name);
        }
    }

    Lane map() && {
        findMeansAndRange();
        for (std::uint32_t row = 0; row < sources_.size(); ++row, budget_.spend(run_.length()))
            addRow(row);
        heat_.cells = std::make_shared<const std::vector<HeatCell>>(std::move(cells_));
        return {.title = title(), .note = exitNote(), .content = std::move(heat_)};
    }

private:
    struct Source {
        SystemId id;
        const NetworkSystem* system;
        std::size_t variable;
    };

    double valueAt(const Source& source, std::size_t step) const {
        return run_.scalar(step, source.id, source.variable);
    }

    void findMeansAndRange() {
        const double first = valueAt(sources_.front(), 0);
        Span range{first, first};
        for (std::size_t step = 0; step < run_.length(); ++step, budget_.spend(sources_.size())) {
            double sum = 0;
            for (const Source& source : sources_) {
                const double value = valueAt(source, step);
                sum += value;
                range = range.joinedWith({value, value});
            }
            means_.push_back(sum / sources_.size());
        }
        // Where nothing ever changes, the scale is that of the values that there could be.
        if (const Source& source = sources_.front(); range.length() == 0)
            range = rangeOf(source.system->type->variables()[source.variable].values);
        if (run_.hasTrueValues())
            range = roundedOutwards(range, 0);
        heat_.range = range.length() > 0 ? range : range.widenedBy(1);
    }

    void addRow(std::uint32_t row) {
        const Source& source = sources_[row];
        const std::optional<GoalId> goal = source.system->goal;
        const std::vector<BandStep> band = goal ? bands_.along(run_, *goal) : std::vector<BandStep>();
        const bool leaves = !band.empty() && !band.back().isOnTrack;
        if (leaves)
            heat_.exits.push_back({row, band.size() - 1});
        const std::size_t line = row * heat_.height / sources_.size();
        for (std::size_t step = 0; step < run_.length(); ++step) {
            const double value = valueAt(source, step);
            const bool isOutside = leaves && step + 1 >= band.size();
            const bool isInside = !isOutside && step < band.size();
            const double distance = isInside ? band[step].gap : std::abs(value - means_[step]);
            // Each of the three kinds has its own unit interval, within which the distance decides.
            const double concern = (isOutside ? 3 : isInside ? 2 : 1) - 1 / (1 + distance / heat_.range.length());
            cells_[line * heat_.width + step * heat_.width / run_.length()].keepWorse(
                {static_cast<float>(value), static_cast<float>(concern), row});
        }
    }

    QString title() const {
        constexpr qsizetype mostNames = 3;
        QStringList names;
        for (const Source& source : sources_) {
            const QString name = toQt(source.system->type->variables()[source.variable].name);
            if (names.size() <= mostNames && !names.contains(name))
                names << name;
        }
        return tr("%1 systems: %2")
            .arg(countText(sources_.size()), names.size() > mostNames ? tr("first variables") : names.join(", "));
    }

    QString exitNote() const {
        if (heat_.exits.empty())
            return {};
        const HeatLane::Exit first = std::ranges::min(heat_.exits, {}, &HeatLane::Exit::step);
        const QString& name = heat_.rowNames[static_cast<qsizetype>(first.row)];
        return heat_.exits.size() == 1 ? tr("%1 leaves its band at step %2").arg(name, countText(first.step))
                                       : tr("%1 leave their bands, first %2 at step %3")
                                             .arg(countText(heat_.exits.size()), name, countText(first.step));
    }

    const Run& run_;
    Bands bands_;
    Budget budget_;
    std::vector<Source> sources_;
    std::vector<double> means_; ///< by step
    std::vector<HeatCell> cells_;
    HeatLane heat_;
};

} // namespace

std::vector<SystemId> heatMapRows(const Network& network) {
    std::vector<SystemId> plants;
    std::vector<SystemId> all;
    for (SystemId id = 0; id < network.systems.size(); ++id) {
        const auto isNumeric = [](const NamedDomain& variable) { return variable.values.isNumeric(); };
        if (std::ranges::none_of(network.systems[id].type->variables(), isNumeric))
            continue;
        all.push_back(id);
        if (network.systems[id].goal)
            plants.push_back(id);
    }
    constexpr std::size_t severalPlants = 3;
    return plants.size() >= severalPlants ? plants : all;
}

Lane heatLane(const Run& run, const Result& result, const std::vector<SystemId>& rows, Budget budget) {
    return HeatMapper(run, result, rows, std::move(budget)).map();
}

} // namespace nos::ui
