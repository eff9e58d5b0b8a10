#include "widgets/tables/transitions/transition_page.h"

#include "widgets/common/footnote.h"
#include "widgets/common/text.h"
#include "widgets/fields/picker.h"
#include "widgets/fields/value_text.h"
#include "widgets/sheet/sheet_view.h"
#include "widgets/tables/pivot/value_choices.h"
#include "widgets/tables/table_source.h"
#include "widgets/tables/transitions/transition_model.h"

#include <QAction>
#include <QLayout>

namespace nos::ui {

TransitionPage::TransitionPage(TableSource& source)
    : SheetPage(source, Section::Type, "transitions", tr("Transitions"),
                tr("What comes next for each state and input. Type over a cell to overrule the formula.")),
      model_(new TransitionModel(source)), readOnly_(footnoteLabel(Transitions::readOnlyReason())) {
    layout()->addWidget(readOnly_);
    readOnly_->hide();
    SheetView* sheet = addSheet(model_, objectName());
    connect(sheet, &SheetView::filterRequested, this, &TransitionPage::openFilter);
    clearFilters_ =
        addTool(sheet, "clearFilters", "close", tr("Clear Filters"), {}, [this] { model_->clearFilters(); });
    reset_ = addTool(sheet, "resetToFormula", "", tr("Reset to Formula"), QKeySequence::Delete,
                     [sheet] { sheet->clearSelected(); });
    reset_->setIconText(tr("Reset"));
    reset_->setToolTip(tr("Take back what was typed over the selected cells (Delete)"));
}

void TransitionPage::leaveSubject() {
    SheetPage::leaveSubject();
    if (model_->isFiltered()) {
        model_->clearFilters();
        view().resetCursor();
    }
}

void TransitionPage::reveal(const Place&) {
    model_->clearFilters();
    model_->setShowing(TransitionModel::Showing::Faults);
    view().setFocus();
}

void TransitionPage::followModel() {
    setStatus(model_->summary());
    readOnly_->setVisible(model_->isReadOnly());
    reset_->setVisible(!model_->isReadOnly());
    clearFilters_->setVisible(model_->isFiltered());
    reset_->setEnabled(source().type() && !source().type()->table.empty());
}

void TransitionPage::openFilter(int column) {
    const bool isKey = column < model_->firstPinnedColumn();
    new Picker(view().viewport(), view().cellRect(-1, column), isKey ? tr("A value, a list or a range") : tr("Show"),
               [this, column, isKey](Choices& choices) { isKey ? listValues(choices, column) : listOrigins(choices); });
}

void TransitionPage::listValues(Choices& choices, int column) {
    if (column >= model_->firstPinnedColumn())
        return;
    const auto keep = [this, column](const std::vector<Value>& values) {
        if (column < model_->firstPinnedColumn())
            model_->setFilter(column, values);
    };
    const Domain& domain = model_->keys()[column].values;
    choices.offer({.text = tr("All values"), .pick = [keep] { keep({}); }});
    if (const std::vector<Value> typed = valuesNamed(domain, toStd(choices.filter())); typed.size() > 1)
        choices.add(
            {toQt(compactText(typed)).left(200), tr("%1 values").arg(countText(typed.size())), {}, [keep, typed] {
                 keep(typed);
             }});
    offerValues(choices, domain, [keep](const Value& value) { keep({value}); });
}

void TransitionPage::listOrigins(Choices& choices) {
    using Showing = TransitionModel::Showing;
    const auto offer = [&](const QString& text, Showing showing) {
        choices.offer({.text = text, .pick = [this, showing] { model_->setShowing(showing); }});
    };
    offer(tr("All rows"), Showing::All);
    if (!model_->isReadOnly())
        offer(tr("Typed rows"), Showing::Typed);
    offer(model_->isReadOnly() ? tr("Rows that may leave") : tr("Gaps and faults"), Showing::Faults);
}

} // namespace nos::ui
