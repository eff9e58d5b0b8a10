#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/lookup_edits.h"
#include "widgets/edits/missing_lookup.h"
#include "widgets/edits/type_edits.h"
#include "widgets/fields/note.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/list_group.h"
#include "widgets/theme/theme.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>

namespace nos::ui {

namespace {

class NextGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(NextGroup)

public:
    explicit NextGroup(Subject& subject)
        : ListGroup(subject, "next", tr("Next state"), Handling::Nothing), rows_(mutedLabel()) {
        rows_->setFont(theme::scaledFont(0.92));
        makeLookup_ = makeLink("makeMissingLookup", {}, [this] { makeLookup(); });
        body()->addWidget(makeLookup_);
        addLine({wrapping(rows_), makeLink("openTable", tr("Open the table"),
                                           [this] { this->subject().workspace().views.show(View::Table); })},
                0);
    }

    bool applies() const override { return subject().type() != nullptr; }
    bool owns(const Place& place) const override { return place.field == "next" || place.field == "table"; }

protected:
    std::size_t itemCount() const override { return names_.size(); }
    std::string itemName(std::size_t item) const override { return names_[item]; }

    std::optional<std::size_t> itemAt(const Place& place) const override {
        if (place.field != "next" || (place.item && *place.item >= type().next.size()))
            return std::nullopt;
        const auto isMeant = [&](const std::string& name) {
            return place.item ? name == type().next[*place.item].name : formulaOf(name).empty();
        };
        return std::ranges::find_if(names_, isMeant) - names_.begin();
    }

    void load() override {
        names_.clear();
        for (const Variable& variable : type().variables)
            names_.push_back(variable.name);
        // A formula for what is no variable needs a field too, or it could not be taken out.
        for (const NamedFormula& next : type().next)
            if (std::ranges::count(names_, next.name) == 0)
                names_.push_back(next.name);
        ListGroup::load();
        missing_ = missingLookup(subject().model(), type(), *subject().vocabulary(Vocabulary::Scope::StateAndInputs));
        makeLookup_->setVisible(missing_.has_value());
        if (missing_)
            makeLookup_->setText(tr("Make the lookup %1").arg(toQt(missing_->name)));
        const std::size_t rows = type().table.size();
        rows_->setText(rows == 0   ? tr("{a, b} means a or b")
                       : rows == 1 ? tr("1 written row comes first")
                                   : tr("%1 written rows come first").arg(countText(rows)));
    }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        const auto write = [this, item](const std::string& text) {
            subject().modify<Type>({}, [&](Type& edited) { setNextFormula(edited, names_[item], text); });
        };
        QLabel* label = mutedLabel();
        label->setFont(theme::codeFont());
        label->setContentsMargins(0, 5, 0, 0);
        label->setAlignment(Qt::AlignRight);
        return {label,
                makeRowField(QStringLiteral("nextFormula"), item, tr("Next value of variable %1"), Syntax::Formula,
                             {tr("Edit formula"), [this, item] { return formulaOf(names_[item]); }, write, true},
                             tr("formula"))};
    }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        auto* label = static_cast<QLabel*>(cells[0]);
        const auto textFor = [&](const std::string& name) {
            return label->fontMetrics().elidedText(toQt(name), Qt::ElideMiddle, 70) + QStringLiteral(" ←");
        };
        int widest = 0;
        for (const std::string& name : names_)
            widest = std::max(widest, label->fontMetrics().horizontalAdvance(textFor(name)));
        label->setMinimumWidth(widest + 1);
        label->setText(textFor(names_[item]));
        label->setToolTip(plainToolTip(tr("The next value of %1").arg(toQt(names_[item]))));
        static_cast<TextField*>(cells[1])->setVocabulary(subject().vocabulary(Vocabulary::Scope::StateAndInputs));
    }

private:
    const Type& type() const { return *subject().type(); }

    std::string formulaOf(const std::string& name) const {
        const auto found = std::ranges::find(type().next, name, &NamedFormula::name);
        return found == type().next.end() ? std::string() : found->formula;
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
    std::optional<Lookup> missing_;
    std::vector<std::string> names_;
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
