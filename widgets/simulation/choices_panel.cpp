#include "widgets/simulation/choices_panel.h"

#include "core/runs/shown_state.h"
#include "widgets/charts/axis.h"
#include "widgets/common/controls.h"
#include "widgets/common/layouts.h"
#include "widgets/common/lazy_combo.h"
#include "widgets/common/text.h"
#include "widgets/simulation/chart_feed.h"
#include "widgets/simulation/playback.h"

#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include <algorithm>

namespace nos::ui {

ChoicesPanel::ChoicesPanel(Playback& playback, const ChartFeed& charts, QWidget* parent)
    : QWidget(parent), playback_(playback), charts_(charts), form_(new QFormLayout), note_(mutedLabel()),
      next_(new QPushButton(tr("Next step"))) {
    setObjectName("choicesPanel");
    note_->setObjectName("choicesNote");
    note_->setWordWrap(true);
    next_->setObjectName("takeStep");
    makePrimary(next_);
    form_->setRowWrapPolicy(QFormLayout::WrapLongRows);
    auto* content = new QWidget;
    auto* list = new QVBoxLayout(content);
    list->addWidget(note_);
    list->addLayout(form_);
    list->addWidget(next_);
    list->addStretch();
    auto* scroller = new QScrollArea;
    scroller->setWidget(content);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    stackIn(this, {scroller}, scroller);

    connect(next_, &QPushButton::clicked, &playback, &Playback::stepForward);
    connect(&playback, &Playback::choicesChanged, this, &ChoicesPanel::refresh);
    connect(&charts, &ChartFeed::choiceChanged, this, &ChoicesPanel::refresh);
}

void ChoicesPanel::refresh() {
    constexpr std::size_t mostRows = 24;
    const std::vector<OpenChoice> none;
    const std::vector<OpenChoice>& open = playback_.run() ? playback_.openChoices() : none;
    const std::vector<SystemId> charted = open.empty() ? std::vector<SystemId>() : charts_.systems();
    shown_.clear();
    for (const bool isCharted : {true, false})
        for (const OpenChoice& choice : open)
            if (shown_.size() < mostRows && (std::ranges::count(charted, choice.choice.system) > 0) == isCharted)
                shown_.push_back(choice);
    setRowCount(shown_.size());
    for (std::size_t row = 0; row < shown_.size(); ++row)
        fillRow(row);

    next_->setEnabled(playback_.canStepForward());
    const QString step = countText(playback_.present());
    note_->setText(!playback_.canStepForward() ? tr("The run has ended. Go back to a step to choose otherwise.")
                   : open.empty()              ? tr("Nothing is left to chance at step %1.").arg(step)
                   : open.size() == shown_.size()
                       ? tr("Your choices at step %1:").arg(step)
                       : tr("Your choices at step %1. Another %2 are random; chart a system to choose for it.")
                             .arg(step, countText(open.size() - shown_.size())));
}

void ChoicesPanel::setRowCount(std::size_t count) {
    while (rows_.size() < count) {
        auto* list = new LazyCombo;
        connect(list, &QComboBox::activated, this, [this, row = rows_.size()](int option) {
            Choice choice = shown_[row].choice;
            // Past the levels of a real input stands the switch that it makes already.
            if (rangeOf(choice) != nullptr && option > static_cast<int>(Disturbance::topLevel))
                return;
            choice.value = choice.kind == Choice::Kind::Input ? option : shown_[row].states[option];
            playback_.choose(choice);
        });
        rows_.emplace_back(plainLabel(), list);
        form_->addRow(rows_.back().first, list);
    }
    for (std::size_t row = 0; row < rows_.size(); ++row)
        form_->setRowVisible(static_cast<int>(row), row < count);
}

const Axis* ChoicesPanel::rangeOf(const Choice& choice) const {
    if (choice.kind != Choice::Kind::Input || !playback_.run())
        return nullptr;
    return playback_.run()->network()->systems[choice.system].type->inputs()[choice.input].values.axis();
}

void ChoicesPanel::offerLevels(LazyCombo& list, const Axis& range, std::uint32_t code) {
    constexpr std::uint32_t levels = Disturbance::topLevel + 1;
    const Disturbance present = Disturbance::of(code);
    list.setItems(levels + (present.switchAt != 0 ? 1 : 0), [range, present](std::size_t option) {
        const auto textOf = [&](std::size_t level) {
            return numberText(Disturbance{static_cast<std::uint32_t>(level)}.valueIn(0, range));
        };
        return option < levels ? textOf(option) : tr("%1, then %2").arg(textOf(present.first), textOf(present.second));
    });
    list.setCurrentIndex(static_cast<int>(present.switchAt != 0 ? levels : present.first));
}

void ChoicesPanel::fillRow(std::size_t row) {
    const std::shared_ptr<const Network> network = playback_.run()->network();
    const Choice& choice = shown_[row].choice;
    const std::vector<StateId>& states = shown_[row].states;
    const SystemType* type = network->systems[choice.system].type;
    const auto [label, list] = rows_[row];
    if (const Axis* range = rangeOf(choice)) {
        label->setText(toQt(network->inputName(choice.system, choice.input)));
        offerLevels(*list, *range, choice.value);
    } else if (choice.kind == Choice::Kind::Input) {
        const Domain* values = &type->inputs()[choice.input].values;
        label->setText(toQt(network->inputName(choice.system, choice.input)));
        list->setItems(values->size(),
                       [network, values](std::size_t value) { return toQt(toText(values->at(value))); });
        list->setCurrentIndex(static_cast<int>(choice.value));
    } else {
        const bool isReal = type->abstraction() != nullptr;
        label->setText((choice.kind == Choice::Kind::Initial ? (isReal ? tr("%1 starts near") : tr("%1 starts in"))
                                                             : (isReal ? tr("%1 is measured at") : tr("%1 goes to")))
                           .arg(toQt(network->systems[choice.system].name)));
        list->setItems(states.size(), [network, type, states](std::size_t option) {
            return toQt(toSource(shownState(*type, states[option])));
        });
        list->setCurrentIndex(static_cast<int>(std::ranges::find(states, choice.value) - states.begin()));
    }
    list->setAccessibleName(label->text());
}

} // namespace nos::ui
