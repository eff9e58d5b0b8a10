#include "widgets/levels/sub_network_panel.h"

#include "widgets/canvas/network_preview.h"
#include "widgets/common/controls.h"
#include "widgets/common/footnote.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/levels/system_names.h"

#include <QBoxLayout>
#include <QLabel>
#include <QSlider>
#include <QSpinBox>
#include <QToolButton>

#include <utility>

namespace nos::ui {

SubNetworkPanel::SubNetworkPanel(Workspace& workspace)
    : LevelPanel(workspace, Scope::OneLevel, "network"), slider_(new QSlider(Qt::Horizontal)), number_(new QSpinBox),
      description_(mutedLabel()), legend_(footnoteLabel()),
      preview_(new NetworkPreview(workspace, NetworkPreview::Shows::SubNetwork)) {
    setObjectName("subNetworkPanel");
    slider_->setObjectName("levelSlider");
    slider_->setAccessibleName(tr("Level of the sub-network"));
    slider_->setPageStep(1);

    slider_->setFixedWidth(150);
    number_->setAccessibleName(tr("Level"));
    number_->setPrefix(tr("Level "));
    number_->setKeyboardTracking(false);
    description_->setObjectName("subNetworkDescription");
    description_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    const auto pick = [this](int level) { emit levelPicked(level); };
    connect(slider_, &QSlider::valueChanged, this, pick);
    connect(number_, &QSpinBox::valueChanged, this, pick);

    auto* onCanvas = new QToolButton;
    onCanvas->setAutoRaise(true);
    onCanvas->setDefaultAction(makeAction(this, "network", tr("Show in the Network view"), {}, [this] {
        staysHighlighted_ = true;
        this->workspace().views.show(View::Network);
    }));

    auto* top = new QWidget;
    auto* bar = new QHBoxLayout(top);
    bar->setContentsMargins(10, 4, 6, 4);
    bar->setSpacing(10);
    bar->addWidget(number_);
    bar->addWidget(slider_);
    bar->addWidget(description_, 1);
    bar->addWidget(onCanvas);
    stackIn(content(), {top, preview_, legend_}, preview_);
}

void SubNetworkPanel::refresh() {
    // A long ring has thousands of levels: the slider covers the first, and the number reaches all.
    constexpr Level sliderReach = 24;
    whole_ = wholeLevelOf(*subject().network, goal());
    const Level level = std::min(subject().level, whole_);
    const QSignalBlocker quietSlider(slider_);
    const QSignalBlocker quietNumber(number_);
    const Level tried = levels().empty() ? 0 : levels().back().level;
    slider_->setMaximum(static_cast<int>(std::min(whole_, std::max({sliderReach, level, tried}))));
    slider_->setValue(static_cast<int>(level));
    slider_->setEnabled(whole_ > 0);
    number_->setMaximum(static_cast<int>(whole_));
    number_->setValue(static_cast<int>(level));
    description_->setText(describe(level));
    description_->setToolTip(plainToolTip(description_->text()));
    legend_->setText(tr("Highlighted: added at this level. Faded: not looked at yet.") + ' ' +
                     (subject().network->cooperation == Cooperation::Contracts
                          ? tr("A free input may take any value; a promised one keeps its controller's promise.")
                          : tr("A free input may take any value.")));
    highlight();
    showContent();
}

QString SubNetworkPanel::describe(Level level) const {
    const Network& network = *subject().network;
    const std::vector<SystemId> members = membersAt(network, goal(), level);
    const std::size_t before = level == 0 ? 0 : membersAt(network, goal(), level - 1).size();
    const QString added = systemNames(network, std::span(members).subspan(before), 3);
    if (level == 0)
        return (whole_ == 0                            ? tr("Just %1; no other system can affect it")
                : members.size() > goal().plant.size() ? tr("The plant and what is driven: %1")
                                                       : tr("Just the plant, %1"))
            .arg(added);
    return (
        level == whole_
            ? tr("Adds %1: all %2 systems that matter").arg(added, countText(members.size()))
            : tr("Adds %1: %2 of %3 systems").arg(added, countText(members.size()), countText(network.systems.size())));
}

void SubNetworkPanel::highlight() {
    if (subject().network && subject().network == workspace().session.network())
        workspace().views.setSubNetwork(SubNetwork{subject().goal, std::min(subject().level, whole_)});
}

void SubNetworkPanel::showEvent(QShowEvent* event) {
    LevelPanel::showEvent(event);
    staysHighlighted_ = false;
    highlight();
}

void SubNetworkPanel::hideEvent(QHideEvent*) {
    if (!staysHighlighted_)
        workspace().views.setSubNetwork({});
}

Figure SubNetworkPanel::figure() const {
    if (!showsContent())
        return {};
    Figure figure = preview_->figure();
    figure.title = tr("%1 level %2").arg(goalName(), QString::number(number_->value()));
    return figure;
}

} // namespace nos::ui
