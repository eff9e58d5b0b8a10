#include "widgets/tables/flow/flow_page.h"

#include "widgets/common/controls.h"
#include "widgets/common/empty_state.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"
#include "widgets/fields/note.h"
#include "widgets/fields/pop_out.h"
#include "widgets/fields/range_text.h"
#include "widgets/tables/flow/flow_plot.h"
#include "widgets/tables/picker_column.h"
#include "widgets/tables/pivot/value_choices.h"
#include "widgets/tables/table_source.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QLabel>
#include <QToolBar>

namespace nos::ui {

FlowPage::FlowPage(TableSource& source)
    : TablePage(source, Section::Type, "flow", tr("Vector field"),
                tr("How the variables move, and where one cell can be a step later.")),
      body_(new QWidget), pickers_(new PickerColumn), plot_(new FlowPlot), sentence_(wrapping(plainLabel())),
      count_(mutedLabel()), empty_(new EmptyState(QStringLiteral("chart"), {}, {})) {
    sentence_->setObjectName(QStringLiteral("flowSentence"));
    sentence_->setFont(theme::scaledFont(0.92));
    sentence_->setAlignment(Qt::AlignTop);
    sentence_->setContentsMargins(8, 6, 6, 4);
    sentence_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    // Its text changes under the mouse, and the plot must not move then.
    auto* sentenceArea = new QScrollArea;
    sentenceArea->setFixedWidth(180);
    sentenceArea->setFrameShape(QFrame::NoFrame);
    sentenceArea->setFocusPolicy(Qt::NoFocus);
    sentenceArea->setWidgetResizable(true);
    sentenceArea->setWidget(sentence_);
    auto* row = new QHBoxLayout(body_);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(pickers_);
    row->addWidget(plot_, 1);
    row->addWidget(sentenceArea);
    QVBoxLayout* layout = makeFlushColumn(this);
    layout->addWidget(body_);
    layout->addWidget(empty_);
    addTools(layout);

    connect(plot_, &FlowPlot::described, sentence_, &QLabel::setText);
    connect(plot_, &FlowPlot::cellChosen, this, [this](const std::vector<ValueIndex>& values) {
        for (const std::optional<std::size_t> slot : {std::optional(slice_->across), slice_->up, slice_->swept})
            if (slot)
                choices_.held[slice_->slot(*slot).name] = slice_->slot(*slot).values.at(values[*slot]);
        refresh();
    });
}

void FlowPage::addTools(QBoxLayout* home) {
    large_ = new PopOut(source().document(), tr("Vector field"), body_, home, this);
    count_->setContentsMargins(4, 0, 0, 0);
    count_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* stretched = new QWidget;
    makeFlushColumn(stretched)->addWidget(count_);
    stretched->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    tools()->addWidget(stretched);
    const auto add = [this](const char* name, const char* icon, const QString& text,
                            std::function<void()> onTriggered) {
        QAction* action = makeAction(this, QLatin1String(icon), text, {}, std::move(onTriggered));
        action->setObjectName(QLatin1String(name));
        tools()->addAction(action);
    };
    add("flowCloseUp", "zoom-in", tr("Zoom to the Cell, or Back"), [this] { plot_->toggleCloseUp(); });
    add("flowLarger", "zoom-fit", tr("Larger Window"), [this] { large_->toggle(); });
    add("flowExport", "image", tr("Export Picture…"), [this] {
        if (slice_)
            exportFigure(this, plot_->figure(toQt(slice_->type->name())));
    });
}

bool FlowPage::suits(const Type& type) const {
    return std::ranges::any_of(type.variables, isRealSlot);
}

void FlowPage::hideEvent(QHideEvent*) {
    // A page that is not on show is not refreshed.
    if (isHidden() && large_->isVisible())
        large_->close();
}

void FlowPage::refresh() {
    FlowChoices choices = choices_;
    const std::vector<System>& systems = source().document().model().systems;
    if (const auto index = source().systemIndex(); index && *index < systems.size())
        for (const NamedValue& fixed : systems[*index].fixed)
            choices.held.try_emplace(fixed.name, fixed.value);
    slice_ = FlowSlice::of(source().compiled(), choices);
    plot_->setSlice(slice_);
    empty_->setText(tr("No vector field yet"), source().obstacle());
    empty_->setVisible(!slice_);
    body_->setVisible(slice_.has_value());
    tools()->setEnabled(slice_.has_value());
    count_->setText(slice_ ? tr("%1 cells").arg(countText(slice_->type->stateCount())) : QString());
    if (slice_)
        showPickers();
}

void FlowPage::showPickers() {
    const FlowSlice& slice = *slice_;
    const auto nameOf = [&](std::size_t slot) { return toQt(slice.slot(slot).name); };
    const auto isCut = [](const NamedDomain& slot) { return slot.values.axis() != nullptr; };
    std::vector<PickerColumn::Entry> entries;
    if (std::ranges::count_if(slice.type->variables(), isCut) > 1) {
        entries.push_back({QStringLiteral("flowAcross"), tr("Across"),
                           [this](Choices& choices) { listAxes(choices, false); }, nameOf(slice.across)});
        entries.push_back({QStringLiteral("flowUp"), tr("Up"), [this](Choices& choices) { listAxes(choices, true); },
                           slice.up ? nameOf(*slice.up) : lawTitle(slice, slice.across)});
    }
    if (slice.swept && std::ranges::count_if(slice.type->inputs(), std::not_fn(isCut)) > 1)
        entries.push_back({QStringLiteral("flowSwept"), tr("Curves"), [this](Choices& choices) { listSwept(choices); },
                           nameOf(*slice.swept)});
    for (std::size_t slot = 0; slot < slice.values.size(); ++slot)
        if (slot != slice.across && slot != slice.up)
            entries.push_back({QStringLiteral("flowHeld%1").arg(slot), nameOf(slot),
                               [this, slot](Choices& choices) { listHeld(choices, slot); }, heldText(slot)});
    pickers_->setVisible(!entries.empty());
    pickers_->setEntries(std::move(entries));
}

QString FlowPage::heldText(std::size_t slot) const {
    const auto pinned = slice_->pinned.find(slot);
    return pinned != slice_->pinned.end() ? toQt(toText(pinned->second))
                                          : choiceText(slice_->slot(slot).values, slice_->values[slot]);
}

void FlowPage::listAxes(Choices& choices, bool isUp) {
    if (!slice_)
        return;
    const std::string across = slice_->slot(slice_->across).name;
    const std::string up = slice_->up ? slice_->slot(*slice_->up).name : std::string();
    const auto choosing = [this](const std::string& newAcross, const std::string& newUp) {
        return [this, newAcross, newUp] {
            choices_.across = newAcross;
            choices_.up = newUp;
            refresh();
        };
    };
    for (const auto& [name, domain] : slice_->type->variables()) {
        if (!domain.axis())
            continue;
        // To pick the variable of the other side swaps the two.
        const bool swaps = name == (isUp ? across : up);
        choices.offer({toQt(name),
                       tr("%1 cells").arg(countText(domain.size())),
                       {},
                       swaps  ? choosing(up, across)
                       : isUp ? choosing(across, name)
                              : choosing(name, up)});
    }
    if (isUp)
        choices.offer({lawTitle(*slice_, slice_->across), tr("as curves"), {}, choosing(across, {})});
}

void FlowPage::listSwept(Choices& choices) {
    for (const NamedDomain& input : slice_ ? std::span(slice_->type->inputs()) : std::span<const NamedDomain>())
        if (!input.values.axis())
            choices.offer({toQt(input.name), tr("a curve for each value"), {}, [this, name = input.name] {
                               choices_.swept = name;
                               refresh();
                           }});
}

void FlowPage::listHeld(Choices& choices, std::size_t slot) {
    if (!slice_ || slot >= slice_->values.size())
        return;
    const std::string name = slice_->slot(slot).name;
    const Domain& domain = slice_->slot(slot).values;
    if (!slice_->isRealInput(slot))
        return offerValues(choices, domain, [this, name](const Value& value) { hold(name, value); });
    const auto choiceOf = [&](double number) {
        return Choice{.text = toQt(toText(number)), .pick = [this, name, number] { hold(name, number); }};
    };
    if (const auto typed = numberIn(toStd(choices.filter())); typed && domain.findNumber(*typed))
        return choices.add(choiceOf(*typed));
    choices.offer({choiceText(domain, 0), tr("in %1, or type one").arg(keyText(domain, 0)), {}, [this, name] {
                       hold(name, {});
                   }});
    for (const double number : {domain.axis()->low, domain.number(0), domain.axis()->high})
        choices.offer(choiceOf(number));
}

void FlowPage::hold(const std::string& name, const std::optional<Value>& value) {
    if (value)
        choices_.held[name] = *value;
    else
        choices_.held.erase(name);
    refresh();
}

} // namespace nos::ui
