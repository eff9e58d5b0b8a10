#include "widgets/inspector/spec/spec_group.h"

#include "core/base/text.h"
#include "core/goals/plant_edits.h"
#include "core/rewriting/automaton_pattern.h"
#include "widgets/automaton/diagram_view.h"
#include "widgets/common/text.h"
#include "widgets/fields/pop_out.h"
#include "widgets/fields/segments.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/spec/automaton_editor.h"
#include "widgets/inspector/spec/band_panel.h"
#include "widgets/inspector/spec/form_editor.h"
#include "widgets/inspector/spec/goal_summary.h"
#include "widgets/inspector/spec/live_preview.h"
#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QLabel>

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

QString meaningOf(Objective objective) {
    switch (objective) {
    case Objective::Reach:
        return SpecGroup::tr("Follow it to its end, once.");
    case Objective::Always:
        return SpecGroup::tr("Keep to it for ever.");
    case Objective::Repeat:
        return SpecGroup::tr("Keep to it, and come to its end again and again.");
    case Objective::Settle:
        break;
    }
    return SpecGroup::tr("Keep to it, come to its end, and stay there.");
}

/// Beyond this a form is no plainer than its pattern.
bool isShort(const goals::Form& form) {
    constexpr std::size_t mostRows = 30;
    std::size_t rows = 0;
    for (const goals::Region& region : form.regions)
        rows += region.size();
    return rows <= mostRows;
}

} // namespace

SpecGroup::SpecGroup(Subject& subject)
    : Group(subject, "specification", tr("Goal")), preview_(new LivePreview(subject, this)),
      modes_(new Segments(tr("Kind of goal"))), form_(new FormEditor(subject, *preview_)),
      editor_(new AutomatonEditor(subject)), objectives_(new Segments(tr("Objective"))),
      summary_(new GoalSummary(subject)), band_(new BandPanel(subject, *preview_)), diagram_(new DiagramView),
      diagramCard_(new Card(diagram_)) {
    addModes();
    body()->addWidget(form_);
    addPattern();
    auto* editorPlace = new QVBoxLayout;
    body()->addLayout(editorPlace);
    editorPlace->addWidget(editor_);
    largeEditor_ = new PopOut(document(), tr("Specification"), editor_, editorPlace, this);
    addObjectives();
    body()->addWidget(summary_);
    accuracy_ = makeField(
        QStringLiteral("accuracy"), tr("Accuracy"), Syntax::Values,
        subject.bind<Controller>(
            tr("Set accuracy"), [](const Controller& controller) { return formatNumber(controller.accuracy); },
            [](Controller& controller, const std::string& text) { controller.accuracy = parseDistance(text); }));
    accuracy_->setToolTip(tr("How far the plant may be from what is asked, at each step. 0 is exactly on it."));
    addField(accuracy_, tr("Accuracy ±"));
    body()->addWidget(band_);
    diagram_->setObjectName(QStringLiteral("specDiagram"));
    diagram_->setAccessibleName(tr("Automaton of the pattern"));
    diagram_->setFixedHeight(previewHeight({}));
    body()->addWidget(diagramCard_);

    connect(preview_, &LivePreview::finished, this, &SpecGroup::takePreview);
    connect(form_, &FormEditor::draftChanged, this, &SpecGroup::load);
    connect(form_, &FormEditor::grew, this, &Group::grew);
    connect(band_, &BandPanel::portPicked, this, &SpecGroup::load);
    connect(summary_, &GoalSummary::settlingChosen, this, [this] { setMode(Mode::ReachAndStay); });
    connect(editor_, &AutomatonEditor::enlargeRequested, largeEditor_, &PopOut::toggle);
    connect(largeEditor_, &PopOut::finished, this, [this] {
        editor_->setVisible(mode_ == Mode::Automaton);
        emit grew();
    });
    connect(&editor_->canvas(), &AutomatonCanvas::selectionChanged, this, [this] { Group::showProblems(problems_); });
    connect(&document(), &Document::wasReset, this, [this] { shownControllers_.clear(); });
}

