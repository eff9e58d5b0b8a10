#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/fields/segments.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/spec/spec_group.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QCoreApplication>
#include <QLabel>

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

} // namespace

std::vector<Group*> makeControllerGroups(Subject& subject) {
    return {new SpecGroup(subject), new GoalGroup(subject), makeDrivesGroup(subject), makeReadsGroup(subject)};
}

} // namespace nos::ui
