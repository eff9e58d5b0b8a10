#include "core/rewriting/controls.h"
#include "widgets/common/text.h"
#include "widgets/document/port_values.h"
#include "widgets/fields/flat_buttons.h"
#include "widgets/fields/pick_button.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/groups/port_choices.h"
#include "widgets/inspector/list_group.h"
#include "widgets/theme/theme.h"

#include <QCoreApplication>
#include <QToolButton>

namespace nos::ui {

namespace {

/// A controller's ports, each of which is picked from the network's.
class PortsGroup : public ListGroup {
public:
    PortsGroup(Subject& subject, const char* name, const QString& title, const QString& whenEmpty, QString prompt)
        : ListGroup(subject, name, title, Handling::Remove, whenEmpty), prompt_(std::move(prompt)) {}

    bool owns(const Place& place) const override { return place.field == toStd(objectName()); }

protected:
    virtual void listPorts(Choices& choices, const std::optional<Port>& replaced) = 0;

    std::size_t itemCount() const override { return ports_.size(); }
    const std::vector<Port>& ports() const { return ports_; }
    const Controller& controller() const { return *subject().first<Controller>(); }

    void showPorts(std::vector<Port> ports) {
        ports_ = std::move(ports);
        ListGroup::load();
    }

    void addPickingButton(const char* name, const QString& text) {
        add_ = addHeaderButton(name, "add", text, [this] {
            new Picker(this, {10, add_->y(), width() - 20, add_->height()}, prompt_,
                       [this](Choices& choices) { listPorts(choices, {}); });
        });
    }

    PickButton* makePortButton(std::size_t item) {
        auto* port = new PickButton(prompt_, [this, item](Choices& choices) { listPorts(choices, ports_.at(item)); });
        port->setObjectName(objectName() + QString::number(item));
        return port;
    }

private:
    QString prompt_;
    std::vector<Port> ports_;
    QToolButton* add_ = nullptr;
};

/// A row for each driven input. Those that share a control stand together.
class DrivesGroup : public PortsGroup {
    Q_DECLARE_TR_FUNCTIONS(DrivesGroup)

public:
    explicit DrivesGroup(Subject& subject)
        : PortsGroup(subject, "drives", tr("Drives"),
                     tr("Nothing: its goal is a requirement that others must bring about. It may drive free inputs "
                        "of any systems."),
                     tr("Input to drive")) {
        addPickingButton("addDrive", tr("Drive an input"));
    }

    bool applies() const override { return subject().isOne(Section::Controller); }

protected:
    void load() override { showPorts(controller().drivenInputs()); }

    /// A problem is with a control, which may have several rows.
    std::optional<std::size_t> itemAt(const Place& place) const override {
        if (!place.item || *place.item >= controller().drives.size())
            return std::nullopt;
        std::size_t row = 0;
        for (const Control& earlier : std::span(controller().drives).first(*place.item))
            row += earlier.size();
        return row;
    }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        QToolButton* share = makeIconButton("share", tr("Give input %1 the same value as another").arg(item + 1));
        share->setObjectName(QStringLiteral("shareDrive%1").arg(item));
        connect(share, &QToolButton::clicked, this, [this, item, share] {
            document().commitPendingEdits();
            new Picker(this, {10, share->mapTo(this, QPoint()).y(), width() - 20, share->height()}, tr("Same value as"),
                       [this, item](Choices& choices) { listSharings(choices, ports().at(item)); });
        });
        return {share, makePortButton(item)};
    }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        const Port& input = ports()[item];
        const Control& control = *controlOf(controller(), input);
        cells[0]->setVisible(ports().size() > 1);
        static_cast<QToolButton*>(cells[0])->setIcon(
            theme::icon(QStringLiteral("share"), control.size() > 1 ? theme::Role::Control : theme::Role::MutedText));
        static_cast<PickButton*>(cells[1])->setCurrent(
            input == control.front() ? toQt(input.text())
                                     : tr("%1 = %2").arg(toQt(input.text()), toQt(control.front().text())),
            theme::icon(QStringLiteral("control"), theme::Role::Control));
    }

    void removeItem(std::size_t item) override {
        subject().modify<Controller>(tr("Remove control"),
                                     [input = ports()[item]](Controller& each) { releaseInput(each, input); });
    }