void SpecGroup::addModes() {
    modes_->add(QStringLiteral("goalStayBetween"), tr("Stay between"), tr("Be within bounds at every step"));
    modes_->add(QStringLiteral("goalReach"), tr("Reach"), tr("Get within bounds, once"));
    modes_->add(QStringLiteral("goalReachAndStay"), tr("Reach and stay"), tr("Get within bounds, and stay there"));
    modes_->breakLine();
    modes_->add(QStringLiteral("goalAvoid"), tr("Avoid"), tr("Never be within bounds"));
    modes_->add(QStringLiteral("specAsSchedule"), tr("Follow a schedule"), tr("Drag a value for each step on a chart"));
    modes_->add(QStringLiteral("goalVisitInTurn"), tr("Visit in turn"), tr("Reach one place after another"));
    modes_->breakLine();
    modes_->add(QStringLiteral("specAsPattern"), tr("Type a pattern"), tr("Any goal, as text"));
    modes_->add(QStringLiteral("specAsAutomaton"), tr("Draw an automaton"), tr("Any goal, as a drawing"));
    body()->addWidget(modes_);
    connect(modes_, &Segments::chosen, this, [this](int mode) { setMode(static_cast<Mode>(mode)); });
}

void SpecGroup::addPattern() {
    pattern_ = makeField(QStringLiteral("pattern"), tr("Pattern"), Syntax::Pattern,
                         {tr("Edit specification"), [this] { return patternText_; },
                          [this](const std::string& text) { typePattern(text); }, true});
    pattern_->setToolTip(plainToolTip(tr("The plant's states, step by step, from the initial one: 19, 20, 21\n"
                                         "A state: 19, off, <3, 4>     From 4 to 7: [4..7]     Any state: .\n"
                                         "A condition: [x > 3]     On any system: [queue.n <= 2]\n"
                                         "Either: a | b     Repeats: a* a+ a? a{6} a{2,5}     Groups: (a b)+")));
    addField(pattern_);
    conversion_ = addRemark();
    keepPattern_ = makeLink("keepPattern", tr("Keep the pattern instead"), [this] {
        subject().modify<Controller>(tr("Replace automaton by pattern"),
                                     [this](Controller& controller) { controller.spec = patternText_.value_or(""); });
    });
    body()->addWidget(keepPattern_);
}

void SpecGroup::addObjectives() {
    objectives_->add(QStringLiteral("objectiveReach"), tr("Reach"), meaningOf(Objective::Reach));
    objectives_->add(QStringLiteral("objectiveAlways"), tr("Always"), meaningOf(Objective::Always));
    objectives_->add(QStringLiteral("objectiveRepeat"), tr("Repeat"), meaningOf(Objective::Repeat));
    objectives_->add(QStringLiteral("objectiveSettle"), tr("Settle"), meaningOf(Objective::Settle));
    body()->addWidget(objectives_);
    objectiveMeaning_ = addRemark();
    connect(objectives_, &Segments::chosen, this, [this](int index) {
        document().commitPendingEdits();
        subject().modify<Controller>(
            tr("Set objective"), [&](Controller& controller) { controller.objective = static_cast<Objective>(index); });
    });
}

bool SpecGroup::owns(const Place& place) const {
    return place.section == Section::Controller && isOneOf(place.field, {"spec", "objective", "accuracy"});
}

bool SpecGroup::isBusy() const {
    return preview_->isBusy();
}

std::optional<goals::Form::Kind> SpecGroup::formOf(Mode mode) {
    if (mode == Mode::VisitInTurn)
        return goals::Form::Kind::VisitInTurn;
    return mode <= Mode::Avoid ? std::optional(static_cast<goals::Form::Kind>(mode)) : std::nullopt;
}

const Automaton* SpecGroup::drawn() const {
    return shown_.spec ? std::get_if<Automaton>(&*shown_.spec) : nullptr;
}

std::optional<Spec> SpecGroup::commonSpec() const {
    const Spec& first = subject().first<Controller>()->spec;
    const auto isAlike = [&](std::size_t index) {
        return isSameButForLayout(subject().model().controllers[index].spec, first);
    };
    return std::ranges::all_of(subject().indices(), isAlike) ? std::optional(first) : std::nullopt;
}

