#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/law_edits.h"
#include "widgets/edits/lookup_edits.h"
#include "widgets/edits/missing_lookup.h"
#include "widgets/edits/type_edits.h"
#include "widgets/fields/note.h"
#include "widgets/fields/segments.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/groups/period_field.h"
#include "widgets/inspector/list_group.h"
#include "widgets/theme/theme.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>

namespace nos::ui {

namespace {

/// How each variable moves: its next value, or its rate.
class NextGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(NextGroup)

public:
    explicit NextGroup(Subject& subject)
        : ListGroup(subject, "next", tr("Next state"), Handling::Nothing), rows_(mutedLabel()) {
        rows_->setFont(theme::scaledFont(0.92));
        makeLookup_ = makeLink("makeMissingLookup", {}, [this] { makeLookup(); });
        body()->addWidget(makeLookup_);
        period_ = makeField(QStringLiteral("ratePeriod"), tr("Period"), Syntax::Values, periodBinding(document()));
        period_->setFixedWidth(84);
        period_->setToolTip(tr("How long a step lasts, in the whole network. Controls are held through it."));
        periodLine_ = addLine({mutedLabel(tr("Period")), period_, wrapping(mutedLabel(tr("time units per step")))}, 2);
        body()->addWidget(new Note({period_}));
        openTable_ = makeLink("openTable", {}, [this] { openTable(); });
        addLine({wrapping(rows_), openTable_}, 0);
    }

    bool applies() const override { return subject().type() != nullptr; }
    bool owns(const Place& place) const override {
        return isOneOf(place.field, {"next", "rate", "period", "table", "flow"});
    }

protected:
    std::size_t itemCount() const override { return laws_.size(); }
    std::string itemName(std::size_t item) const override { return laws_[item].variable; }

    std::optional<std::size_t> itemAt(const Place& place) const override {
        const LawKind kind = place.field == "rate" ? LawKind::Rate : LawKind::Next;
        const std::vector<NamedFormula>& written = lawsOf(type(), kind);
        if (!isOneOf(place.field, {"next", "rate"}) || (place.item && *place.item >= written.size()))
            return std::nullopt;
        const auto isMeant = [&](const LawRow& law) {
            return place.item ? law.kind == kind && law.variable == written[*place.item].name : formulaOf(law).empty();
        };
        return std::ranges::find_if(laws_, isMeant) - laws_.begin();
    }

    TextField* fieldAt(const Place& place) override {
        return place.field == "period" && !periodLine_->isHidden() ? period_ : ListGroup::fieldAt(place);
    }

