#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/document/port_values.h"
#include "widgets/document/real_inputs.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/own_values.h"
#include "widgets/fields/note.h"
#include "widgets/fields/pick_button.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/groups/port_choices.h"
#include "widgets/inspector/list_group.h"
#include "widgets/theme/theme.h"

#include <QCoreApplication>
#include <QLabel>

#include <set>

namespace nos::ui {

namespace {

class SourcesGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(SourcesGroup)

public:
    explicit SourcesGroup(Subject& subject)
        : ListGroup(subject, "sources", tr("What feeds the inputs"), Handling::Nothing) {}

    bool applies() const override {
        return subject().isOne(Section::System) && subject().type() &&
               !(subject().type()->inputs.empty() && system().fixed.empty());
    }
    bool owns(const Place& place) const override { return place.field == "fixed"; }

protected:
    std::size_t itemCount() const override { return names_.size(); }

    std::optional<std::size_t> itemAt(const Place& place) const override {
        if (!place.item || *place.item >= system().fixed.size())
            return std::nullopt;
        return std::ranges::find(names_, system().fixed[*place.item].name) - names_.begin();
    }

    void load() override {
        names_.clear();
        for (const Variable& input : subject().type()->inputs)
            names_.push_back(input.name);
        // A value for what is no input needs a row too, or it could not be taken out.
        for (const NamedValue& fixed : system().fixed)
            if (std::ranges::count(names_, fixed.name) == 0)
                names_.push_back(fixed.name);
        ListGroup::load();
    }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        auto* source = new PickButton(tr("Source of input %1").arg(item + 1),
                                      [this, item](Choices& choices) { listSources(choices, item); });
        source->setObjectName(QStringLiteral("source%1").arg(item));
        QLabel* label = lineLabel({});
        label->setMinimumHeight(source->sizeHint().height());
        return {label, source};
    }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        const Port input = inputAt(item);
        const Model& model = subject().model();
        auto* source = static_cast<PickButton*>(cells[1]);
        int widest = 0;
        for (const std::string& name : names_)
            widest = std::max(widest, fontMetrics().horizontalAdvance(toQt(name)));
        cells[0]->setFixedWidth(std::clamp(widest + 2, 76, 130));
        setLineLabel(static_cast<QLabel*>(cells[0]), toQt(input.name));
        source->setCurrent(tr("Nothing: a disturbance"),
                           theme::icon(QStringLiteral("disturbance"), theme::Role::Disturbance));
        if (const Value* value = valueNamed(system().fixed, input.name))
            source->setCurrent(fixedText(*value), theme::icon(QStringLiteral("constant"), theme::Role::MutedText));
        for (const std::size_t index : subject().feeds().controllers())
            if (std::ranges::count(model.controllers[index].drivenInputs(), input) > 0)
                source->setCurrent(toQt(model.controllers[index].name),
                                   theme::icon(QStringLiteral("controller"), theme::Role::Controller));
        for (const std::size_t index : subject().feeds().connections())
            if (model.connections[index].to == input)
                source->setCurrent(toQt(model.connections[index].from.text()),
                                   theme::icon(QStringLiteral("connection"), theme::Role::Connection));
    }

private:
    using Feed = std::function<void(const Feeds::Source&)>;

    const System& system() const { return *subject().first<System>(); }
    Port inputAt(std::size_t item) const { return {system().name, names_[item]}; }
    static QString fixedText(const Value& value) {
        return tr("Fixed at %1").arg(toQt(valueText(value, Spelling::Cell)));
    }

    void setSource(const Port& input, const Feeds::Source& source) {
        PortValues values(document());
        const auto* output = std::get_if<Port>(&source);
        const std::optional<Variable> adopted =
            output ? adoptedInput(document(), values, *output, input) : std::nullopt;
        const Transaction transaction(document(), tr("Set source"));
        subject().feeds().setSource(document(), input.name, source);
        if (!adopted)
            return;
        giveInput(document(), input.system, *adopted);
        subject().workspace().views.tell(
            tr("The input %1 is now %2, to take %3.")
                .arg(toQt(input.name), toQt(domainText(adopted->values)), toQt(output->text())));
    }

    void listSources(Choices& choices, std::size_t item) {
        const Port input = inputAt(item);
        const Feed feed = [this, input](const Feeds::Source& source) { setSource(input, source); };
        choices.offer({tr("Nothing"), tr("any value, at every step"), QStringLiteral("disturbance"),
                       [feed] { feed(std::monostate()); }});
        if (item >= subject().type()->inputs.size())
            return;
        if (isRealSlot(subject().type()->inputs[item]))
            choices.offer({tr("A controller"), tr("drives only listed inputs"), QStringLiteral("controller")});
        else
            listControllers(choices, feed);
        listFixedValues(choices, subject().type()->inputs[item], feed);
        offerPorts(choices, document(), {.pick = feed, .obstacle = [&](const Port& port) {
                                             return port.system == input.system ? tr("cannot feed itself") : QString();
                                         }});
    }

    /// A system is driven by one controller at most. While none does, any can; a few are listed unasked.
    void listControllers(Choices& choices, const Feed& feed) const {
        const std::vector<Controller>& all = subject().model().controllers;
        const auto offer = [&](std::size_t index, const QString& detail) {
            choices.offer({toQt(all[index].name), detail, QStringLiteral("controller"),
                           [feed, name = all[index].name] { feed(name); }});
        };
        const Indices& own = subject().feeds().controllers();
        for (const std::size_t index : own)
            offer(index, tr("its controller"));
        const std::size_t most = choices.list().size() + (choices.filter().isEmpty() ? 3 : 20);
        for (std::size_t index = 0; own.empty() && index < all.size() && choices.list().size() < most; ++index)
            offer(index, tr("controller"));
    }

    void listFixedValues(Choices& choices, const Variable& input, const Feed& feed) const {
        constexpr std::size_t mostUnasked = 4;
        constexpr std::size_t mostSearched = 1000;
        const DomainValues values = workedOut(input.values, subject().model(), *subject().type(), &system());
        const auto choiceOf = [&](const Value& value) {
            return Choice{
                fixedText(value), {}, QStringLiteral("constant"), [feed, value] { feed(Feeds::Fixed{value}); }};
        };
        std::optional<Value> typed;
        try {
            typed = parseValue(toStd(choices.filter()));
        } catch (const TextError&) {
            // Then it is only a search.
        }
        if (typed && (holds(values, *typed) || (isNumber(*typed) && !isWorkedOut(values))))
            choices.add(choiceOf(*typed));
        else if (typed && isNumber(*typed))
            choices.add({fixedText(*typed), tr("not a value of %1").arg(toQt(input.name)), QStringLiteral("constant")});
        if (typed && isNumber(*typed))
            return;

        const Value* present = valueNamed(system().fixed, input.name);
        const std::vector<Value> listed = firstValues(values, mostSearched);
        const bool isLong = listed.size() > mostUnasked || !isWorkedOut(values) || isRealSlot(input);
        for (const Value& value : listed)
            if (value != typed && !(isLong && (choices.filter().isEmpty() || isNumber(value))))
                choices.offer(choiceOf(value));
        if (isLong && present && choices.filter().isEmpty())
            choices.add(choiceOf(*present));
        if (isLong)
            choices.offer(
                {tr("Type a value to fix it"), toQt(domainText(values)).left(80), QStringLiteral("constant")});
    }

    std::vector<std::string> names_;
};

