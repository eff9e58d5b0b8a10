#include "widgets/inspector/spec/goal_summary.h"

#include "core/goals/sentence.h"
#include "widgets/common/text.h"
#include "widgets/fields/flat_buttons.h"
#include "widgets/fields/note.h"
#include "widgets/inspector/subject.h"
#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QLabel>

#include <set>

namespace nos::ui {

namespace {

class SentenceLabel : public QLabel {
public:
    SentenceLabel() {
        setTextFormat(Qt::PlainText);
        setTextInteractionFlags(Qt::TextSelectableByMouse);
        setContentsMargins(7, 5, 7, 5);
    }

protected:
    void paintEvent(QPaintEvent* event) override {
        {
            QPainter painter(this);
            theme::drawRoundedBox(painter, rect(), theme::tint(theme::Role::Accent, 0.06),
                                  theme::tint(theme::Role::Accent, 0.3));
        }
        QLabel::paintEvent(event);
    }
};

} // namespace

GoalSummary::GoalSummary(Subject& subject)
    : subject_(subject), sentence_(wrapping(new SentenceLabel)), warnings_(new Note(Note::Kind::Warning)),
      start_(new Note(Note::Kind::Warning)), settle_(makeLinkButton()), read_(makeLinkButton()) {
    sentence_->setObjectName(QStringLiteral("goalSentence"));
    settle_->setObjectName(QStringLiteral("settleInstead"));
    settle_->setText(tr("Reach and stay instead"));
    read_->setObjectName(QStringLiteral("readPlant"));
    read_->setToolTip(tr("The goal speaks of it, and the controller reads nothing of it."));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 2);
    layout->setSpacing(4);
    for (QWidget* widget : std::initializer_list<QWidget*>{sentence_, warnings_, start_, settle_, read_})
        layout->addWidget(widget);

    connect(settle_, &QAbstractButton::clicked, this, &GoalSummary::settlingChosen);
    connect(read_, &QAbstractButton::clicked, this, [this] {
        subject_.document().commitPendingEdits();
        subject_.modify<Controller>(tr("Add reading"), [ports = unreadPorts()](Controller& controller) {
            controller.reads.insert(controller.reads.end(), ports.begin(), ports.end());
        });
    });
}

void GoalSummary::display(const std::optional<Spec>& spec, const std::optional<goals::BrokenStart>& start,
                          bool offersSettling) {
    const auto objective = subject_.common<Controller>(&Controller::objective);
    const auto accuracy = subject_.common<Controller>(&Controller::accuracy);
    if (spec && objective)
        sentence_->setText(toQt(describeGoal(*spec, *objective, accuracy.value_or(0), subject_.plantParts())) +
                           (accuracy ? QString() : tr(" Each has its own accuracy.")));
    else
        sentence_->setText(tr("These controllers have different goals."));
    // The preview knows the initial states of the first plant only.
    const bool isBroken = start && accuracy && subject_.sharesPlant();
    start_->setMessages({isBroken ? startText(*start) : QString()});
    settle_->setVisible(isBroken && offersSettling);
    const std::vector<Port> unread = unreadPorts();
    read_->setVisible(!unread.empty());
    if (!unread.empty())
        read_->setText(plainMenuText(tr("Let the controller read %1").arg(toQt(unread[0].system))));
}

void GoalSummary::setWarnings(QStringList warnings) {
    warnings_->setMessages(std::move(warnings));
}

QString GoalSummary::startText(const goals::BrokenStart& start) const {
    const auto variables = variablesOf(subject_.plantParts());
    QStringList values;
    for (std::size_t at = 0; at < std::min(variables.size(), start.state.size()); ++at)
        values += (variables[at].isReal() ? tr("%1 in the cell of %2") : tr("%1 = %2"))
                      .arg(toQt(variables[at].port.text()), toQt(toText(start.state[at])));
    return (start.isEveryStart ? tr("The initial state already breaks this goal, at step 0: %1.")
                               : tr("An initial state already breaks this goal, at step 0: %1."))
        .arg(values.join(QStringLiteral(", ")));
}

/// The variables of the first system of the plant that the one selected controller reads nothing of.
std::vector<Port> GoalSummary::unreadPorts() const {
    if (!subject_.isOne(Section::Controller))
        return {};
    std::set<std::string_view> read;
    for (const Port& reading : subject_.first<Controller>()->reads)
        read.insert(reading.system);
    std::vector<Port> ports;
    for (const goals::PlantVariable& variable : variablesOf(subject_.plantParts()))
        if (ports.empty() ? !read.contains(variable.port.system) : variable.port.system == ports[0].system)
            ports.push_back(variable.port);
    return ports;
}

} // namespace nos::ui