    void load() override {
        listLaws();
        ListGroup::load();
        missing_ = missingLookup(subject().model(), type(), *subject().vocabulary(Vocabulary::Scope::StateAndInputs));
        makeLookup_->setVisible(missing_.has_value());
        if (missing_)
            makeLookup_->setText(tr("Make the lookup %1").arg(toQt(missing_->name)));
        const bool hasCells = std::ranges::any_of(type().variables, isRealSlot);
        setTitle(hasCells ? tr("Equations") : tr("Next state"));
        periodLine_->setVisible(std::ranges::count(laws_, LawKind::Rate, &LawRow::kind) > 0);
        openTable_->setText(hasCells ? tr("See the vector field") : tr("Open the table"));
        const std::size_t rows = type().table.size();
        rows_->setText(rows > 1                          ? tr("%1 written rows come first").arg(countText(rows))
                       : rows == 1                       ? tr("1 written row comes first")
                       : type().next.empty() && hasCells ? QString()
                                                         : tr("{a, b} means a or b"));
    }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        const auto write = [this, item](const std::string& text) {
            const LawRow law = laws_[item];
            typeLaw(document(), subject().types()[0], law.variable, law.kind, text);
        };
        QLabel* label = mutedLabel();
        label->setFont(theme::codeFont());
        label->setContentsMargins(0, 5, 0, 0);
        label->setAlignment(Qt::AlignRight);
        return {label,
                makeRowField(QStringLiteral("nextFormula"), item, tr("Next value of variable %1"), Syntax::Formula,
                             {tr("Edit formula"), [this, item] { return formulaOf(laws_[item]); }, write, true},
                             tr("formula"))};
    }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        auto* label = static_cast<QLabel*>(cells[0]);
        const auto textFor = [&](const LawRow& law) {
            return label->fontMetrics().elidedText(toQt(law.variable), Qt::ElideMiddle, 70) + QStringLiteral(" ←");
        };
        int widest = 0;
        for (const LawRow& law : laws_)
            widest = std::max(widest, law.hasSwitch ? 0 : label->fontMetrics().horizontalAdvance(textFor(law)));
        const LawRow& law = laws_[item];
        label->setMinimumWidth(widest + 1);
        label->setText(textFor(law));
        label->setToolTip(
            plainToolTip(tr("The next value of %1. Or type d%1/dt = and its rate.").arg(toQt(law.variable))));
        label->setVisible(!law.hasSwitch);
        cells[1]->setAccessibleName(
            (law.kind == LawKind::Rate ? tr("Rate of variable %1") : tr("Next value of variable %1")).arg(item + 1));
        static_cast<TextField*>(cells[1])->setVocabulary(subject().vocabulary(Vocabulary::Scope::StateAndInputs));
    }

    bool leadsWithDetails() const override { return true; }

    QWidget* makeDetails(std::size_t item) override {
        auto* kinds = new Segments(tr("Kind of formula of variable %1").arg(item + 1));
        kinds->add(QStringLiteral("asRate%1").arg(item), {}, tr("The formula is how fast the variable changes"));
        kinds->add(QStringLiteral("asNext%1").arg(item), {}, tr("The formula is the variable's value a step later"));
        kinds->setFont(theme::codeFont());
        connect(kinds, &Segments::chosen, this, [this, item](int index) {
            document().commitPendingEdits();
            if (item < laws_.size())
                subject().modify<Type>(tr("Change the kind of formula"), [&](Type& edited) {
                    switchLaw(edited, laws_[item].variable, index == 0 ? LawKind::Rate : LawKind::Next);
                });
            refresh();
        });
        return makeLine({kinds, new QWidget}, 1);
    }

    void loadDetails(std::size_t item, QWidget& details) override {
        const LawRow& law = laws_[item];
        auto* kinds = details.findChild<Segments*>();
        const QString name = kinds->fontMetrics().elidedText(toQt(law.variable), Qt::ElideMiddle, 70);
        kinds->button(0)->setText(QStringLiteral("d%1/dt =").arg(name));
        kinds->button(1)->setText(tr("next %1 =").arg(name));
        kinds->setCurrent(law.kind == LawKind::Rate ? 0 : 1);
        details.setVisible(law.hasSwitch);
    }

private:
    struct LawRow {
        std::string variable;
        LawKind kind = LawKind::Next;
        bool hasSwitch = false;
    };

    const Type& type() const { return *subject().type(); }

    void listLaws() {
        laws_.clear();
        for (const Variable& variable : type().variables) {
            const bool isRate = findLaw(type(), variable.name, LawKind::Rate) ||
                                (isRealSlot(variable) && !findLaw(type(), variable.name, LawKind::Next));
            laws_.push_back({variable.name, isRate ? LawKind::Rate : LawKind::Next, isRate || isRealSlot(variable)});
        }
        // A second formula, or one for what is no variable, needs a field too, or it could not be taken out.
        for (const LawKind kind : {LawKind::Next, LawKind::Rate}) {
            for (const NamedFormula& written : lawsOf(type(), kind)) {
                const auto isShown = [&](const LawRow& law) {
                    return law.kind == kind && law.variable == written.name;
                };
                if (std::ranges::none_of(laws_, isShown))
                    laws_.push_back({written.name, kind, kind == LawKind::Rate});
            }
        }
    }

    std::string formulaOf(const LawRow& law) const {
        const NamedFormula* written = findLaw(type(), law.variable, law.kind);
        return written ? written->formula : std::string();
    }

    void openTable() {
        subject().workspace().views.show(View::Table);
        if (std::ranges::any_of(type().variables, isRealSlot) && subject().indices().size() == 1)
            subject().workspace().selection.reveal({subject().section(), subject().indices()[0], "flow"});
    }

    void makeLookup() {
        if (!missing_)
            return;
        // What is left to do: the first column that got no keys, or else the values.
        Place next{Section::Lookup, document().model().lookups.size(), "rows", 0};
        for (std::size_t column = missing_->columns.size(); column-- > 0;)
            if (distinctValues(*missing_, column).size() == 1)
                next = {Section::Lookup, next.index, "columns", column};
        document().append<Lookup>({*missing_}, tr("Add lookup"));
        subject().workspace().views.show(View::Table);
        subject().workspace().selection.reveal(next);
    }

    QLabel* rows_;
    QAbstractButton* makeLookup_;
    QAbstractButton* openTable_;
    TextField* period_;
    QWidget* periodLine_;
    std::optional<Lookup> missing_;
    std::vector<LawRow> laws_;
};

