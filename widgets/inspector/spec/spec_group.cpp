#include "widgets/inspector/spec/spec_group.h"

#include "widgets/automaton/diagram_view.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/edits/automaton_pattern.h"
#include "widgets/fields/domain_values.h"
#include "widgets/fields/flat_buttons.h"
#include "widgets/fields/pick_button.h"
#include "widgets/fields/pop_out.h"
#include "widgets/fields/segments.h"
#include "widgets/inspector/spec/automaton_editor.h"
#include "widgets/inspector/spec/band_chart.h"
#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QToolButton>

namespace nos::ui {

namespace {

/// Frames a widget as the chart is framed.
class Card : public QWidget {
public:
    explicit Card(QWidget* content) {
        setLayout(new QVBoxLayout);
        layout()->setContentsMargins(3, 3, 3, 3);
        layout()->addWidget(content);
    }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        theme::drawRoundedBox(painter, rect(), theme::colour(theme::Role::Surface), theme::colour(theme::Role::Border));
    }
};

int previewHeight(const Diagram& diagram) {
    return diagram.states.size() > 12 ? 200 : diagram.states.size() > 4 ? 124 : 96;
}

} // namespace

SpecGroup::SpecGroup(Subject& subject)
    : Group(subject, "specification", tr("Specification")), modes_(new Segments(tr("Way to edit the specification"))),
      editor_(new AutomatonEditor(subject)),
      variableChoice_(
          new PickButton(tr("Variable on the chart"), [this](Choices& choices) { listVariables(choices); })),
      chart_(new BandChart), diagram_(new DiagramView) {
    modes_->add(QStringLiteral("specAsPattern"), tr("Pattern"), tr("Type it"));
    modes_->add(QStringLiteral("specAsAutomaton"), tr("Automaton"), tr("Draw it"));
    modes_->add(QStringLiteral("specAsSchedule"), tr("Schedule"), tr("Drag it on a chart"));
    body()->addWidget(modes_);
    pattern_ = makeField(QStringLiteral("pattern"), tr("Pattern"), Syntax::Pattern,
                         {tr("Edit specification"), [this] { return patternText_; },
                          [this](const std::string& text) { setPattern(text, {}); }, true});
    pattern_->setToolTip(plainToolTip(tr("The plant's states, step by step, from the initial one: 19, 20, 21\n"
                                         "A state: 19, off, <3, 4>     A condition: [x > 3]     Any state: .\n"
                                         "Either: a | b     Repeats: a* a+ a? a{6} a{2,5}     Groups: (a b)+")));
    addField(pattern_);
    conversion_ = addRemark();
    keepPattern_ = makeLink("keepPattern", tr("Keep the pattern instead"),
                            [this] { setPattern(patternText_.value_or(""), tr("Replace automaton by pattern")); });
    body()->addWidget(keepPattern_);
    auto* editorPlace = new QVBoxLayout;
    body()->addLayout(editorPlace);
    editorPlace->addWidget(editor_);
    largeEditor_ = new PopOut(document(), tr("Specification"), editor_, editorPlace, this);
    variableChoice_->setObjectName(QStringLiteral("chartVariable"));
    variableLine_ = addLine({lineLabel(tr("Band of")), variableChoice_}, 1);
    body()->addWidget(chart_);
    addScheduleTools();
    remark_ = addRemark();
    startSchedule_ = makeLink("startSchedule", tr("Replace it by a schedule"), [this] { startSchedule(); });
    body()->addWidget(startSchedule_);
    diagram_->setObjectName(QStringLiteral("specDiagram"));
    diagram_->setAccessibleName(tr("Automaton of the pattern"));
    diagram_->setFixedHeight(previewHeight({}));
    diagramCard_ = new Card(diagram_);
    body()->addWidget(diagramCard_);

    connect(modes_, &Segments::chosen, this, [this](int mode) { setMode(static_cast<Mode>(mode)); });
    connect(chart_, &BandChart::scheduleEdited, this, &SpecGroup::setSchedule);
    connect(chart_, &BandChart::gestureEnded, &document(), &Document::endMerging);
    connect(editor_, &AutomatonEditor::enlargeRequested, largeEditor_, &PopOut::toggle);
    connect(largeEditor_, &PopOut::finished, this, [this] {
        editor_->setVisible(mode_ == Mode::Automaton);
        emit grew();
    });
    connect(&editor_->canvas(), &AutomatonCanvas::selectionChanged, this, [this] { Group::showProblems(problems_); });
    connect(&document(), &Document::wasReset, this, [this] { shownControllers_.clear(); });
}

void SpecGroup::addScheduleTools() {
    holdsLast_ = new QCheckBox(tr("Stay at the last value"));
    holdsLast_->setObjectName(QStringLiteral("holdLast"));
    QToolButton* fewer = makeIconButton("remove", tr("Remove step"));
    QToolButton* more = makeIconButton("add", tr("Add step"));
    scheduleTools_ = addLine({holdsLast_, mutedLabel(tr("Steps")), fewer, more}, 0);
    connect(fewer, &QToolButton::clicked, chart_, &BandChart::removeStep);
    connect(more, &QToolButton::clicked, chart_, &BandChart::insertStep);
    connect(holdsLast_, &QCheckBox::clicked, this, [this](bool isOn) {
        if (schedule_)
            setSchedule({schedule_->values, isOn, schedule_->variable});
        document().endMerging();
    });
}

