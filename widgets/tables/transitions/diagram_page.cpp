#include "widgets/tables/transitions/diagram_page.h"

#include "widgets/automaton/diagram_view.h"
#include "widgets/common/controls.h"
#include "widgets/common/empty_state.h"
#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/fields/pop_out.h"
#include "widgets/tables/table_source.h"
#include "widgets/tables/transitions/state_diagram.h"

#include <QBoxLayout>
#include <QToolBar>

namespace nos::ui {

DiagramPage::DiagramPage(TableSource& source)
    : TablePage(source, Section::Type, "diagram", tr("Diagram"),
                tr("The states, and the inputs that lead from one to another.")),
      view_(new DiagramView), empty_(new EmptyState(QStringLiteral("automaton"), {}, {})) {
    view_->setObjectName(QStringLiteral("stateDiagram"));
    view_->setAccessibleName(tr("State diagram"));
    view_->setWheelZooms(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(view_);
    layout->addWidget(empty_);
    addStretch(tools());
    large_ = new PopOut(source.document(), tr("State diagram"), view_, layout, this);
    tools()->addAction(makeAction(this, {}, tr("Larger Window"), {}, [this] { large_->toggle(); }));
    tools()->addAction(makeAction(this, QStringLiteral("image"), tr("Export Picture…"), {}, [this] {
        if (shown_)
            exportFigure(this, view_->figure(toQt(shown_->name())));
    }));
}

bool DiagramPage::suits(const Type& type) const {
    return !isRealType(type);
}

void DiagramPage::hideEvent(QHideEvent*) {
    // A page that is not on show is not refreshed.
    if (isHidden() && large_->isVisible())
        large_->close();
}

void DiagramPage::refresh() {
    const std::shared_ptr<const SystemType>& type = source().compiled();
    const bool isTooLarge = type && !fitsInDiagram(*type);
    const bool isBlocked = isTooLarge || (!type && !source().obstacle().isEmpty());
    empty_->setText(isTooLarge ? tr("Too large to draw") : tr("No diagram yet"),
                    isTooLarge ? tr("A diagram can show up to %1 states and %2 transitions. Try the heat map.")
                                     .arg(countText(mostDiagramStates), countText(mostDiagramTransitions))
                               : source().obstacle());
    empty_->setVisible(isBlocked);
    view_->setVisible(!isBlocked);
    tools()->setEnabled(!isBlocked);
    if (std::exchange(shown_, type) == type)
        return;
    if (!type || isTooLarge || !source().type()) {
        job_.cancel();
        view_->setDiagram({});
        return;
    }
    job_.start([type, initial = source().type()->initial](
                   const JobContext& context) { return stateDiagram(*type, initial, context.budget()); },
               [this](Diagram diagram) { view_->setDiagram(std::move(diagram)); });
}

} // namespace nos::ui