    void listPorts(Choices& choices, const std::optional<Port>& replaced) override {
        const auto taken = takenInputs(document(), replaced.value_or(Port()));
        const auto foreign = foreignSystems(subject().model(), subject().indices().front());
        const std::optional<Port> companion = replaced ? companionOf(controller(), *replaced) : std::nullopt;
        PortValues values(document());
        PortOffer offer{PortSide::Input, [this, replaced](const Port& port) { put(port, replaced); },
                        ownSystems(controller())};
        offer.obstacle = [&](const Port& port) {
            if (QString source = taken(port); !source.isEmpty() || port == replaced)
                return source;
            if (values.isReal(port, false))
                return tr("real, so it cannot be driven");
            return companion && values.differ(port, *companion) ? otherValuesText(*companion) : foreign(port.system);
        };
        offerPorts(choices, document(), offer);
    }

private:
    static QString otherValuesText(const Port& other) { return tr("other values than %1").arg(toQt(other.text())); }

    void put(const Port& input, const std::optional<Port>& replaced) {
        subject().modify<Controller>(tr("Set control"), [&](Controller& each) {
            if (replaced)
                moveDrive(each, *replaced, input);
            else
                driveInput(each, input);
        });
    }

    void listSharings(Choices& choices, const Port& input) {
        const auto sharing = [this, input](const std::optional<Port>& sameAs) {
            return [this, input, sameAs] {
                subject().modify<Controller>(sameAs ? tr("Share control") : tr("Separate control"),
                                             [&](Controller& each) { driveInput(each, input, sameAs); });
            };
        };
        const Control* own = controlOf(controller(), input);
        if (own->size() > 1)
            choices.offer({tr("A value of its own"), {}, QStringLiteral("control"), sharing({})});
        PortValues values(document());
        for (const Control& control : controller().drives) {
            if (&control == own || control.empty())
                continue;
            Choice choice{toQt(control.front().text()), otherValuesText(input), QStringLiteral("share")};
            if (!values.differ(input, control.front())) {
                choice.detail = portDetail(document(), control.front(), PortSide::Input);
                choice.pick = sharing(control.front());
            }
            choices.offer(std::move(choice));
        }
    }
};

/// For several controllers, the readings that they share.
class ReadsGroup : public PortsGroup {
    Q_DECLARE_TR_FUNCTIONS(ReadsGroup)

public:
    explicit ReadsGroup(Subject& subject)
        : PortsGroup(subject, "reads", tr("Reads"), tr("The outputs that it sees at each step."),
                     tr("Output to read")) {
        addPickingButton("addRead", tr("Add reading"));
    }

    bool applies() const override { return subject().is(Section::Controller); }

protected:
    void load() override {
        std::vector<Port> common = controller().reads;
        for (const std::size_t index : subject().indices())
            std::erase_if(common, [&](const Port& port) {
                return std::ranges::count(subject().model().controllers[index].reads, port) == 0;
            });
        setTitle(subject().indices().size() == 1 ? tr("Reads") : tr("All of them read"));
        showPorts(std::move(common));
    }

    std::vector<QWidget*> makeCells(std::size_t item) override { return {makePortButton(item)}; }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        static_cast<PickButton*>(cells[0])->setCurrent(toQt(ports()[item].text()),
                                                       theme::icon(QStringLiteral("reading"), theme::Role::Reading));
    }

    void removeItem(std::size_t item) override {
        subject().modify<Controller>(tr("Remove reading"),
                                     [port = ports()[item]](Controller& each) { std::erase(each.reads, port); });
    }

    void listPorts(Choices& choices, const std::optional<Port>& replaced) override {
        const std::vector<std::string> own = ownSystems(controller());
        PortOffer offer{PortSide::Output, [this, replaced](const Port& port) { put(port, replaced); }, own};
        for (const Connection& connection : subject().model().connections)
            if (std::ranges::find(own, connection.to.system) != own.end())
                offer.likely.push_back(connection.from.system);
        offer.obstacle = [&](const Port& port) {
            return port != replaced && std::ranges::count(ports(), port) > 0 ? tr("read already") : QString();
        };
        offerPorts(choices, document(), offer);
    }

private:
    void put(const Port& port, const std::optional<Port>& replaced) {
        subject().modify<Controller>(tr("Set reading"), [&](Controller& each) {
            if (std::ranges::count(each.reads, port) > 0)
                return;
            if (replaced)
                std::ranges::replace(each.reads, *replaced, port);
            else
                each.reads.push_back(port);
        });
    }
};

} // namespace

Group* makeDrivesGroup(Subject& subject) {
    return new DrivesGroup(subject);
}

Group* makeReadsGroup(Subject& subject) {
    return new ReadsGroup(subject);
}

} // namespace nos::ui