class ConnectionGroup : public Group {
    Q_DECLARE_TR_FUNCTIONS(ConnectionGroup)

public:
    explicit ConnectionGroup(Subject& subject)
        : Group(subject, "ends", tr("Ends")),
          from_(new PickButton(tr("From output"), [this](Choices& choices) { listEnds(choices, PortSide::Output); })),
          to_(new PickButton(tr("To input"), [this](Choices& choices) { listEnds(choices, PortSide::Input); })) {
        from_->setObjectName(QStringLiteral("connectionFrom"));
        to_->setObjectName(QStringLiteral("connectionTo"));
        fromDetail_ = addEnd(tr("From"), from_);
        toDetail_ = addEnd(tr("To"), to_);
        addRemark(tr("Every value of the output must be a value of the input."));
    }

    bool applies() const override { return subject().is(Section::Connection); }
    bool owns(const Place&) const override { return true; }

    QWidget* reveal(const Place& place) override {
        unfold();
        (place.field == "to" ? to_ : from_)->setFocus();
        return this;
    }

protected:
    void load() override {
        loadEnd(PortSide::Output, from_, fromDetail_);
        loadEnd(PortSide::Input, to_, toDetail_);
        // An input has one source.
        to_->setEnabled(subject().indices().size() == 1);
    }

private:
    /// Returns the label for the port's values.
    QLabel* addEnd(const QString& title, PickButton* button) {
        addLine({lineLabel(title), button}, 1);
        QLabel* detail = wrapping(mutedLabel());
        detail->setFont(theme::codeFont());
        detail->setContentsMargins(7, 0, 0, 4);
        addLine({lineLabel({}), detail}, 1);
        return detail;
    }

    void loadEnd(PortSide side, PickButton* button, QLabel* detail) {
        const bool isInput = side == PortSide::Input;
        const auto port = subject().common<Connection>(isInput ? &Connection::to : &Connection::from);
        button->setCurrent(
            port ? toQt(port->text()) : tr("Several values"),
            theme::icon(isInput ? QStringLiteral("input") : QStringLiteral("output"), theme::Role::MutedText));
        detail->setText(port ? portDetail(document(), *port, side) : QString());
        detail->parentWidget()->setVisible(!detail->text().isEmpty());
    }

    void listEnds(Choices& choices, PortSide side) {
        const bool isInput = side == PortSide::Input;
        const auto end = isInput ? &Connection::to : &Connection::from;
        const Connection& present = *subject().first<Connection>();
        const auto taken = takenInputs(document(), present.to);
        std::set<std::string_view> otherEnds;
        for (const std::size_t index : subject().indices()) {
            const Connection& connection = subject().model().connections[index];
            otherEnds.insert((isInput ? connection.from : connection.to).system);
        }
        const auto obstacle = [&](const Port& port) {
            if (otherEnds.contains(port.system))
                return tr("cannot feed itself");
            return isInput ? taken(port) : QString();
        };
        const auto pick = [this, end](const Port& port) {
            subject().modify<Connection>(tr("Reconnect"), [&](Connection& connection) { connection.*end = port; });
        };
        offerPorts(choices, document(), {side, pick, {(present.*end).system}, obstacle});
    }

    PickButton* from_;
    PickButton* to_;
    QLabel* fromDetail_;
    QLabel* toDetail_;
};

} // namespace

std::vector<Group*> makeWiringGroups(Subject& subject) {
    return {new SourcesGroup(subject), new ConnectionGroup(subject)};
}

} // namespace nos::ui
