#include "widgets/levels/enforced_panel.h"

#include "core/base/process_memory.h"
#include "core/explain/enforced.h"
#include "widgets/automaton/diagram_view.h"
#include "widgets/automaton/spec_diagram.h"
#include "widgets/common/footnote.h"
#include "widgets/common/icon_label.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/document/job.h"

#include <QBoxLayout>
#include <QLabel>
#include <QScrollArea>

namespace nos::ui {
namespace {

constexpr double enforcedSeconds = 30;
constexpr std::size_t mostArcsToDraw = 1500;

QString wordsText(const PlantType& type, const std::vector<std::vector<StateId>>& words) {
    constexpr std::size_t mostLetters = 24;
    QStringList lines;
    for (const std::vector<StateId>& word : words) {
        QStringList letters;
        for (const StateId state : std::span(word).first(std::min(word.size(), mostLetters)))
            letters << toQt(toSource(type.literal(type.stateAt(state))));
        if (word.size() > mostLetters)
            letters << EnforcedPanel::tr("… (%1 in all)").arg(countText(word.size()));
        lines << letters.join(' ');
    }
    return lines.empty() ? EnforcedPanel::tr("none") : lines.join('\n');
}

QLabel* addWordList(QVBoxLayout& column, Verdict look, const QString& title) {
    auto* heading = new QHBoxLayout;
    heading->addWidget(new IconLabel(verdictIcon(look), 16));
    heading->addWidget(headingLabel(title), 1);
    QLabel* words = plainLabel();
    words->setAccessibleName(title);
    words->setFont(theme::codeFont());
    words->setTextInteractionFlags(Qt::TextSelectableByMouse);
    words->setIndent(22);
    column.addLayout(heading);
    column.addWidget(words);
    column.addSpacing(6);
    return words;
}

} // namespace

struct EnforcedPanel::Findings {
    std::optional<SpecGraph> graph;
    std::optional<EnforcedPart> part;
    bool ranOut = false;
};

EnforcedPanel::EnforcedPanel(Workspace& workspace)
    : LevelPanel(workspace, Scope::OneLevel, "automaton"), summary_(plainLabel()), automaton_(new DiagramView) {
    setObjectName("enforcedPanel");
    summary_->setObjectName("enforcedSummary");
    summary_->setWordWrap(true);
    summary_->setContentsMargins(12, 8, 12, 4);
    automaton_->setAccessibleName(tr("Automaton of the specification"));
    automaton_->setPlaceholder(tr("The automaton is too large to draw."));
    automaton_->setWheelZooms(true);

    auto* lists = new QWidget;
    auto* listColumn = new QVBoxLayout(lists);
    enforcedWords_ = addWordList(*listColumn, Verdict::Solved, tr("Enforced words"));
    enforcedWords_->setObjectName("enforcedWords");
    otherWords_ = addWordList(*listColumn, Verdict::Unsolved, tr("Other words"));
    otherWords_->setObjectName("otherWords");
    listColumn->addStretch();
    auto* scroller = new QScrollArea;
    scroller->setWidget(lists);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setBackgroundRole(QPalette::Base);
    scroller->setAccessibleName(tr("Sample words"));
    samples_ = scroller;

    auto* middle = new QWidget;
    auto* row = new QHBoxLayout(middle);
    row->setContentsMargins({});
    row->addWidget(automaton_, 2);
    row->addWidget(samples_, 1);
    QLabel* legend = footnoteLabel(tr("A word is a sequence of states that the specification allows: a path from the "
                                      "arrow to a double circle."));
    stackIn(content(), {summary_, middle, legend}, middle);
}

void EnforcedPanel::refresh() {
    showNotice(tr("Working out the enforced part…"), {});
    job().start(
        [asked = subject()](const JobContext& context) {
            Findings findings{asked.network->goals[asked.goal].spec->graph(mostArcsToDraw)};
            try {
                findings.part =
                    enforcedPart(*asked.network, asked.goal, asked.level,
                                 context.budget().withMemory(usualMemoryLimit()).withSeconds(enforcedSeconds));
            } catch (const OutOfBudget&) {
                findings.ranOut = true;
            }
            return findings;
        },
        [this](const Findings& findings) { present(findings); });
}

QString EnforcedPanel::summaryOf(const Findings& findings) const {
    const QString level = countText(subject().level);
    if (findings.ranOut)
        return tr("The game at level %1 is too large to work out which words are enforced.").arg(level);
    if (!findings.part)
        return (goal().objective == Objective::Reach
                    ? tr("The specification of %1. With contracts it has no enforced part, since each plant only "
                         "promises to stay on track.")
                    : tr("The specification of %1. Only a goal that is reached has an enforced part; this one goes on "
                         "for ever."))
            .arg(goalName());
    if (findings.part->isWhole)
        return tr("At level %1, %2 enforces every word of its specification.").arg(level, goalName());
    if (findings.part->enforcedWords.empty())
        return tr("At level %1, %2 enforces no word of its specification.").arg(level, goalName());
    return tr("At level %1, %2 enforces part of its specification. Enforced words run along the bold arcs.")
        .arg(level, goalName());
}

void EnforcedPanel::present(const Findings& findings) {
    summary_->setText(summaryOf(findings));
    const Specification& spec = *goal().spec;
    const std::vector<bool> marked = findings.part ? findings.part->enforcedArcs : std::vector<bool>();
    samples_->setVisible(findings.part.has_value());
    if (findings.part) {
        enforcedWords_->setText(wordsText(spec.plant(), findings.part->enforcedWords));
        otherWords_->setText(wordsText(spec.plant(), findings.part->otherWords));
    }
    showContent();
    automaton_->setDiagram(findings.graph ? specDiagram(spec, *findings.graph, marked) : Diagram());
}

Figure EnforcedPanel::figure() const {
    return showsContent() ? automaton_->figure(tr("%1 specification").arg(goalName())) : Figure();
}

} // namespace nos::ui
