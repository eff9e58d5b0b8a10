#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/fields/pick_button.h"
#include "widgets/fields/segments.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/groups/port_choices.h"
#include "widgets/inspector/list_group.h"
#include "widgets/inspector/spec/spec_group.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QCoreApplication>
#include <QLabel>
#include <QToolButton>

namespace nos::ui {

namespace {

class GoalGroup : public Group {
    Q_DECLARE_TR_FUNCTIONS(GoalGroup)

public:
    explicit GoalGroup(Subject& subject)
        : Group(subject, "goal", tr("Goal")), objective_(new Segments(tr("Objective"))),
          knows_(new QCheckBox(tr("Is told the plant's initial state"))) {
        objective_->add(QStringLiteral("objectiveReach"), tr("Reach"), meaningOf(Objective::Reach));
        objective_->add(QStringLiteral("objectiveAlways"), tr("Always"), meaningOf(Objective::Always));
        objective_->add(QStringLiteral("objectiveRepeat"), tr("Repeat"), meaningOf(Objective::Repeat));
        body()->addWidget(objective_);
        meaning_ = addRemark();
        accuracy_ = makeField(
            QStringLiteral("accuracy"), tr("Accuracy"), Syntax::Values,
            subject.bind<Controller>(
                tr("Set accuracy"), [](const Controller& controller) { return formatNumber(controller.accuracy); },
                [](Controller& controller, const std::string& text) { controller.accuracy = parseDistance(text); }));
        accuracy_->setToolTip(tr("How far the plant may be from the specification at each step. 0 is exactly on it."));
        addField(accuracy_, tr("Accuracy ±"));
        knows_->setObjectName(QStringLiteral("knowsInitialState"));
        knows_->setToolTip(tr("If it is, it may win from some initial states and not from others."));
        body()->addWidget(knows_);

        connect(objective_, &Segments::chosen, this,
                [this](int index) { set(tr("Set objective"), &Controller::objective, static_cast<Objective>(index)); });
        connect(knows_, &QCheckBox::clicked, this, [this](bool isOn) {
            set(tr("Set what the controller is told"), &Controller::knowsInitialState, isOn);
        });
    }

    bool applies() const override { return subject().is(Section::Controller); }
    bool owns(const Place& place) const override { return place.field == "accuracy"; }

protected:
    TextField* fieldAt(const Place&) override { return accuracy_; }

    void load() override {
        const auto objective = subject().common<Controller>(&Controller::objective);
        objective_->setCurrent(objective ? static_cast<int>(*objective) : -1);
        meaning_->setText(objective ? meaningOf(*objective) : tr("These controllers have different objectives."));
        const auto knows = subject().common<Controller>(&Controller::knowsInitialState);
        knows_->setTristate(!knows);
        knows_->setCheckState(!knows ? Qt::PartiallyChecked : *knows ? Qt::Checked : Qt::Unchecked);
    }

private:
    static QString meaningOf(Objective objective) {
        if (objective == Objective::Reach)
            return tr("Follow the specification to its end, once.");
        return objective == Objective::Always ? tr("Stay on the specification for ever.")
                                              : tr("Stay on it for ever, and complete it again and again.");
    }

    template <class Part>
    void set(const QString& text, Part Controller::*part, Part value) {
        document().commitPendingEdits();
        subject().modify<Controller>(text, [&](Controller& controller) { controller.*part = value; });
    }

    Segments* objective_;
    QCheckBox* knows_;
    QLabel* meaning_;
    TextField* accuracy_;
};

/// What a controller drives or reads. For several, the readings that they share.
class PortsGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(PortsGroup)

public:
    PortsGroup(Subject& subject, bool isDrives)
        : ListGroup(subject, isDrives ? "drives" : "reads", isDrives ? tr("Drives") : tr("Reads"), Handling::Remove,
                    isDrives ? tr("Choose the inputs of one system, its plant.")
                             : tr("The outputs that it sees at each step.")),
          isDrives_(isDrives) {
        add_ = addHeaderButton(isDrives ? "addDrive" : "addRead", "add",
                               isDrives ? tr("Drive an input") : tr("Add reading"), [this] {
                                   new Picker(this, {10, add_->y(), width() - 20, add_->height()}, prompt(),
                                              [this](Choices& choices) { listPorts(choices, {}); });
                               });
    }

