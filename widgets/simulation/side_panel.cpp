#include "widgets/simulation/side_panel.h"

#include "widgets/canvas/network_preview.h"
#include "widgets/charts/lanes.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/simulation/chart_feed.h"
#include "widgets/simulation/choices_panel.h"
#include "widgets/simulation/playback.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

namespace nos::ui {

SidePanel::SidePanel(Workspace& workspace, Playback& playback, ChartFeed& charts, QWidget* parent)
    : QTabWidget(parent), playback_(playback), charts_(charts), plane_(new PlaneView),
      network_(new NetworkPreview(workspace, NetworkPreview::Shows::Moment)), axesRow_(new QWidget),
      across_(new QComboBox), up_(new QComboBox) {
    setObjectName("simulationSide");
    setAccessibleName(tr("Beside the charts"));
    setDocumentMode(true);
    addTab(new ChoicesPanel(playback, charts), tr("Choices"));
    addTab(makePlaneTab(), tr("Plane"));
    addTab(network_, tr("Network"));
    offer(ChoicesTab, false);
    offer(PlaneTab, false);

    connect(&playback, &Playback::stateChanged, this,
            [this] { offer(ChoicesTab, playback_.settings().mode == Playback::Mode::ByHand); });
    connect(&playback, &Playback::presentChanged, this, [this] { plane_->setPresent(playback_.present()); });
    connect(&charts, &ChartFeed::planeReady, plane_, &PlaneView::setPlane);
    connect(&charts, &ChartFeed::choiceChanged, this, &SidePanel::followPlane);
}

QWidget* SidePanel::makePlaneTab() {
    plane_->setObjectName("planeView");
    across_->setAccessibleName(tr("Variable across"));
    up_->setAccessibleName(tr("Variable up"));
    for (QComboBox* axis : {across_, up_})
        connect(axis, &QComboBox::activated, this,
                [this] { charts_.setPlaneAxes(across_->currentIndex(), up_->currentIndex()); });
    auto* row = new QHBoxLayout(axesRow_);
    row->setContentsMargins(8, 4, 8, 4);
    row->addWidget(up_, 1);
    row->addWidget(mutedLabel(tr("against")));
    row->addWidget(across_, 1);
    return stackIn(new QWidget, {axesRow_, plane_}, plane_);
}

void SidePanel::followPlane() {
    if (!playback_.run())
        return;
    const std::optional<SystemId> system = charts_.planeSystem();
    offer(PlaneTab, system.has_value());
    if (!system)
        return;
    const SystemType& type = *playback_.run()->network()->systems[*system].type;
    QStringList names;
    for (const std::size_t variable : numericVariables(type))
        names << toQt(type.variables()[variable].name);
    for (QComboBox* axis : {across_, up_}) {
        axis->clear();
        axis->addItems(names);
    }
    up_->setCurrentIndex(1);
    axesRow_->setVisible(names.size() > 2);
}

void SidePanel::offer(Tab tab, bool isOffered) {
    if (isTabVisible(tab) == isOffered)
        return;
    setTabVisible(tab, isOffered);
    setCurrentIndex(isTabVisible(ChoicesTab) ? ChoicesTab : isTabVisible(PlaneTab) ? PlaneTab : NetworkTab);
    emit newsChanged();
}

bool SidePanel::hasNews() const {
    return isTabVisible(ChoicesTab) || isTabVisible(PlaneTab);
}

Figure SidePanel::figure() const {
    return currentIndex() == PlaneTab     ? plane_->figure(tr("%1 path").arg(plane_->plane().x.title))
           : currentIndex() == NetworkTab ? network_->figure()
                                          : Figure();
}

} // namespace nos::ui