const Type* SpecGroup::plantType() const {
    return subject().plantType() ? &subject().model().types[*subject().plantType()] : nullptr;
}

const Automaton* SpecGroup::drawn() const {
    return request_.spec ? std::get_if<Automaton>(&*request_.spec) : nullptr;
}

std::optional<Spec> SpecGroup::commonSpec() const {
    const Spec& first = subject().first<Controller>()->spec;
    const auto isAlike = [&](std::size_t index) {
        return isSameButForLayout(subject().model().controllers[index].spec, first);
    };
    return std::ranges::all_of(subject().indices(), isAlike) ? std::optional(first) : std::nullopt;
}

void SpecGroup::load() {
    Request request{commonSpec(), subject().plantType(), subject().typesRevision()};
    const auto* automaton = request.spec ? std::get_if<Automaton>(&*request.spec) : nullptr;
    if (!request.spec)
        patternText_.reset();
    else if (request.spec != request_.spec)
        patternText_ = automaton ? patternOf(*automaton).value_or("") : std::get<std::string>(*request.spec);

    if (std::exchange(shownControllers_, subject().indices()) != shownControllers_) {
        if (request.spec != request_.spec)
            preview_.automaton.reset();
        if (request.type != request_.type)
            pickedVariable_.reset();
        editor_->startAfresh();
        if (automaton)
            mode_ = Mode::Automaton;
        else if (request.spec && mode_ == Mode::Automaton)
            mode_ = Mode::Pattern;
    }
    loadSchedule();
    request.band = {pickedVariable_, subject().common<Controller>(&Controller::accuracy).value_or(0)};
    if (request != request_)
        startPreview(std::move(request));
    display();
}

void SpecGroup::loadSchedule() {
    const Type* type = plantType();
    const std::size_t variables = type ? type->variables.size() : 0;
    if (variable_ >= variables) {
        variable_ = 0;
        pickedVariable_.reset();
    }
    schedule_ = type && patternText_ ? parseSchedule(*patternText_) : std::nullopt;
    if (!type || !schedule_ || (schedule_->variable.empty() && variables == 1))
        return;
    const auto named = std::ranges::find(type->variables, schedule_->variable, &Variable::name);
    if (named == type->variables.end())
        schedule_.reset();
    else
        pickedVariable_ = variable_ = static_cast<std::size_t>(named - type->variables.begin());
}

void SpecGroup::startPreview(Request request) {
    isTypeCurrent_ = isTypeCurrent_ && request.type == request_.type && request.typesRevision == request_.typesRevision;
    request_ = std::move(request);
    job_.start(
        [request = request_, type = isTypeCurrent_ ? preview_.type : nullptr,
         snapshot = isTypeCurrent_ || !request_.type ? std::nullopt : std::optional(document().snapshot())](
            const JobContext& context) mutable {
            std::vector<Problem> problems;
            if (snapshot)
                type = compileType(snapshot->model(), *request.type, problems, context.budget());
            return previewSpec(request.spec.value_or(Spec()), type, request.band, context.budget());
        },
        [this](SpecPreview preview) {
            if (!drawn() && preview.automaton != preview_.automaton)
                editor_->canvas().clear();
            preview_ = std::move(preview);
            isTypeCurrent_ = true;
            if (!preview_.band.steps.empty())
                variable_ = preview_.band.variable;
            const bool hasVariable = preview_.type && variable_ < preview_.type->variables().size();
            chart_->setBand(hasVariable ? preview_.type->variables()[variable_].values : Domain(), preview_.band);
            // A pattern is wrong for moments while it is typed, and the page should not jump at each.
            if (preview_.isValid)
                diagram_->setFixedHeight(previewHeight(preview_.diagram));
            diagram_->setDiagram(preview_.diagram);
            if (applies())
                display();
        });
}

QString SpecGroup::previewPlaceholder() const {
    if (!request_.type)
        return subject().indices().size() == 1 ? tr("Choose an input to drive first.")
                                               : tr("The plants are of different types.");
    if (!request_.spec)
        return tr("The controllers have different specifications.");
    return preview_.isValid ? tr("The automaton is too large to draw.")
                            : tr("The automaton appears once the pattern is right.");
}

QString SpecGroup::canvasPlaceholder() const {
    if (drawn() || (patternText_ && patternText_->empty()))
        return tr("Double-click to add the first state.");
    return tr("%1 Double-click to start a new one.").arg(previewPlaceholder());
}

QString SpecGroup::conversionRemark() const {
    if (patternText_ && !patternText_->empty())
        return tr("This says the same as the drawn automaton. An edit here replaces the drawing.");
    return preview_.isValid ? tr("The automaton is too large to write as a pattern.")
                            : tr("The pattern appears once the automaton is right.");
}