    bool applies() const override {
        return isDrives_ ? subject().isOne(Section::Controller) : subject().is(Section::Controller);
    }
    bool owns(const Place& place) const override { return place.field == toStd(objectName()); }

protected:
    std::size_t itemCount() const override { return ports_.size(); }

    void load() override {
        ports_ = portsOf(*subject().first<Controller>());
        for (const std::size_t index : subject().indices())
            std::erase_if(ports_, [&](const Port& port) {
                return std::ranges::count(portsOf(subject().model().controllers[index]), port) == 0;
            });
        if (!isDrives_)
            setTitle(subject().indices().size() == 1 ? tr("Reads") : tr("All of them read"));
        ListGroup::load();
    }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        auto* port = new PickButton(prompt(), [this, item](Choices& choices) { listPorts(choices, ports_.at(item)); });
        port->setObjectName(objectName() + QString::number(item));
        return {port};
    }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        static_cast<PickButton*>(cells[0])->setCurrent(
            toQt(ports_[item].text()), isDrives_ ? theme::icon(QStringLiteral("control"), theme::Role::Control)
                                                 : theme::icon(QStringLiteral("reading"), theme::Role::Reading));
    }

    void removeItem(std::size_t item) override {
        subject().modify<Controller>(isDrives_ ? tr("Remove control") : tr("Remove reading"),
                                     [this, port = ports_[item]](Controller& controller) {
                                         if (isDrives_)
                                             controller.eraseDrivenInputs(
                                                 [&](const Port& each) { return each == port; });
                                         else
                                             std::erase(controller.reads, port);
                                     });
    }

private:
    std::vector<Port> portsOf(const Controller& controller) const {
        return isDrives_ ? controller.drivenInputs() : controller.reads;
    }
    QString prompt() const { return isDrives_ ? tr("Input to drive") : tr("Output to read"); }

    void put(const Port& port, const std::optional<Port>& replaced) {
        subject().modify<Controller>(isDrives_ ? tr("Set control") : tr("Set reading"), [&](Controller& controller) {
            if (std::ranges::count(portsOf(controller), port) > 0)
                return;
            if (replaced && isDrives_)
                controller.forEachDrivenInput([&](Port& each) { each = each == *replaced ? port : each; });
            else if (replaced)
                std::ranges::replace(controller.reads, *replaced, port);
            else if (isDrives_)
                controller.drives.push_back({port});
            else
                controller.reads.push_back(port);
        });
    }

    void listPorts(Choices& choices, const std::optional<Port>& replaced) {
        const Model& model = subject().model();
        const std::vector<Port> drives = subject().first<Controller>()->drivenInputs();
        PortOffer offer{isDrives_ ? PortSide::Input : PortSide::Output,
                        [this, replaced](const Port& port) { put(port, replaced); }};
        if (!drives.empty())
            offer.likely = {drives[0].system};
        if (isDrives_) {
            offer.isOnlyLikely = drives.size() > (replaced ? 1 : 0);
            offer.obstacle = takenInputs(model, replaced.value_or(Port()));
        } else {
            for (const Connection& connection : model.connections)
                if (!drives.empty() && connection.to.system == drives[0].system)
                    offer.likely.push_back(connection.from.system);
            offer.obstacle = [&](const Port& port) {
                return port != replaced && std::ranges::count(ports_, port) > 0 ? tr("read already") : QString();
            };
        }
        offerPorts(choices, document(), offer);
    }

    bool isDrives_;

    std::vector<Port> ports_;
    QToolButton* add_;
};

} // namespace

std::vector<Group*> makeControllerGroups(Subject& subject) {
    return {new SpecGroup(subject), new GoalGroup(subject), new PortsGroup(subject, true),
            new PortsGroup(subject, false)};
}

} // namespace nos::ui
