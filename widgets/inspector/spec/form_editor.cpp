#include "widgets/inspector/spec/form_editor.h"

#include "core/base/text.h"
#include "core/goals/plant_edits.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/fields/flat_buttons.h"
#include "widgets/fields/note.h"
#include "widgets/fields/pick_button.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/group.h"
#include "widgets/inspector/spec/goal_ports.h"
#include "widgets/inspector/spec/live_preview.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QToolButton>

namespace nos::ui {

namespace {

using goals::Condition;
using FormKind = goals::Form::Kind;

/// The cells that are wide share the spare room alike, whatever they hold.
QWidget* lineOf(const std::vector<QWidget*>& cells, std::initializer_list<QWidget*> wide) {
    QWidget* line = makeLine(cells, cells.size());
    for (QWidget* cell : wide) {
        cell->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        static_cast<QBoxLayout*>(line->layout())->setStretchFactor(cell, 1);
    }
    return line;
}

QString alternativesText(const std::vector<std::string>& terms) {
    QStringList texts;
    for (const std::string& term : terms)
        texts += toQt(goals::termText(term));
    return texts.join(FormEditor::tr(" or "));
}

/// A condition that asks for one value is shown with that as both bounds.
const std::string& boundOf(const Condition& condition, bool isLow) {
    return !condition.values.empty() ? condition.values[0] : isLow ? condition.low : condition.high;
}

} // namespace

FormEditor::FormEditor(Subject& subject, const LivePreview& preview)
    : subject_(subject), preview_(preview), rowsLayout_(new QVBoxLayout), addPlace_(makeLinkButton()),
      repeats_(new QCheckBox(tr("Round after round"))), remark_(wrapping(mutedLabel())), use_(makeLinkButton()) {
    addPlace_->setObjectName(QStringLiteral("addPlace"));
    repeats_->setObjectName(QStringLiteral("repeatVisits"));
    repeats_->setToolTip(tr("After the last visit comes the first again, for ever."));
    remark_->setFont(theme::scaledFont(0.92));
    use_->setObjectName(QStringLiteral("useForm"));
    use_->setText(tr("Make this the goal"));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addLayout(rowsLayout_);
    for (QWidget* widget : std::initializer_list<QWidget*>{addPlace_, repeats_, remark_, use_})
        layout->addWidget(widget);

    connect(addPlace_, &QAbstractButton::clicked, this, [this] { askForCondition(addPlace_, draft_.regions.size()); });
    connect(use_, &QAbstractButton::clicked, this, &FormEditor::write);
    connect(repeats_, &QCheckBox::clicked, this, [this](bool isOn) {
        subject_.document().commitPendingEdits();
        draft_.repeats = isOn;
        write();
    });
}

void FormEditor::follow(const std::optional<goals::Form>& form, bool isNew) {
    showsGoal_ = form && writeForm(*form) == writeForm(draft_);
    if (form && isNew && !showsGoal_) {
        draft_ = *form;
        showsGoal_ = true;
    }
    if (draft_.regions.empty() || (isNew && !writeForm(draft_))) {
        const auto variables = variablesOf(subject_.plantParts());
        draft_.regions = {{{variables.empty() ? Port() : variables[0].port}}};
    }
}

void FormEditor::setKind(FormKind kind) {
    if (std::exchange(draft_.kind, kind) != kind && showsGoal_)
        write();
}

std::vector<std::string> FormEditor::namedSystems() const {
    std::vector<std::string> systems;
    for (const goals::Region& region : draft_.regions)
        for (const Condition& condition : region)
            systems.push_back(condition.port.system);
    return systems;
}

void FormEditor::write() {
    const goals::Catalogue catalogue = catalogueOf(subject_.document());
    subject_.modify<Controller>(tr("Edit goal"),
                                [&](Controller& controller) { setForm(controller, draft_, catalogue); });
    emit draftChanged();
}

void FormEditor::addRow() {
    const std::size_t at = rows_.size();
    const auto name = [at](QWidget* widget, const char* kind) {
        widget->setObjectName(QLatin1String(kind) + QString::number(at));
    };
    Row row;
    row.caption = mutedLabel();
    QAbstractButton* add = makeLinkButton();
    add->setText(tr("Add a condition"));
    add->setToolTip(tr("One more that holds at the same step"));
    row.heading = makeLine({row.caption, add}, 0);
    row.port = new PickButton(tr("Port of condition %1").arg(at + 1), [this, at](Choices& choices) {
        offerGoalPorts(choices, subject_, [this, at](const Port& port) { setPort(at, port); });
    });
    row.low = makeBoundField(at, true);
    row.high = makeBoundField(at, false);
    row.bounds = lineOf({row.low, mutedLabel(tr("to")), row.high}, {row.low, row.high});
    row.values = new PickButton(tr("Value of condition %1").arg(at + 1),
                                [this, at](Choices& choices) { listValues(choices, at); });
    row.remove = makeIconButton("close", tr("Remove condition"));
    name(add, "addCondition");
    name(row.port, "conditionPort");
    name(row.low, "conditionLow");
    name(row.high, "conditionHigh");
    name(row.values, "conditionValues");
    name(row.remove, "removeCondition");

    row.widget = new QWidget;
    auto* layout = new QVBoxLayout(row.widget);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(row.heading);
    layout->addWidget(lineOf({row.port, row.bounds, row.values, row.remove}, {row.port, row.bounds, row.values}));
    layout->addWidget(new Note({row.low, row.high}));
    rowsLayout_->addWidget(row.widget);
    rows_.push_back(row);

    connect(add, &QAbstractButton::clicked, this, [this, at, add] { askForCondition(add, rows_[at].region); });
    connect(row.remove, &QAbstractButton::clicked, this, [this, at] { removeCondition(at); });
    connect(row.low, &TextField::enterPressed, this, [row] {
        if (!row.low->isRefused())
            row.high->reveal();
    });
}

TextField* FormEditor::makeBoundField(std::size_t row, bool isLow) {
    const auto read = [this, row, isLow] { return conditionAt(row) ? boundOf(*conditionAt(row), isLow) : ""; };
    auto* field = new TextField(
        subject_.document(), Syntax::Formula,
        {tr("Edit goal"), read, [this, row, isLow](const std::string& text) { setBound(row, isLow, text); }});
    field->setAccessibleName(
        (isLow ? tr("Lower bound of condition %1") : tr("Upper bound of condition %1")).arg(row + 1));
    field->setToolTip(isLow ? tr("The least value that counts. Leave it empty for no bound.")
                            : tr("The greatest value that counts. Leave it empty for no bound."));
    field->setHint(isLow ? tr("min") : tr("max"));
    field->keepDraftsIn(subject_.drafts());
    return field;
}

Condition* FormEditor::conditionAt(std::size_t row) {
    if (row >= shownRows_ || rows_[row].region >= draft_.regions.size())
        return nullptr;
    goals::Region& region = draft_.regions[rows_[row].region];
    return rows_[row].place < region.size() ? &region[rows_[row].place] : nullptr;
}

bool FormEditor::takesBounds(const Condition& condition) const {
    const Domain* domain = preview_.valuesOf(condition.port).domain;
    return condition.values.size() < 2 && (domain ? domain->isNumeric() : condition.values.empty());
}

void FormEditor::display() {
    const std::size_t before = rows_.size();
    shownRows_ = 0;
    for (std::size_t region = 0; region < draft_.regions.size() && (region == 0 || draft_.takesSeveral()); ++region) {
        for (std::size_t place = 0; place < draft_.regions[region].size(); ++place) {
            if (shownRows_ == rows_.size())
                addRow();
            rows_[shownRows_].region = region;
            rows_[shownRows_++].place = place;
        }
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (row < shownRows_)
            displayRow(row, shownRows_ == 1);
        rows_[row].widget->setVisible(row < shownRows_);
    }
    addPlace_->setVisible(draft_.takesSeveral());
    addPlace_->setText(draft_.kind == FormKind::Avoid ? tr("Add another to avoid") : tr("Add another to visit"));
    repeats_->setVisible(draft_.kind == FormKind::VisitInTurn);
    repeats_->setChecked(draft_.repeats);
    const bool isFilled = writeForm(draft_).has_value();
    remark_->setVisible(!showsGoal_);
    remark_->setText(isFilled ? tr("The goal is still the one below.")
                              : tr("Choose a port and give it a bound. Until then, the goal is the one below."));
    use_->setVisible(!showsGoal_ && isFilled);
    if (rows_.size() > before)
        emit grew();
}

void FormEditor::displayRow(std::size_t at, bool isOnlyRow) {
    const Row& row = rows_[at];
    const Condition& condition = *conditionAt(at);
    const bool hasBounds = takesBounds(condition);
    const bool hadFocus = row.low->hasFocus();
    row.heading->setVisible(row.place == 0);
    row.caption->setText(captionOf(row.region));
    row.port->setCurrent(condition.port.name.empty() ? tr("Choose a port") : toQt(condition.port.text()));
    row.port->setToolTip(plainToolTip(row.port->current()));
    row.values->setVisible(!hasBounds);
    row.values->setCurrent(condition.values.empty() ? tr("any value") : alternativesText(condition.values));
    // The kind of a port that was just picked may only be known now.
    if (hadFocus && !hasBounds)
        row.values->setFocus();
    row.bounds->setVisible(hasBounds);
    row.bounds->setEnabled(!condition.port.name.empty());
    row.remove->setVisible(!isOnlyRow);
    for (TextField* field : {row.low, row.high}) {
        field->setVocabulary(subject_.goalVocabulary());
        field->refresh();
    }
}

QString FormEditor::captionOf(std::size_t region) const {
    QString caption = tr("Sooner or later");
    if (draft_.kind == FormKind::StayBetween)
        caption = tr("At every step");
    else if (draft_.kind == FormKind::ReachAndStay)
        caption = tr("In the end, for good");
    else if (draft_.kind == FormKind::Avoid)
        caption = region == 0 ? tr("Never") : tr("Nor ever");
    else if (draft_.kind == FormKind::VisitInTurn)
        caption = region == 0 ? tr("First") : tr("Then");
    return draft_.regions[region].size() > 1 && draft_.takesSeveral() ? tr("%1, all at once").arg(caption) : caption;
}

void FormEditor::askForCondition(QWidget* anchor, std::size_t region) {
    subject_.document().commitPendingEdits();
    const auto add = [this, region](const Port& port) {
        draft_.regions.resize(std::max(draft_.regions.size(), region + 1));
        draft_.regions[region].push_back({port});
        emit draftChanged();
        focusOn(region, draft_.regions[region].size() - 1);
    };
    new Picker(this, {0, anchor->mapTo(this, QPoint()).y(), width(), anchor->height()}, tr("Port of the condition"),
               [this, add](Choices& choices) { offerGoalPorts(choices, subject_, add); });
}

void FormEditor::focusOn(std::size_t region, std::size_t place) {
    for (const Row& row : std::span(rows_).first(shownRows_))
        if (row.region == region && row.place == place)
            row.bounds->isHidden() ? row.values->setFocus() : row.low->reveal();
}

void FormEditor::setPort(std::size_t row, const Port& port) {
    subject_.document().commitPendingEdits();
    Condition* condition = conditionAt(row);
    if (!condition)
        return;
    // What was asked of the old port is kept, as far as it can be asked of the new.
    const goals::Parts owner =
        port.system.empty() ? subject_.plantParts() : catalogueOf(subject_.document()).partsOf({port.system});
    const auto variables = variablesOf(owner);
    const auto variable = std::ranges::find(variables, port, &goals::PlantVariable::port);
    const bool isVariable = variable != variables.end();
    std::erase_if(condition->values, [&](const std::string& term) {
        return !isVariable || !goals::listsSymbol(*variable->variable, goals::termText(term));
    });
    if (isVariable && !isNumber(firstValue(variable->variable->values)))
        condition->low = condition->high = "";
    condition->port = port;
    const Row edited = rows_[row];
    write();
    focusOn(edited.region, edited.place);
}

void FormEditor::setBound(std::size_t row, bool isLow, const std::string& text) {
    Condition* condition = conditionAt(row);
    if (!condition)
        return;
    std::string term(trimmed(text));
    if (!term.empty() && !goals::isTerm(term)) {
        const Value value = parseValue(term);
        if (!isNumber(value))
            throw TextError(toStd(tr("A bound is a number, or the name of a constant, a parameter or a port.")),
                            {0, text.size()});
        term = goals::termOf(value);
    }
    *condition = {condition->port, isLow ? term : boundOf(*condition, true), isLow ? boundOf(*condition, false) : term};
    write();
}

void FormEditor::listValues(Choices& choices, std::size_t row) {
    const Condition* condition = conditionAt(row);
    const Domain* domain = condition ? preview_.valuesOf(condition->port).domain : nullptr;
    if (!domain)
        return;
    const auto offer = [&](std::vector<std::string> terms, const std::string& added) {
        terms.push_back(added);
        choices.offer({.text = alternativesText(terms), .pick = [this, row, terms] {
                           if (Condition* edited = conditionAt(row))
                               *edited = {edited->port, {}, {}, terms};
                           write();
                       }});
    };
    constexpr ValueIndex mostSearched = 10'000;
    const ValueIndex count = std::min(domain->size(), mostSearched);
    for (ValueIndex index = 0; index < count && !choices.isFull(); ++index)
        offer({}, goals::termOf(domain->at(index)));
    for (ValueIndex index = 0; index < count && !choices.isFull() && !condition->values.empty(); ++index)
        if (std::ranges::count(condition->values, toText(domain->at(index)), goals::termText) == 0)
            offer(condition->values, goals::termOf(domain->at(index)));
}

void FormEditor::removeCondition(std::size_t row) {
    subject_.document().commitPendingEdits();
    if (!conditionAt(row))
        return;
    // Text that was refused would stay behind in a row that now shows another condition.
    for (TextField* field : findChildren<TextField*>())
        field->setAside();
    goals::Region& region = draft_.regions[rows_[row].region];
    region.erase(region.begin() + static_cast<std::ptrdiff_t>(rows_[row].place));
    std::erase(draft_.regions, goals::Region());
    write();
}

} // namespace nos::ui