class InitialGroup : public Group {
    Q_DECLARE_TR_FUNCTIONS(InitialGroup)

public:
    explicit InitialGroup(Subject& subject)
        : Group(subject, "initialStates", tr("Initial states")), typeLabel_(lineLabel(tr("Of the type"))),
          ownLabel_(lineLabel({})) {
        const QString help =
            tr("A list of states: 18, 19\nWith several variables: <0, 0>, <1, 2>\nA condition: x > 18");
        ofType_ =
            makeField(QStringLiteral("typeInitial"), tr("Initial states of the type"), Syntax::Formula,
                      subject.bind<Type>(
                          tr("Set initial states"), [](const Type& type) { return initialText(type.initial, type); },
                          [](Type& type, const std::string& text) { type.initial = parseInitial(text, type); }, true),
                      tr("states, or a condition"));
        own_ = makeField(QStringLiteral("ownInitial"), tr("Own initial states"), Syntax::Formula,
                         subject.bind<System>(
                             tr("Set initial states"), [this](const System& system) { return ownText(system); },
                             [this](System& system, const std::string& text) { setOwn(system, text); }, true),
                         tr("as the type"));
        typeLine_ = addLine({typeLabel_, ofType_}, 1);
        body()->addWidget(new Note({ofType_}));
        ownLine_ = addLine({ownLabel_, own_}, 1);
        body()->addWidget(new Note({own_}));
        ofType_->setToolTip(plainToolTip(help));
        own_->setToolTip(plainToolTip(help));
    }

    bool applies() const override { return subject().is(Section::System) || subject().is(Section::Type); }
    bool owns(const Place& place) const override { return place.field == "initial"; }

protected:
    TextField* fieldAt(const Place& place) override { return place.section == Section::Type ? ofType_ : own_; }

    void load() override {
        typeLine_->setVisible(!subject().types().empty());
        typeLabel_->setVisible(subject().is(Section::System));
        ownLine_->setVisible(subject().is(Section::System));
        setLineLabel(ownLabel_, subject().indices().size() == 1 ? tr("Its own") : tr("Their own"));
        for (TextField* field : {ofType_, own_})
            field->setVocabulary(subject().vocabulary(Vocabulary::Scope::State));
    }

private:
    const Type& typeOf(const System& system) const {
        static const Type unknown;
        const Type* type = document().typeOf(system);
        return type ? *type : unknown;
    }

    std::string ownText(const System& system) const {
        if (!system.initial)
            return {};
        const std::string text = initialText(*system.initial, typeOf(system));
        return text.empty() ? "{}" : text;
    }

    void setOwn(System& system, const std::string& text) const {
        system.initial = trimmed(text).empty() ? std::nullopt : std::optional(parseInitial(text, typeOf(system)));
    }

    QLabel* typeLabel_;
    QLabel* ownLabel_;
    TextField* ofType_;
    TextField* own_;
    QWidget* typeLine_;
    QWidget* ownLine_;
};

} // namespace

Group* makeNextGroup(Subject& subject) {
    return new NextGroup(subject);
}

Group* makeInitialGroup(Subject& subject) {
    return new InitialGroup(subject);
}

} // namespace nos::ui
