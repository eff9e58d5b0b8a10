#include "widgets/levels/play_bar.h"

#include "widgets/common/controls.h"
#include "widgets/common/lazy_combo.h"
#include "widgets/common/text.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace nos::ui {

PlayBar::PlayBar(QWidget* parent) : QWidget(parent), row_(new QHBoxLayout(this)) {
    setObjectName("playBar");
    row_->setContentsMargins({});
}

void PlayBar::setGoal(const std::shared_ptr<const Network>& network, GoalId goal) {
    constexpr std::uint32_t mostButtons = 7;
    setFocusProxy(nullptr);
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    const Goal& asked = network->goals[goal];
    const std::vector<NamedDomain>& inputs = network->plantType(asked).inputs();
    if (asked.drives.size() == 1 && inputs[asked.drives[0]].values.size() <= mostButtons)
        addButtons(inputs[asked.drives[0]]);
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
    setFocusProxy(row_->itemAt(1)->widget());
}

void PlayBar::addButtons(const NamedDomain& input) {
    row_->addWidget(headingLabel(tr("Set %1 to").arg(toQt(input.name))));
    for (ValueIndex value = 0; value < input.values.size(); ++value) {
        const QString text = toQt(toText(input.values.at(value)));
        auto* button = new QPushButton(plainMenuText(fontMetrics().elidedText(text, Qt::ElideRight, 90)));
        button->setFixedWidth(std::max(34, fontMetrics().horizontalAdvance(button->text()) + 20));
        button->setAccessibleName(tr("Set %1 to %2").arg(toQt(input.name), text));
        makePrimary(button);
        connect(button, &QPushButton::clicked, this, [this, value] { emit played({value}); });
        row_->addWidget(button);
    }
}

void PlayBar::addLists(const std::shared_ptr<const Network>& network, const Goal& goal) {
    std::vector<const QComboBox*> lists;
    for (const std::uint32_t drive : goal.drives) {
        const NamedDomain* input = &network->plantType(goal).inputs()[drive];
        auto* list = new LazyCombo;
        list->setAccessibleName(toQt(input->name));
        list->setItems(input->values.size(),
                       [network, input](std::size_t value) { return toQt(toText(input->values.at(value))); });
        row_->addWidget(headingLabel(toQt(input->name)));
        row_->addWidget(list);
        lists.push_back(list);
    }
    auto* button = new QPushButton(tr("Play"));
    makePrimary(button);
    connect(button, &QPushButton::clicked, this, [this, lists] {
        std::vector<ValueIndex> controls;
        controls.reserve(lists.size());
        for (const QComboBox* list : lists)
            controls.push_back(list->currentIndex());
        emit played(controls);
    });
    row_->addWidget(button);
}

} // namespace nos::ui