void SpecGroup::load() {
    if (!subject().first<Controller>())
        return;
    const Shown before =
        std::exchange(shown_, {commonSpec(), subject().common<Controller>(&Controller::objective), subject().plant()});
    if (!shown_.spec)
        patternText_.reset();
    else if (shown_.spec != before.spec)
        patternText_ = drawn() ? patternOf(*drawn()).value_or("") : std::get<std::string>(*shown_.spec);

    const bool isOtherSelection = std::exchange(shownControllers_, subject().indices()) != subject().indices();
    if (isOtherSelection) {
        if (shown_.spec != before.spec)
            preview_->forgetAutomaton();
        editor_->startAfresh();
        form_->startAfresh();
        band_->startAfresh();
    }
    followGoal(isOtherSelection, isOtherSelection || shown_ != before);
    std::vector<std::string> others = form_->namedSystems();
    others.push_back(band_->wantedPort().value_or(Port()).system);
    preview_->ask(shown_.spec,
                  {band_->wantedVariable(), subject().common<Controller>(&Controller::accuracy).value_or(0)}, others);
    display();
}

/// A goal is first shown in the plainest editor that it fits. After that, the editor is only left if it fits no more.
void SpecGroup::followGoal(bool isOtherSelection, bool isOtherGoal) {
    const goals::Parts plant = subject().plantParts();
    const auto schedule = patternText_ ? readSchedule(*patternText_, plant) : std::nullopt;
    const auto formUnder = [&](std::optional<Objective> objective) {
        const auto read =
            patternText_ && objective && !drawn() ? readForm(*patternText_, *objective, plant) : std::nullopt;
        return read && isShort(*read) ? read : std::nullopt;
    };
    const std::optional<goals::Form> form = formUnder(shown_.objective);
    for (const Objective other : {Objective::Reach, Objective::Always, Objective::Repeat})
        if (const auto alike = isOtherGoal && !form ? formUnder(other) : std::nullopt)
            form_->borrowFrom(*alike);
    band_->follow(schedule);
    form_->follow(form, isOtherGoal);
    const bool fitsStill = mode_ >= Mode::Pattern || (mode_ == Mode::Schedule && schedule);
    if (!isOtherGoal || (!isOtherSelection && fitsStill))
        return;
    const Mode before = std::exchange(mode_, Mode::Pattern);
    // The field that is being typed in must stay in sight.
    if (pattern_->hasWritten())
        return;
    if (drawn())
        mode_ = Mode::Automaton;
    else if (form)
        mode_ = form_->kind() == formOf(Mode::VisitInTurn) ? Mode::VisitInTurn : static_cast<Mode>(form_->kind());
    else if (schedule && shown_.objective == (schedule->holdsLast ? Objective::Always : Objective::Reach))
        mode_ = Mode::Schedule;
    else if (patternText_ && trimmed(*patternText_).empty())
        mode_ = formOf(before) && !isOtherSelection ? before : Mode::StayBetween;
}

void SpecGroup::takePreview(bool hasOtherAutomaton) {
    const SpecPreview& preview = preview_->preview();
    if (!drawn() && hasOtherAutomaton)
        editor_->canvas().clear();
    // A pattern is wrong for moments while it is typed, and the page should not jump at each.
    if (preview.isValid)
        diagram_->setFixedHeight(previewHeight(preview.diagram));
    diagram_->setDiagram(preview.diagram);
    if (subject().first<Controller>())
        display();
}

QString SpecGroup::previewPlaceholder() const {
    if (shown_.plant.empty())
        return subject().sharesPlant() ? tr("Name a system, or choose an input to drive.")
                                       : tr("The plants are of different types.");
    if (!shown_.spec)
        return tr("The controllers have different specifications.");
    return preview_->preview().isValid ? tr("The automaton is too large to draw.")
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
    return preview_->preview().isValid ? tr("The automaton is too large to write as a pattern.")
                                       : tr("The pattern appears once the automaton is right.");
}

