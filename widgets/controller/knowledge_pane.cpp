#include "widgets/controller/knowledge_pane.h"

#include "core/base/process_memory.h"
#include "widgets/common/text.h"
#include "widgets/controller/machine_diagram.h"
#include "widgets/document/job.h"

#include <QLabel>
#include <QVBoxLayout>

namespace nos::ui {

KnowledgePane::KnowledgePane(QWidget* parent)
    : QScrollArea(parent), title_(headingLabel()), text_(plainLabel()), job_(new Job(this)) {
    setAccessibleName(tr("What the controller knows"));
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFixedHeight(6 * fontMetrics().height() + 8);
    text_->setObjectName("knowledge");
    text_->setWordWrap(true);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(10, 6, 10, 4);
    column->setSpacing(2);
    column->addWidget(title_);
    column->addWidget(text_);
    column->addStretch();
    setWidget(content);
    connect(job_, &Job::failed, this, [this] {
        hasFailed_ = true;
        refresh();
    });
    refresh();
}

void KnowledgePane::setSheet(std::shared_ptr<const MachineSheet> sheet) {
    job_->cancel();
    sheet_ = std::move(sheet);
    knowledge_.reset();
    hasFailed_ = false;
    setState({});
}

void KnowledgePane::setState(std::optional<std::uint32_t> state) {
    state_ = state;
    if (state && !knowledge_ && !hasFailed_ && !job_->isRunning())
        explore();
    refresh();
}

void KnowledgePane::explore() {
    constexpr double seconds = 20;
    job_->start(
        [sheet = sheet_](const JobContext& context) {
            return knowledgeOf(*sheet->network, *sheet->result, sheet->goal,
                               context.budget().withMemory(usualMemoryLimit()).withSeconds(seconds));
        },
        [this](Knowledge knowledge) {
            knowledge_ = std::move(knowledge);
            refresh();
        });
}

void KnowledgePane::refresh() {
    title_->setText(state_ ? tr("What it knows in %1").arg(stateName(*state_)) : tr("What it knows"));
    text_->setText(!state_      ? tr("Click a state to see where the plant and its neighbours can be.")
                   : hasFailed_ ? tr("Its sub-network is too large to work this out.")
                   : knowledge_ ? knowledgeText(*state_)
                                : tr("Working it out…"));
}

QString KnowledgePane::knowledgeText(std::uint32_t state) const {
    constexpr std::size_t mostMembers = 100;
    constexpr qsizetype longestLine = 300;
    const std::vector<std::vector<StateId>>& possible = knowledge_->possible[state];
    if (possible.empty() || possible[0].empty())
        return tr("No run comes to this state.");
    QStringList lines;
    for (std::size_t member = 0; member < std::min(possible.size(), mostMembers); ++member) {
        const NetworkSystem& system = sheet_->network->systems[knowledge_->members[member]];
        QString states = possible[member].size() == system.type->stateCount()
                             ? tr("any state")
                             : toQt(describeStates(*system.type, possible[member]));
        if (states.size() > longestLine)
            states = states.left(longestLine) + QStringLiteral("…");
        lines << tr("%1: %2").arg(toQt(system.name), states);
    }
    if (possible.size() > mostMembers)
        lines << tr("and %1 more systems").arg(countText(possible.size() - mostMembers));
    return lines.join('\n');
}

} // namespace nos::ui
