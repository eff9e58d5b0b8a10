#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/real_values.h"
#include "widgets/edits/type_edits.h"
#include "widgets/fields/note.h"
#include "widgets/fields/pick_button.h"
#include "widgets/fields/segments.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/groups/cell_settings.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/list_group.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>

namespace nos::ui {

namespace {

/// One kind of the parts of one type.
class PartsGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(PartsGroup)

public:
    struct Words {
        const char* key;  ///< in the model file
        const char* stem; ///< of the fields' object names
        const char* addName;
        QString title;
        QString add;
        QString nameOf;
        QString contentOf;
        QString whenEmpty;
    };

    PartsGroup(Subject& subject, TypePart part, Words words)
        : ListGroup(subject, words.key, words.title, Handling::RemoveAndMove, words.whenEmpty), part_(part),
          words_(std::move(words)) {
        addAddButton(words_.addName, words_.add, [this] { addPart(document(), index(), part_); });
    }

    bool applies() const override { return subject().type() != nullptr; }
    bool owns(const Place& place) const override { return place.section == Section::Type && place.field == words_.key; }

protected:
    std::size_t itemCount() const override { return partCount(type(), part_); }
    std::string itemName(std::size_t item) const override { return partName(type(), part_, item); }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        return {makeNameField(
                    QLatin1String(words_.stem), item, words_.nameOf,
                    [this, item](const std::string& name) { renamePart(document(), index(), part_, item, name); }),
                makeContentField(item)};
    }

    virtual TextField* makeContentField(std::size_t item) {
        return hasFormulas() ? makeFormulaField(item) : makeDefaultField(item);
    }

    void loadRow(std::size_t, const std::vector<QWidget*>& cells) override {
        if (hasFormulas())
            static_cast<TextField*>(cells[1])->setVocabulary(subject().vocabulary(
                part_ == TypePart::Output ? Vocabulary::Scope::State : Vocabulary::Scope::StateAndInputs));
    }

    void removeItem(std::size_t item) override {
        if (part_ == TypePart::Variable && itemCount() == 1)
            subject().workspace().views.tell(tr("A type needs at least one variable."));
        else
            removePart(document(), index(), part_, item);
    }

    void swapItems(std::size_t a, std::size_t b) override { swapParts(document(), index(), part_, a, b); }

    const Type& type() const { return *subject().type(); }
    std::size_t index() const { return subject().types()[0]; }
    TypePart part() const { return part_; }
    const Words& words() const { return words_; }

private:
    bool hasFormulas() const { return part_ == TypePart::Output || part_ == TypePart::Definition; }

    TextField* makeFormulaField(std::size_t item) {
        const auto list = part_ == TypePart::Output ? &Type::outputs : &Type::definitions;
        return makeRowField(
            QLatin1String(words_.stem) + QStringLiteral("Formula"), item, words_.contentOf, Syntax::Formula,
            subject().bind<Type>(
                tr("Edit formula"), [list, item](const Type& type) { return (type.*list)[item].formula; },
                [list, item](Type& type, const std::string& text) { (type.*list)[item].formula = text; }, true),
            tr("formula"));
    }

    TextField* makeDefaultField(std::size_t item) {
        TextField* field = makeRowField(
            QStringLiteral("parameterDefault"), item, words_.contentOf, Syntax::Values,
            subject().bind<Type>(
                tr("Set default"),
                [item](const Type& type) { return valueText(type.parameters[item].value, Spelling::Field); },
                [item](Type& type, const std::string& text) { type.parameters[item].value = parseValue(text); }),
            tr("default"));
        field->setToolTip(tr("The value in every system that has none of its own"));
        return field;
    }

    TypePart part_;
    Words words_;
};

