#include "widgets/inspector/spec/plant_group.h"

#include "core/goals/plant_edits.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/fields/pick_button.h"
#include "widgets/inspector/list_group.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QCoreApplication>
#include <QLabel>
#include <QToolButton>

namespace nos::ui {

namespace {

class PlantGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(PlantGroup)

public:
    explicit PlantGroup(Subject& subject)
        : ListGroup(subject, "plant", tr("Plant"), Handling::Remove), remark_(addRemark()),
          knows_(new QCheckBox(tr("Is told the plant's initial state"))) {
        add_ = addHeaderButton("addToPlant", "add", tr("Add a system to the plant"), [this] {
            new Picker(this, {10, add_->y(), width() - 20, add_->height()}, tr("System"),
                       [this](Choices& choices) { listSystems(choices, {}); });
        });
        knows_->setObjectName(QStringLiteral("knowsInitialState"));
        knows_->setToolTip(tr("If it is, it may win from some initial states and not from others."));
        body()->addWidget(knows_);
        connect(knows_, &QCheckBox::clicked, this, [this](bool isOn) {
            edit(tr("Set what the controller is told"), [&](Controller& each) { each.knowsInitialState = isOn; });
        });
    }

    bool applies() const override { return subject().is(Section::Controller); }
    bool owns(const Place& place) const override { return place.field == "plant"; }

protected:
    std::size_t itemCount() const override { return subject().sharesPlant() ? subject().plant().size() : 0; }

    void load() override {
        remark_->setText(remark());
        const auto knows = subject().common<Controller>(&Controller::knowsInitialState);
        knows_->setTristate(!knows);
        knows_->setCheckState(!knows ? Qt::PartiallyChecked : *knows ? Qt::Checked : Qt::Unchecked);
        ListGroup::load();
    }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        auto* system = new PickButton(tr("System %1 of the plant").arg(item + 1),
                                      [this, item](Choices& choices) { listSystems(choices, item); });
        system->setObjectName(QStringLiteral("plant%1").arg(item));
        return {system};
    }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        static_cast<PickButton*>(cells[0])->setCurrent(toQt(subject().plant()[item]),
                                                       theme::icon(QStringLiteral("plant"), theme::Role::Plant));
    }

    void removeItem(std::size_t item) override {
        if (itemCount() == 1)
            subject().workspace().views.tell(tr("With no system of its own, the plant is what the controller drives."));
        edit(tr("Remove from plant"), [&](Controller& controller) { goals::removeFromPlant(controller, item); });
    }

private:
    QString remark() const {
        constexpr std::size_t mostListed = 8;
        if (!subject().sharesPlant())
            return tr("Each of these controllers has its own.");
        const auto variables = variablesOf(subject().plantParts());
        QString follows = tr("What the goal speaks of. It follows the systems that the goal names.");
        if (subject().plant().size() < 2 || variables.empty() || variables.size() > mostListed)
            return follows;
        QStringList names;
        for (const goals::PlantVariable& variable : variables)
            names += toQt(variable.port.text());
        return tr("%1 A state is <%2>.").arg(follows, names.join(QStringLiteral(", ")));
    }

    template <class Change>
    void edit(const QString& text, const Change& change) {
        document().commitPendingEdits();
        subject().modify<Controller>(text, change);
    }

    void put(const std::string& system, std::optional<std::size_t> replaced) {
        const goals::Catalogue catalogue = catalogueOf(document());
        edit(tr("Set plant"), [&](Controller& controller) {
            replaced ? goals::replaceInPlant(controller, *replaced, system) : addToPlant(controller, system, catalogue);
        });
    }

    void listSystems(Choices& choices, std::optional<std::size_t> replaced) {
        const std::vector<std::string>& plant = subject().plant();
        for (const System& system : subject().model().systems) {
            if (choices.isFull())
                return;
            Choice choice{toQt(system.name), tr("in the plant already"), QStringLiteral("system")};
            if (!choices.fits(choice.text))
                continue;
            const bool isReplaced = replaced && *replaced < plant.size() && plant[*replaced] == system.name;
            if (isReplaced || !subject().sharesPlant() || std::ranges::count(plant, system.name) == 0) {
                choice.detail = toQt(system.type);
                choice.pick = [this, name = system.name, replaced] { put(name, replaced); };
            }
            choices.add(std::move(choice));
        }
    }

    QLabel* remark_;
    QCheckBox* knows_;
    QToolButton* add_;
};

} // namespace

Group* makePlantGroup(Subject& subject) {
    return new PlantGroup(subject);
}

} // namespace nos::ui
