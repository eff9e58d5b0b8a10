#include "widgets/tables/picker_column.h"

#include "widgets/common/text.h"
#include "widgets/fields/pick_button.h"

#include <QFormLayout>
#include <QLabel>

namespace nos::ui {

PickerColumn::PickerColumn() {
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void PickerColumn::setEntries(std::vector<Entry> entries) {
    const bool areAlike = std::ranges::equal(
        entries, entries_, [](const Entry& a, const Entry& b) { return a.name == b.name && a.label == b.label; });
    entries_ = std::move(entries);
    if (!areAlike)
        rebuild();
    for (std::size_t at = 0; at < entries_.size(); ++at)
        buttons_[at]->setCurrent(entries_[at].current);
}

void PickerColumn::rebuild() {
    constexpr int widestLabel = 120;
    constexpr int buttonRoom = 135;
    auto* panel = new QWidget;
    auto* form = new QFormLayout(panel);
    form->setContentsMargins(8, 6, 8, 6);
    form->setVerticalSpacing(4);
    buttons_.clear();
    int labelWidth = 0;
    for (const Entry& entry : entries_) {
        auto* button = new PickButton(entry.label, entry.source);
        button->setObjectName(entry.name);
        QLabel* shown = mutedLabel(fontMetrics().elidedText(entry.label, Qt::ElideMiddle, widestLabel));
        shown->setToolTip(shown->text() == entry.label ? QString() : plainToolTip(entry.label));
        labelWidth = std::max(labelWidth, shown->sizeHint().width());
        form->addRow(shown, button);
        buttons_.push_back(button);
    }
    // The old panel may hold the picker whose choice led here.
    if (QWidget* old = takeWidget()) {
        old->hide();
        old->deleteLater();
    }
    setWidget(panel);
    setFixedWidth(labelWidth + buttonRoom);
}

} // namespace nos::ui