/// The variables or the inputs, each of which is listed or real.
class SlotsGroup : public PartsGroup {
    Q_DECLARE_TR_FUNCTIONS(SlotsGroup)

public:
    SlotsGroup(Subject& subject, TypePart part, Words words)
        : PartsGroup(subject, part, std::move(words)), count_(addRemark()) {}

protected:
    void load() override {
        PartsGroup::load();
        count_->setText(part() == TypePart::Variable ? cellCountText(subject()) : QString());
        count_->setVisible(!count_->text().isEmpty());
    }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        std::vector<QWidget*> cells = PartsGroup::makeCells(item);
        cells.push_back(makeRealSwitch(item));
        return cells;
    }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        static_cast<Segments*>(cells[2])->setCurrent(isRealSlot(slot(item)) ? 0 : -1);
    }

    QWidget* makeDetails(std::size_t item) override {
        if (part() != TypePart::Variable)
            return nullptr;
        return new CellSettings(
            subject(), item, [&](const QString& name, const QString& accessibleName, Binding binding) {
                return makeRowField(name, item, accessibleName, Syntax::Formula, std::move(binding), {});
            });
    }

    void loadDetails(std::size_t, QWidget& details) override { static_cast<CellSettings&>(details).load(); }

    /// A problem with values has no span, so it is told from one with the name by the name itself.
    TextField* fieldAt(const Place& place) override {
        Place exact = place;
        if (const std::string name = place.item && *place.item < itemCount() ? itemName(*place.item) : "";
            isIdentifier(name) && !isOneOf(name, {"true", "false"}) &&
            countParts(type(), TypePart::Variable, name) + countParts(type(), TypePart::Input, name) == 1)
            exact.span.emplace();
        return ListGroup::fieldAt(exact);
    }

    TextField* makeContentField(std::size_t item) override {
        const auto read = [this, item] {
            return domainText(isRealSlot(slot(item)) ? *endsOf(slot(item).values) : slot(item).values);
        };
        const auto write = [this, item](const std::string& text) {
            setPartValues(document(), index(), part(), item, retyped(slot(item).values, part(), text));
        };
        TextField* field = makeRowField(QLatin1String(words().stem) + QStringLiteral("Values"), item, words().contentOf,
                                        Syntax::Values, {tr("Set values"), read, write}, tr("15..22"));
        field->setToolTip(tr("A range: 15..22\nWith a step: 0..5 step 0.5\nWith parameters and constants: 0..top\n"
                             "Real: %1\nA list: off, low, 'full power'\n"
                             "Type over a symbol to rename it wherever it is used.")
                              .arg(QLatin1String(part() == TypePart::Input ? "9..11 real" : "0..2 cells 80")));
        return field;
    }

private:
    const Variable& slot(std::size_t item) const {
        return (part() == TypePart::Input ? type().inputs : type().variables)[item];
    }

    QWidget* makeRealSwitch(std::size_t item) {
        const bool isInput = part() == TypePart::Input;
        auto* real =
            new Segments((isInput ? tr("Whether input %1 is real") : tr("Whether variable %1 is real")).arg(item + 1));
        real->add(
            QLatin1String(words().stem) + QStringLiteral("Real%1").arg(item), tr("real"),
            isInput
                ? tr("It takes any number in its range, as a disturbance or from a real variable. It cannot be driven.")
                : tr("It takes any number in its range, and may follow a differential equation."));
        connect(real, &Segments::chosen, this, [this, item] {
            document().commitPendingEdits();
            if (item >= itemCount())
                return;
            const DomainValues& values = slot(item).values;
            const auto* range = std::get_if<RealRange>(&values);
            setPartValues(document(), index(), part(), item,
                          range ? DomainValues(madeListed(*range)) : madeReal(values, part()));
        });
        return real;
    }

    QLabel* count_;
};

class MetricGroup : public Group {
    Q_DECLARE_TR_FUNCTIONS(MetricGroup)

public:
    explicit MetricGroup(Subject& subject)
        : Group(subject, "metric", tr("Distance between states")),
          kind_(new PickButton(tr("Distance between states"), [this](Choices& choices) { listKinds(choices); })) {
        kind_->setObjectName(QStringLiteral("metricKind"));
        body()->addWidget(kind_);
        const auto read = [](const Type& type) {
            return type.metric.otherwise ? formatNumber(*type.metric.otherwise) : "";
        };
        const auto write = [](Type& type, const std::string& text) {
            type.metric.otherwise = trimmed(text).empty() ? std::nullopt : std::optional(parseDistance(text));
        };
        otherwise_ = makeField(QStringLiteral("metricOtherwise"), tr("Distance of other pairs"), Syntax::Values,
                               subject.bind<Type>(tr("Set distance"), read, write), tr("none"));
        tableLine_ = addLine({lineLabel(tr("Other pairs")), otherwise_,
                              makeLink("editDistances", tr("Edit the table"),
                                       [this] {
                                           this->subject().workspace().selection.reveal(
                                               {Section::Type, this->subject().types()[0], "metric"});
                                       })},
                             1);
        body()->addWidget(new Note({otherwise_}));
    }

