#include "widgets/tables/parameters/parameter_model.h"

#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/document/edits.h"
#include "widgets/edits/own_values.h"
#include "widgets/fields/value_text.h"
#include "widgets/tables/table_source.h"

#include <algorithm>
#include <numeric>

namespace nos::ui {

namespace {

[[noreturn]] void refuseName(const CellTexts& texts, std::size_t row, std::size_t column, const QString& cause) {
    refuseCell(texts, row, column, std::runtime_error(toStd(cause)));
}

std::size_t widthOf(const CellTexts& texts) {
    std::size_t width = 0;
    for (const std::vector<std::string>& row : texts)
        width = std::max(width, row.size());
    return width;
}

} // namespace

ParameterModel::ParameterModel(TableSource& source, QObject* parent) : SheetModel(parent), source_(source) {
    connect(&source.document(), &Document::changed, this, &ParameterModel::follow);
    connect(&source.document(), &Document::aboutToReset, this, [this] { typeName_.reset(); });
}

void ParameterModel::follow(const Change& change) {
    if (change.section != Section::System || change.isMoveOnly)
        return;
    isBehind_ = true;
    const auto staysInOrOut = [&](std::size_t index) {
        return (source_.document().model().systems[index].type == *typeName_) == rowOf(index).has_value();
    };
    if (typeName_ && (change.kind != Change::Kind::Replaced || !std::ranges::all_of(change.indices, staysInOrOut)))
        typeName_.reset();
}

QSize ParameterModel::reload() {
    isBehind_ = false;
    const Type* type = source_.type();
    parameters_ = type ? type->parameters : std::vector<NamedValue>();
    if (parameters_.empty())
        return {0, 0};
    if (std::exchange(typeName_, type->name) != type->name)
        systems_ = indicesWhere(source_.document().model().systems,
                                [&](const System& system) { return system.type == type->name; });
    defaults_.clear();
    for (const NamedValue& parameter : parameters_)
        defaults_.push_back({.text = toQt(valueText(parameter.value, Spelling::Cell)),
                             .mark = Cell::Mark::Computed,
                             .toolTip = tr("The default of the type"),
                             .entry = QString()});
    return {static_cast<int>(std::min<std::size_t>(parameters_.size(), mostColumns)),
            static_cast<int>(systems_.size())};
}

std::optional<int> ParameterModel::rowOf(std::size_t system) const {
    const auto found = std::ranges::lower_bound(systems_, system);
    return found != systems_.end() && *found == system ? std::optional(static_cast<int>(found - systems_.begin()))
                                                       : std::nullopt;
}

const System* ParameterModel::systemAt(int row) const {
    const std::vector<System>& systems = source_.document().model().systems;
    return systems_[row] < systems.size() ? &systems[systems_[row]] : nullptr;
}

Cell ParameterModel::cell(int row, int column) const {
    const System* system = systemAt(row);
    const Value* own = system ? valueNamed(system->parameters, parameters_[column].name) : nullptr;
    if (!own)
        return defaults_[column];
    return {toQt(valueText(*own, Spelling::Cell)), Cell::Mark::Typed,
            tr("Its own value. Delete goes back to the default.")};
}

QString ParameterModel::columnTitle(int column) const {
    return toQt(parameters_[column].name);
}

QString ParameterModel::rowTitle(int row) const {
    const System* system = systemAt(row);
    return system ? toQt(system->name) : QString();
}

QString ParameterModel::footnote() const {
    return systems_.empty() ? tr("No system has this type yet.")
                            : tr("Defaults are in italics. A block from a spreadsheet may have the names of parameters "
                                 "above it, and those of systems to its left.");
}

std::optional<int> ParameterModel::columnNamed(const std::string& title) const {
    auto found = std::ranges::find(parameters_, title, &NamedValue::name);
    if (found == parameters_.end())
        found = std::ranges::find(parameters_, lowerCase(title),
                                  [](const NamedValue& parameter) { return lowerCase(parameter.name); });
    return found == parameters_.end() ? std::nullopt : std::optional(static_cast<int>(found - parameters_.begin()));
}

bool ParameterModel::startsWithSystems(QPoint topLeft, const CellTexts& texts, bool hasTitles) const {
    if (hasTitles && columnNamed(texts[0][0]))
        return false;
    if (hasTitles && texts[0][0].empty())
        return true;
    // Systems may be called 1, 2, 3. Those are values, unless there is a title over them or no room for them.
    const bool mayBeNumbers = hasTitles || std::ssize(texts[0]) > columnCount() - topLeft.x();
    return widthOf(texts) > 1 && std::ranges::any_of(texts, [&](const std::vector<std::string>& row) {
               return !row.empty() && (mayBeNumbers || !parseNumber(row[0])) &&
                      source_.document().find(Section::System, row[0]);
           });
}

std::vector<int> ParameterModel::titledColumns(const CellTexts& texts, std::size_t firstColumn) const {
    std::vector<std::string_view> known(parameters_.size());
    std::ranges::transform(parameters_, known.begin(),
                           [](const NamedValue& parameter) { return std::string_view(parameter.name); });
    std::vector<int> columns;
    for (std::size_t at = firstColumn; at < texts[0].size(); ++at) {
        const std::optional<int> column = columnNamed(texts[0][at]);
        if (!column)
            refuseName(texts, 0, at,
                       tr("%1 has no such parameter.").arg(toQt(*typeName_)) + toQt(suggestion(texts[0][at], known)));
        if (std::ranges::count(columns, *column) > 0)
            refuseName(texts, 0, at, tr("This parameter has a column already."));
        columns.push_back(*column);
    }
    requireFit({}, texts, static_cast<int>(texts[0].size()));
    return columns;
}

std::vector<std::optional<int>> ParameterModel::namedRows(const CellTexts& texts, std::size_t firstRow) const {
    std::vector<std::optional<int>> rows(texts.size() - firstRow);
    std::vector<bool> isTaken(systems_.size());
    for (std::size_t at = firstRow; at < texts.size(); ++at) {
        if (texts[at].empty())
            continue;
        const auto system = source_.document().find(Section::System, texts[at][0]);
        if (!system)
            refuseName(texts, at, 0, tr("There is no system of this name."));
        const std::optional<int> row = rows[at - firstRow] = rowOf(*system);
        if (!row)
            refuseName(texts, at, 0, tr("This system is not of the type %1.").arg(toQt(*typeName_)));
        if (isTaken[*row])
            refuseName(texts, at, 0, tr("This system has a row already."));
        isTaken[*row] = true;
    }
    return rows;
}

void ParameterModel::write(QPoint topLeft, const CellTexts& texts, bool hasTitles, bool hasNames) {
    const int firstRow = hasTitles ? 1 : 0;
    const int firstColumn = hasNames ? 1 : 0;
    std::vector<int> columns = hasTitles ? titledColumns(texts, firstColumn) : std::vector<int>();
    std::vector<std::optional<int>> rows = hasNames ? namedRows(texts, firstRow) : std::vector<std::optional<int>>();
    if (!hasTitles) {
        requireFit({topLeft.x() - firstColumn, 0}, texts, columnCount());
        columns.resize(widthOf(texts) - firstColumn);
        std::iota(columns.begin(), columns.end(), topLeft.x());
    }
    if (!hasNames) {
        requireFit({0, topLeft.y() - firstRow}, texts, mostColumns, rowCount());
        rows.resize(texts.size() - firstRow);
        std::iota(rows.begin(), rows.end(), topLeft.y());
    }

    Indices indices;
    std::vector<System> systems;
    for (std::size_t row = firstRow; row < texts.size(); ++row) {
        const std::optional<int> target = rows[row - firstRow];
        if (!target)
            continue;
        indices.push_back(systems_[*target]);
        System& system = systems.emplace_back(*systemAt(*target));
        for (std::size_t column = firstColumn; column < columns.size() + firstColumn; ++column) {
            const NamedValue& parameter = parameters_[columns[column - firstColumn]];
            const std::string_view text = column < texts[row].size() ? std::string_view(texts[row][column]) : "";
            try {
                setNamedValue(system.parameters, parameter.name, parseOwnValue(text, *source_.type(), parameter));
            } catch (const std::runtime_error& error) {
                refuseCell(texts, row, column, error);
            }
        }
    }
    source_.document().replace(std::move(indices), std::move(systems), tr("Set parameters"));
}

void ParameterModel::enter(QPoint topLeft, const CellTexts& texts) {
    write(topLeft, texts, false, false);
}

void ParameterModel::paste(QPoint topLeft, const CellTexts& texts) {
    const bool hasTitles = texts.size() > 1 && std::ranges::any_of(texts[0], [&](const std::string& title) {
                               return columnNamed(title).has_value();
                           });
    write(topLeft, texts, hasTitles, startsWithSystems(topLeft, texts, hasTitles));
}

void ParameterModel::clear(const QRect& range) {
    const Indices systems(systems_.begin() + range.top(), systems_.begin() + range.bottom() + 1);
    source_.document().modify<System>(systems, tr("Reset to default"), [&](System& system) {
        for (int column = range.left(); column <= range.right(); ++column)
            setNamedValue(system.parameters, parameters_[column].name, {});
    });
}

} // namespace nos::ui