void SpecGroup::display() {
    const Type* type = plantType();
    const bool hasChart = type && !type->variables.empty();
    const bool isNumeric = hasChart && isNumber(firstValue(type->variables[variable_].values));
    const bool isSchedule = mode_ == Mode::Schedule;
    modes_->setCurrent(static_cast<int>(mode_));
    pattern_->setVisible(mode_ != Mode::Automaton);
    pattern_->setHint(drawn() ? tr("Type to replace the automaton") : tr("19, 20, 21+"));
    pattern_->setVocabulary(subject().vocabulary(Vocabulary::Scope::State));
    conversion_->setVisible(drawn() && mode_ != Mode::Automaton);
    conversion_->setText(conversionRemark());
    keepPattern_->setVisible(drawn() && mode_ == Mode::Pattern && patternText_ != "");

    editor_->setVisible(mode_ == Mode::Automaton || largeEditor_->isVisible());
    // While a pattern is being worked out, the drawing stays as it is.
    if (!editor_->isHidden() && (drawn() || !job_.isRunning()))
        editor_->display(drawn() ? *drawn() : preview_.automaton.value_or(Automaton()), canvasPlaceholder());

    variableLine_->setVisible(hasChart && type->variables.size() > 1 && !schedule_);
    variableChoice_->setCurrent(hasChart ? toQt(type->variables[variable_].name) : QString());
    chart_->setVisible(hasChart && (request_.spec || isSchedule));
    chart_->setFixedHeight(isSchedule ? 190 : 112);
    chart_->setSchedule(schedule_);
    scheduleTools_->setVisible(isSchedule && schedule_);
    holdsLast_->setChecked(schedule_ && schedule_->holdsLast);
    remark_->setVisible(isSchedule && !schedule_);
    remark_->setText(isNumeric
                         ? tr("A schedule is a row of numbers for one variable. This specification is something else.")
                         : tr("A schedule needs a plant with a variable whose values are numbers."));
    startSchedule_->setVisible(isSchedule && !schedule_ && isNumeric);
    diagramCard_->setVisible(mode_ == Mode::Pattern);
    diagram_->setPlaceholder(previewPlaceholder());
}

void SpecGroup::setMode(Mode mode) {
    document().commitPendingEdits();
    mode_ = mode;
    display();
    showProblems(std::vector(problems_));
}

TextField* SpecGroup::fieldAt(const Place& place) {
    if (!drawn())
        return mode_ == Mode::Automaton ? nullptr : pattern_;
    const bool isSelected = place.item && editor_->canvas().selected() == AutomatonCanvas::Item(*place.item);
    return isSelected && !editor_->isHidden() ? &editor_->textField() : nullptr;
}

void SpecGroup::showProblems(const std::vector<Problem>& problems) {
    problems_ = problems;
    editor_->canvas().setFaultyTransition(problems.empty() ? std::nullopt : problems[0].place.item);
    Group::showProblems(problems);
}

QWidget* SpecGroup::reveal(const Place& place) {
    setMode(drawn() ? Mode::Automaton : Mode::Pattern);
    if (place.item && *place.item < editor_->canvas().drawing().automaton().transitions.size())
        editor_->canvas().select(*place.item);
    return Group::reveal(place);
}

void SpecGroup::hideEvent(QHideEvent*) {
    if (largeEditor_->isVisible() && !applies())
        largeEditor_->close();
}

void SpecGroup::listVariables(Choices& choices) {
    const std::vector<Variable>& variables = plantType()->variables;
    for (std::size_t variable = 0; variable < variables.size(); ++variable)
        choices.offer({.text = toQt(variables[variable].name), .pick = [this, variable] {
                           pickedVariable_ = variable_ = variable;
                           refresh();
                       }});
}

void SpecGroup::setPattern(const std::string& pattern, const QString& text, const QString& mergeKey) {
    subject().modify<Controller>(
        text, [&](Controller& controller) { controller.spec = pattern; }, mergeKey);
}

void SpecGroup::setSchedule(const Schedule& schedule) {
    const std::string pattern = schedulePattern(schedule);
    document().commitPendingEdits();
    setPattern(pattern, tr("Edit schedule"), QStringLiteral("schedule"));
}

void SpecGroup::startSchedule() {
    constexpr std::size_t steps = 6;
    const Type& type = *plantType();
    Value start = firstValue(type.variables[variable_].values);
    const auto* states = std::get_if<std::vector<StateLiteral>>(&type.initial);
    if (states && !states->empty() && variable_ < states->front().size() && isNumber(states->front()[variable_]))
        start = states->front()[variable_];
    setSchedule({std::vector(steps, std::get<double>(start)),
                 subject().first<Controller>()->objective != Objective::Reach,
                 type.variables.size() == 1 ? std::string() : type.variables[variable_].name});
    document().endMerging();
}

} // namespace nos::ui