    bool applies() const override { return !subject().types().empty(); }
    bool owns(const Place& place) const override { return place.field == "metric"; }

protected:
    void load() override {
        const auto kind = subject().common<Type>([](const Type& type) { return type.metric.kind; });
        kind_->setCurrent(kind ? wordsFor(*kind).first : tr("Several values"));
        tableLine_->setVisible(kind == Metric::Kind::Table);
    }

private:
    static std::pair<QString, QString> wordsFor(Metric::Kind kind) {
        switch (kind) {
        case Metric::Kind::Max:
            return {tr("Largest difference"), tr("max")};
        case Metric::Kind::Manhattan:
            return {tr("Sum of differences"), tr("Manhattan")};
        case Metric::Kind::Euclidean:
            return {tr("Straight line"), tr("Euclidean")};
        case Metric::Kind::Discrete:
            return {tr("1 unless equal"), tr("discrete")};
        case Metric::Kind::Table:
            break;
        }
        return {tr("From a table"), tr("typed for each pair")};
    }

    void listKinds(Choices& choices) {
        using enum Metric::Kind;
        for (const Metric::Kind kind : {Max, Manhattan, Euclidean, Discrete, Table}) {
            const auto [text, detail] = wordsFor(kind);
            if (kind >= Discrete && subject().type() && std::ranges::any_of(subject().type()->variables, isRealSlot))
                choices.offer({text, tr("not for real variables")});
            else if (choices.fits(text + u' ' + detail))
                choices.add({text, detail, {}, [this, kind] {
                                 subject().modify<Type>(tr("Set distance"),
                                                        [&](Type& type) { setMetricKind(type.metric, kind); });
                             }});
        }
    }

    PickButton* kind_;
    TextField* otherwise_;
    QWidget* tableLine_;
};

} // namespace

std::vector<Group*> makeTypeGroups(Subject& subject) {
    return {new SlotsGroup(subject, TypePart::Variable,
                           {"variables", "variable", "addVariable", PartsGroup::tr("Variables"),
                            PartsGroup::tr("Add variable"), PartsGroup::tr("Name of variable %1"),
                            PartsGroup::tr("Values of variable %1"),
                            PartsGroup::tr("What the system remembers from step to step.")}),
            new SlotsGroup(subject, TypePart::Input,
                           {"inputs", "input", "addInput", PartsGroup::tr("Inputs"), PartsGroup::tr("Add input"),
                            PartsGroup::tr("Name of input %1"), PartsGroup::tr("Values of input %1"),
                            PartsGroup::tr("Fed by other systems, by a controller, or by chance.")}),
            new PartsGroup(subject, TypePart::Parameter,
                           {"parameters", "parameter", "addParameter", PartsGroup::tr("Parameters and defaults"),
                            PartsGroup::tr("Add parameter"), PartsGroup::tr("Name of parameter %1"),
                            PartsGroup::tr("Default of parameter %1"),
                            PartsGroup::tr("Values that differ from system to system.")}),
            makeOwnParametersGroup(subject),
            new PartsGroup(subject, TypePart::Definition,
                           {"definitions", "definition", "addDefinition", PartsGroup::tr("Definitions"),
                            PartsGroup::tr("Add definition"), PartsGroup::tr("Name of definition %1"),
                            PartsGroup::tr("Formula of definition %1"),
                            PartsGroup::tr("Named formulas that later ones can use.")}),
            makeNextGroup(subject),
            makeInitialGroup(subject),
            new PartsGroup(subject, TypePart::Output,
                           {"outputs", "output", "addOutput", PartsGroup::tr("Outputs"), PartsGroup::tr("Add output"),
                            PartsGroup::tr("Name of output %1"), PartsGroup::tr("Formula of output %1"),
                            PartsGroup::tr("Every variable is an output already.")}),
            new MetricGroup(subject)};
}

} // namespace nos::ui
