#include "widgets/levels/play_bar.h"

#include "core/base/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/lazy_combo.h"
#include "widgets/common/text.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace nos::ui {

namespace {

/// A value for each drive, given one for each control.
std::vector<ValueIndex> valuesOfDrives(const Network& network, const Goal& goal,
                                       const std::vector<ValueIndex>& controls) {
    std::vector<ValueIndex> values;
    for (const Drive drive : goal.drives) {
        const std::span<const ValueIndex> shared = network.systems[drive.system].inputs[drive.input].values;
        values.push_back(shared.empty() ? controls[drive.control] : shared[controls[drive.control]]);
    }
    return values;
}

QString controlName(const Network& network, const Goal& goal, std::uint32_t control) {
    std::vector<std::string> names;
    for (const Drive drive : goal.drives) {
        if (drive.control == control)
            names.push_back(network.shortName(goal, drive));
    }
    return toQt(listed(std::move(names)));
}

} // namespace

PlayBar::PlayBar(QWidget* parent) : QWidget(parent), row_(new QHBoxLayout(this)) {
    setObjectName("playBar");
    row_->setContentsMargins({});
}

void PlayBar::setGoal(const std::shared_ptr<const Network>& network, GoalId goal) {
    constexpr std::uint32_t mostButtons = 7;
    setFocusProxy(nullptr);
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    const Goal& asked = network->goals[goal];
    if (!asked.drives.empty() && asked.drives.back().control == 0 &&
        network->valuesOf(asked.drives[0]).size() <= mostButtons)
        addButtons(network, asked);
    else
        addLists(network, asked);
    // These widgets are newer than the rest of the window, so Tab would come to them last.
    setFocusPolicy(Qt::TabFocus);
    QWidget* previous = this;
    for (QWidget* child : findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        if (child->focusPolicy() == Qt::NoFocus)
            continue;
        setTabOrder(previous, child);
        previous = child;
    }
    setFocusPolicy(Qt::NoFocus);
    setFocusProxy(row_->itemAt(asked.drives.empty() ? 0 : 1)->widget());
}

void PlayBar::addButtons(const std::shared_ptr<const Network>& network, const Goal& goal) {
    const QString name = controlName(*network, goal, 0);
    const Domain& values = network->valuesOf(goal.drives[0]);
    row_->addWidget(headingLabel(tr("Set %1 to").arg(name)));
    for (ValueIndex value = 0; value < values.size(); ++value) {
        const QString text = toQt(toText(values.at(value)));
        auto* button = new QPushButton(plainMenuText(fontMetrics().elidedText(text, Qt::ElideRight, 90)));
        button->setFixedWidth(std::max(34, fontMetrics().horizontalAdvance(button->text()) + 20));
        button->setAccessibleName(tr("Set %1 to %2").arg(name, text));
        makePrimary(button);
        connect(button, &QPushButton::clicked, this,
                [this, controls = valuesOfDrives(*network, goal, {value})] { emit played(controls); });
        row_->addWidget(button);
    }
}

void PlayBar::addLists(const std::shared_ptr<const Network>& network, const Goal& goal) {
    std::vector<const QComboBox*> lists;
    for (const Drive drive : goal.drives) {
        if (drive.control < lists.size())
            continue;
        const QString name = controlName(*network, goal, drive.control);
        const Domain* values = &network->valuesOf(drive);
        auto* list = new LazyCombo;
        list->setAccessibleName(name);
        list->setItems(values->size(),
                       [network, values](std::size_t value) { return toQt(toText(values->at(value))); });
        row_->addWidget(headingLabel(name));
        row_->addWidget(list);
        lists.push_back(list);
    }
    auto* button = new QPushButton(goal.drives.empty() ? tr("Next step") : tr("Play"));
    makePrimary(button);
    connect(button, &QPushButton::clicked, this, [this, lists, network, &goal] {
        std::vector<ValueIndex> controls;
        controls.reserve(lists.size());
        for (const QComboBox* list : lists)
            controls.push_back(list->currentIndex());
        emit played(valuesOfDrives(*network, goal, controls));
    });
    row_->addWidget(button);
}

} // namespace nos::ui
