#include "widgets/inspector/groups/cell_settings.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "core/network/system_type.h"
#include "widgets/charts/axis.h"
#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/fields/domain_values.h"
#include "widgets/fields/note.h"
#include "widgets/fields/range_text.h"
#include "widgets/fields/segments.h"
#include "widgets/inspector/group.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QLabel>

namespace nos::ui {

namespace {

/// With the parameters of the first selected system, if there is one.
DomainValues shownValues(const Subject& subject, const Variable& variable) {
    return workedOut(variable.values, subject.model(), *subject.type(), subject.first<System>());
}

/// 0 if it cannot be told.
double valueCount(const DomainValues& values) {
    if (const auto* real = std::get_if<RealRange>(&values))
        return real->cells ? real->cells->number : 0;
    if (const auto* range = std::get_if<Range>(&values))
        return range->hasFormulas() || range->step.number <= 0 ? 0 : std::max(range->count(), 0.0);
    return static_cast<double>(std::get<std::vector<Value>>(values).size());
}

} // namespace

CellSettings::CellSettings(Subject& subject, std::size_t variable, const FieldMaker& makeField)
    : subject_(subject), variable_(variable), width_(wrapping(mutedLabel())),
      edges_(new Segments(tr("Edge of variable %1").arg(variable + 1))) {
    TextField* cells = makeField(QStringLiteral("variableCells"), tr("Cells of variable %1"),
                                 bindingFor(
                                     tr("Set cells"), [](const RealRange& real) { return real.cells.value_or(0); },
                                     [](RealRange& real, Quantity count) { real.cells = std::move(count); }));
    cells->setToolTip(tr("The range is cut into this many equal cells. Finer ones win more often, and take longer."));
    TextField* error = makeField(QStringLiteral("variableError"), tr("Sensor error of variable %1"),
                                 bindingFor(tr("Set sensor error"), &RealRange::error,
                                            [](RealRange& real, Quantity most) { real.error = std::move(most); }));
    error->setToolTip(tr("How far each measurement may be off. Goals are about the true value."));
    cells->setFixedWidth(78);
    width_->setFont(theme::scaledFont(0.92));
    edges_->add(QStringLiteral("edgeLeave%1").arg(variable), tr("Leaves"),
                tr("It may leave its range, and a controller that lets it loses"));
    edges_->add(QStringLiteral("edgeStop%1").arg(variable), tr("Stops"),
                tr("It is held at the end, as an empty tank is"));
    edges_->add(QStringLiteral("edgeWrap%1").arg(variable), tr("Wraps"),
                tr("It comes in at the other end, as an angle does"));
    connect(edges_, &Segments::chosen, this, [this](int index) {
        subject_.document().commitPendingEdits();
        if (range())
            subject_.modify<Type>(tr("Set edge"), [&](Type& type) {
                std::get<RealRange>(type.variables[variable_].values).edge = static_cast<RangeEdge>(index);
            });
    });

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 0, 0, 6);
    layout->setSpacing(3);
    layout->addWidget(makeLine({lineLabel(tr("Cells")), cells, width_}, 2));
    layout->addWidget(makeLine({lineLabel(tr("Sensor ±")), error}, 1));
    layout->addWidget(new Note({cells, error}));
    layout->addWidget(makeLine({lineLabel(tr("At its ends")), edges_}, 1));
}

void CellSettings::load() {
    setVisible(range() != nullptr);
    if (!range())
        return;
    edges_->setCurrent(static_cast<int>(range()->edge));
    const std::optional<Axis> axis =
        resolveRange(*range(), subject_.model(), *subject_.type(), subject_.first<System>());
    width_->setText(axis ? tr("each %1 wide").arg(axis->width(), 0, 'g', 4) : QString());
}

const RealRange* CellSettings::range() const {
    const Type* type = subject_.type();
    return type && variable_ < type->variables.size() ? std::get_if<RealRange>(&type->variables[variable_].values)
                                                      : nullptr;
}

Binding CellSettings::bindingFor(const QString& undoText, std::function<Quantity(const RealRange&)> get,
                                 std::function<void(RealRange&, Quantity)> set) {
    const auto read = [this, get = std::move(get)] { return range() ? quantityText(get(*range())) : std::string(); };
    const auto write = [this, set = std::move(set)](const std::string& text) {
        if (!range())
            return;
        const std::optional<Quantity> quantity = trimmed(text).empty() ? Quantity(0) : quantityIn(text);
        if (!quantity)
            throw TextError(toStd(tr("Type a number, or a formula of parameters and constants.")), {0, text.size()});
        // Only what is typed here is judged here.
        RealRange alone;
        set(alone, *quantity);
        requireSense(alone, text);
        subject_.modify<Type>(
            {}, [&](Type& type) { set(std::get<RealRange>(type.variables[variable_].values), *quantity); });
    };
    return {undoText, read, write};
}

QString cellCountText(const Subject& subject) {
    constexpr double mostExact = 1e15;
    const std::vector<Variable>& variables = subject.type()->variables;
    if (std::ranges::none_of(variables, isRealSlot))
        return {};
    double count = 1;
    for (const Variable& variable : variables)
        count *= valueCount(shownValues(subject, variable));
    if (count < 1)
        return {};
    return CellSettings::tr("%1 cells in all")
        .arg(count < mostExact ? countText(static_cast<std::uint64_t>(count)) : numberText(count));
}

} // namespace nos::ui
