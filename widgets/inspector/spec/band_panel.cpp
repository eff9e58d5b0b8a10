#include "widgets/inspector/spec/band_panel.h"

#include "core/goals/plant_edits.h"
#include "widgets/common/text.h"
#include "widgets/fields/flat_buttons.h"
#include "widgets/fields/note.h"
#include "widgets/fields/pick_button.h"
#include "widgets/inspector/group.h"
#include "widgets/inspector/spec/band_chart.h"
#include "widgets/inspector/spec/goal_ports.h"
#include "widgets/inspector/spec/live_preview.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QToolButton>

namespace nos::ui {

BandPanel::BandPanel(Subject& subject, const LivePreview& preview)
    : subject_(subject), preview_(preview), portLabel_(lineLabel({})),
      port_(new PickButton(tr("Port on the chart"), [this](Choices& choices) { listPorts(choices); })),
      portLine_(makeLine({portLabel_, port_}, 1)), chart_(new BandChart),
      holdsLast_(new QCheckBox(tr("Stay at the last value"))), remark_(wrapping(mutedLabel())),
      start_(makeLinkButton()) {
    port_->setObjectName(QStringLiteral("chartVariable"));
    holdsLast_->setObjectName(QStringLiteral("holdLast"));
    remark_->setFont(theme::scaledFont(0.92));
    start_->setObjectName(QStringLiteral("startSchedule"));
    start_->setText(tr("Replace it by a schedule"));
    QToolButton* fewer = makeIconButton("remove", tr("Remove step"));
    QToolButton* more = makeIconButton("add", tr("Add step"));
    tools_ = makeLine({holdsLast_, mutedLabel(tr("Steps")), fewer, more}, 0);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    for (QWidget* widget : std::initializer_list<QWidget*>{portLine_, chart_, tools_, remark_, start_})
        layout->addWidget(widget);

    connect(chart_, &BandChart::scheduleEdited, this, [this](const goals::Schedule& edited) { setSchedule(edited); });
    connect(chart_, &BandChart::gestureEnded, &subject.document(), &Document::endMerging);
    connect(fewer, &QToolButton::clicked, chart_, &BandChart::removeStep);
    connect(more, &QToolButton::clicked, chart_, &BandChart::insertStep);
    connect(start_, &QAbstractButton::clicked, this, &BandPanel::startSchedule);
    connect(holdsLast_, &QCheckBox::clicked, this, [this](bool isOn) {
        if (schedule_)
            setSchedule({schedule_->port, schedule_->values, isOn}, isOn ? Objective::Always : Objective::Reach);
        subject_.document().endMerging();
    });
}

void BandPanel::follow(std::optional<goals::Schedule> schedule) {
    if (schedule && schedule != schedule_)
        picked_.reset();
    schedule_ = std::move(schedule);
}

std::optional<Port> BandPanel::wantedPort() const {
    return picked_ ? picked_ : schedule_ ? std::optional(schedule_->port) : std::nullopt;
}

std::optional<std::size_t> BandPanel::wantedVariable() const {
    const auto variables = variablesOf(subject_.plantParts());
    const auto found = std::ranges::find(variables, wantedPort().value_or(Port()), &goals::PlantVariable::port);
    return found == variables.end() ? std::nullopt : std::optional<std::size_t>(found - variables.begin());
}

Port BandPanel::shownPort() const {
    if (const auto wanted = wantedPort(); wanted && (isForSchedule_ || wantedVariable()))
        return *wanted;
    const auto variables = variablesOf(subject_.plantParts());
    return variables.empty() ? Port() : variables[variable_ < variables.size() ? variable_ : 0].port;
}

void BandPanel::display(bool isForSchedule) {
    isForSchedule_ = isForSchedule;
    const SpecBand& band = preview_.preview().band;
    if (!band.steps.empty())
        variable_ = band.variable;
    const auto variables = variablesOf(subject_.plantParts());
    const Port port = shownPort();
    const Domain* domain = preview_.valuesOf(port).domain;
    const bool hasBand = band.variable < variables.size() && variables[band.variable].port == port;

    portLine_->setVisible(isForSchedule || variables.size() > 1);
    setLineLabel(portLabel_, isForSchedule ? tr("Schedule of") : tr("Band of"));
    port_->setCurrent(port.name.empty() ? tr("Choose a port") : toQt(port.text()));
    chart_->setVisible(isForSchedule ? showsSchedule() : !variables.empty());
    chart_->setFixedHeight(isForSchedule ? 160 : 112);
    chart_->setBand(domain ? *domain : Domain(), hasBand ? band : SpecBand());
    chart_->setSchedule(showsSchedule() ? schedule_ : std::nullopt);
    tools_->setVisible(isForSchedule && showsSchedule());
    holdsLast_->setChecked(schedule_ && schedule_->holdsLast &&
                           subject_.first<Controller>()->objective != Objective::Reach);
    remark_->setVisible(isForSchedule && !showsSchedule());
    // Only a whole state can be a point, and no cell meets an equation.
    const bool canStart = !domain || !domain->axis() || (variables.size() == 1 && variables[0].port == port);
    remark_->setText(canStart ? tr("A schedule gives this port a value for each step. The goal is something else.")
                              : tr("A real variable follows a schedule only if it is the whole plant. Type a pattern "
                                   "with a band for each step instead."));
    start_->setVisible(isForSchedule && !showsSchedule() && canStart);
    start_->setEnabled(domain != nullptr);
}

void BandPanel::listPorts(Choices& choices) {
    const auto pick = [this](const Port& port) {
        picked_ = port;
        emit portPicked();
    };
    if (isForSchedule_)
        return offerGoalPorts(choices, subject_, pick);
    for (const goals::PlantVariable& variable : variablesOf(subject_.plantParts()))
        choices.offer({.text = toQt(variable.port.text()), .pick = [pick, port = variable.port] { pick(port); }});
}

void BandPanel::setSchedule(const goals::Schedule& schedule, std::optional<Objective> objective) {
    subject_.document().commitPendingEdits();
    const goals::Catalogue catalogue = catalogueOf(subject_.document());
    const auto change = [&](Controller& controller) {
        goals::setSchedule(controller, schedule, catalogue);
        controller.objective = objective.value_or(controller.objective);
    };
    subject_.modify<Controller>(tr("Edit schedule"), change, QStringLiteral("schedule"));
}

void BandPanel::startSchedule() {
    constexpr std::size_t steps = 6;
    const Port port = shownPort();
    const auto [domain, initial] = preview_.valuesOf(port);
    if (!domain)
        return;
    const bool goesOn = subject_.first<Controller>()->objective != Objective::Reach;
    Value first = domain->at(initial);
    const Axis* axis = domain->axis();
    subject_.document().commitPendingEdits();
    {
        const Transaction transaction(subject_.document(), tr("Edit schedule"));
        if (axis) {
            // No cell lies on a point, so a schedule of a real variable needs some accuracy.
            const double step = tickStep({0, axis->width()}, 1);
            const double least = tickStep({0, 2 * axis->width() + axis->error}, 1);
            first = std::clamp(withoutNoise(std::round(domain->number(initial) / step) * step), axis->low, axis->high);
            subject_.modify<Controller>({}, [&](Controller& controller) {
                controller.accuracy = controller.accuracy > 0 ? controller.accuracy : least;
            });
        }
        setSchedule({port, std::vector(steps, first), goesOn}, goesOn ? Objective::Always : Objective::Reach);
    }
    subject_.document().endMerging();
}

} // namespace nos::ui