void SpecGroup::display() {
    const SpecPreview& preview = preview_->preview();
    const bool isSchedule = mode_ == Mode::Schedule;
    const bool showsPattern = isSchedule || mode_ == Mode::Pattern;
    modes_->setCurrent(static_cast<int>(mode_));
    form_->setVisible(formOf(mode_).has_value());
    if (formOf(mode_))
        form_->display();
    pattern_->setVisible(showsPattern);
    pattern_->setHint(drawn() ? tr("Type to replace the automaton") : tr("19, 20, 21+"));
    pattern_->setVocabulary(subject().goalVocabulary());
    conversion_->setVisible(drawn() && showsPattern);
    conversion_->setText(conversionRemark());
    keepPattern_->setVisible(drawn() && mode_ == Mode::Pattern && patternText_ != "");

    editor_->setVisible(mode_ == Mode::Automaton || largeEditor_->isVisible());
    // While a pattern is being worked out, the drawing stays as it is.
    if (!editor_->isHidden() && (drawn() || !isBusy()))
        editor_->display(drawn() ? *drawn() : preview.automaton.value_or(Automaton()), canvasPlaceholder());

    objectives_->setVisible(mode_ >= Mode::Pattern);
    objectives_->setCurrent(shown_.objective ? static_cast<int>(*shown_.objective) : -1);
    objectiveMeaning_->setVisible(mode_ >= Mode::Pattern && shown_.objective);
    objectiveMeaning_->setText(meaningOf(shown_.objective.value_or(Objective::Reach)));
    summary_->display(drawn() && patternText_ != "" ? Spec(*patternText_) : shown_.spec, preview.brokenStart,
                      mode_ == Mode::StayBetween && form_->showsGoal());
    // The chart is the editor of a schedule, and only a picture of any other goal.
    if (QWidget* next = isSchedule ? summary_ : diagramCard_; body()->indexOf(band_) + 1 != body()->indexOf(next)) {
        body()->removeWidget(band_);
        body()->insertWidget(body()->indexOf(next), band_);
        emit grew();
    }
    band_->setVisible(shown_.spec || isSchedule);
    band_->display(isSchedule);
    diagramCard_->setVisible(mode_ == Mode::Pattern);
    diagram_->setPlaceholder(previewPlaceholder());
}

void SpecGroup::setMode(Mode mode) {
    document().commitPendingEdits();
    mode_ = mode;
    if (const auto kind = formOf(mode))
        form_->setKind(*kind);
    load();
    showProblems(std::vector(problems_));
}

TextField* SpecGroup::fieldAt(const Place& place) {
    if (place.field == "accuracy")
        return accuracy_;
    // Below a form the pattern is hidden, but not its note.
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

void SpecGroup::showWarningTexts(QStringList texts) {
    summary_->setWarnings(std::move(texts));
}

QWidget* SpecGroup::reveal(const Place& place) {
    if (place.field == "accuracy")
        return Group::reveal(place);
    if (formOf(mode_) && form_->showsGoal()) {
        unfold();
        return form_;
    }
    setMode(drawn() ? Mode::Automaton : Mode::Pattern);
    if (place.item && *place.item < editor_->canvas().drawing().automaton().transitions.size())
        editor_->canvas().select(*place.item);
    return Group::reveal(place);
}

void SpecGroup::hideEvent(QHideEvent*) {
    if (largeEditor_->isVisible() && !applies())
        largeEditor_->close();
}

void SpecGroup::typePattern(const std::string& pattern) {
    // What is half typed is written too, and must not decide what the bare names in the whole text mean.
    const Indices& indices = subject().indices();
    if (!pattern_->hasWritten() || typedOver_.size() != indices.size()) {
        typedOver_.clear();
        for (const std::size_t index : indices) {
            const Controller& controller = subject().model().controllers[index];
            typedOver_.push_back({.spec = controller.spec, .plant = controller.plant});
        }
    }
    const goals::Catalogue catalogue = catalogueOf(document());
    auto original = typedOver_.begin();
    subject().modify<Controller>({}, [&](Controller& controller) {
        controller.spec = original->spec;
        controller.plant = original++->plant;
        setSpecification(controller, pattern, catalogue);
    });
}

} // namespace nos::ui
