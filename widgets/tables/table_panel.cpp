#include "widgets/tables/table_panel.h"

#include "widgets/common/empty_state.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/own_values.h"
#include "widgets/fields/pick_button.h"
#include "widgets/fields/segments.h"
#include "widgets/fields/value_text.h"
#include "widgets/tables/distances/distance_page.h"
#include "widgets/tables/flow/flow_page.h"
#include "widgets/tables/lookups/lookup_grid.h"
#include "widgets/tables/lookups/lookup_page.h"
#include "widgets/tables/parameters/parameter_page.h"
#include "widgets/tables/pivot/pivot_page.h"
#include "widgets/tables/table_source.h"
#include "widgets/tables/transitions/diagram_page.h"
#include "widgets/tables/transitions/transition_page.h"
#include "widgets/tables/transitions/transitions.h"
#include "widgets/tables/transitions/written_rows_model.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QStackedWidget>
#include <QToolBar>

namespace nos::ui {

namespace {

/// The system that an entry stands for.
std::optional<std::size_t> systemOf(const Document& document, EntryRef entry) {
    const Model& model = document.model();
    if (entry.section == Section::System)
        return entry.index;
    if (entry.section == Section::Connection)
        return document.find(Section::System, model.connections[entry.index].to.system);
    const std::vector<std::string> plant = entry.section == Section::Controller
                                               ? model.controllers[entry.index].plantSystems()
                                               : std::vector<std::string>();
    return plant.empty() ? std::nullopt : document.find(Section::System, plant[0]);
}

/// The type or lookup that an entry stands for.
std::optional<EntryRef> tableOf(const Document& document, EntryRef entry) {
    if (entry.section == Section::Type || entry.section == Section::Lookup)
        return entry;
    const auto system = systemOf(document, entry);
    const auto type = system ? document.find(Section::Type, document.model().systems[*system].type) : std::nullopt;
    return type ? std::optional(EntryRef{Section::Type, *type}) : std::nullopt;
}

class WrittenRowsPage : public ListPage {
public:
    explicit WrittenRowsPage(TableSource& source)
        : ListPage(source, Section::Type, "writtenRows", TablePanel::tr("Written rows"),
                   TablePanel::tr("The rows that overrule the formula."), new WrittenRowsModel(source)) {}

    /// A real type can have none, but those that it was left with must be within reach.
    bool suits(const Type& type) const override { return !isRealType(type) || !type.table.empty(); }
};

QString iconNameOf(Section section) {
    return section == Section::Type ? QStringLiteral("type") : QStringLiteral("lookup");
}

} // namespace

TablePanel::TablePanel(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), source_(new TableSource(workspace, this)), bar_(new QWidget),
      subject_(new PickButton(tr("Type or lookup"), [this](Choices& choices) { listSubjects(choices); })),
      tabs_(new Segments(tr("Table view"))), tools_(new QStackedWidget), parameters_(mutedLabel()),
      stack_(new QStackedWidget), empty_(new EmptyState(QStringLiteral("table"), tr("No table yet"),
                                                        tr("Add a system, and its transitions appear here."))) {
    setObjectName(QStringLiteral("tablePanel"));
    setAccessibleName(tr("Table"));
    subject_->setObjectName(QStringLiteral("tableSubject"));
    subject_->setMaximumWidth(140);
    subject_->setToolTip(tr("Show another type or lookup"));
    tools_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    stack_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    stack_->setMinimumHeight(60);
    parameters_->setObjectName(QStringLiteral("tableParameters"));
    parameters_->setFont(theme::scaledFont(0.92));
    parameters_->setContentsMargins(8, 0, 8, 3);
    parameters_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    parameters_->hide();
    auto* barLayout = new QHBoxLayout(bar_);
    barLayout->setContentsMargins(6, 0, 0, 0);
    barLayout->addWidget(subject_);
    barLayout->addWidget(tabs_);
    barLayout->addWidget(tools_, 1);
    QVBoxLayout* layout = makeFlushColumn(this);
    layout->addWidget(bar_);
    layout->addWidget(parameters_);
    layout->addWidget(stack_, 1);

    addPage(new FlowPage(*source_));
    typePage_ = static_cast<int>(pages_.size());

    addPage(new TransitionPage(*source_));
    addPage(new PivotPage(*source_, Section::Type, "heatMap", new Transitions(*source_)));
    addPage(new WrittenRowsPage(*source_));
    addPage(new DiagramPage(*source_));
    addPage(new DistancePage(*source_));
    addPage(new ParameterPage(*source_));
    lookupPage_ = static_cast<int>(pages_.size());
    addPage(new LookupPage(*source_));
    addPage(new PivotPage(*source_, Section::Lookup, "lookupHeatMap", new LookupGrid(*source_)));
    stack_->addWidget(empty_);

    connect(tabs_, &Segments::chosen, this, [this](int index) {
        workspace_.document.commitPendingEdits();
        showPage(index);
    });
    connect(source_, &TableSource::changed, this, &TablePanel::showSubject);
    connect(source_, &TableSource::compiledChanged, this, &TablePanel::showSubject);
    connect(&workspace.selection, &Selection::changed, this, &TablePanel::followSelection);
    connect(&workspace.selection, &Selection::revealed, this, &TablePanel::reveal);
    connect(&workspace.document, &Document::settled, this, &TablePanel::followSelection);
    followSelection();
    showSubject();
}

TablePanel::~TablePanel() {
    // The pages must go before the source that they look at.
    source_->blockSignals(true);
    workspace_.document.disconnect(this);
    delete stack_;
}

void TablePanel::addPage(TablePage* page) {
    pages_.push_back(page);
    stack_->addWidget(page);
    tools_->addWidget(page->tools());
    tabs_->add(page->objectName() + QStringLiteral("Tab"), page->accessibleName(), plainToolTip(page->purpose()));
}

TablePage* TablePanel::currentPage() const {
    return qobject_cast<TablePage*>(stack_->currentWidget());
}

void TablePanel::followSelection() {
    const Document& document = workspace_.document;
    const std::optional<EntryRef> current = workspace_.selection.current();
    std::optional<EntryRef> subject = current ? tableOf(document, *current) : std::nullopt;
    const std::optional<std::size_t> system = subject ? systemOf(document, *current) : std::nullopt;
    if (!subject)
        subject = source_->subject();
    if (!subject && !document.model().types.empty())
        subject = {Section::Type, 0};
    if (!subject && !document.model().lookups.empty())
        subject = {Section::Lookup, 0};
    if (subject != source_->subject())
        for (TablePage* page : pages_)
            page->leaveSubject();
    source_->setSubject(subject, system);
}

void TablePanel::showSubject() {
    const std::optional<EntryRef>& subject = source_->subject();
    bar_->setVisible(subject.has_value());
    if (!subject) {
        if (TablePage* page = currentPage())
            page->refresh();
        parameters_->hide();
        stack_->setCurrentWidget(empty_);
        return;
    }
    subject_->setCurrent(toQt(entryName(workspace_.document.model(), subject->section, subject->index)),
                         theme::icon(iconNameOf(subject->section), theme::Role::MutedText));
    for (int index = 0; index < std::ssize(pages_); ++index)
        tabs_->button(index)->setVisible(isOffered(*pages_[index]));
    int index = chosenPage();
    if (!isOffered(*pages_[index]))
        index = static_cast<int>(
            std::ranges::find_if(pages_, [this](const TablePage* page) { return isOffered(*page); }) - pages_.begin());
    showPage(index);
}

bool TablePanel::isOffered(const TablePage& page) const {
    return page.section() == source_->subject()->section && (!source_->type() || page.suits(*source_->type()));
}

int& TablePanel::chosenPage() {
    if (source_->subject()->section == Section::Lookup)
        return lookupPage_;
    return source_->type() && pages_.front()->suits(*source_->type()) ? realTypePage_ : typePage_;
}

void TablePanel::showPage(int index) {
    chosenPage() = index;
    pages_[index]->refresh();
    tabs_->setCurrent(index);
    tools_->setCurrentIndex(index);
    stack_->setCurrentIndex(index);
    showParameters(*pages_[index]);
}

void TablePanel::showParameters(const TablePage& page) {
    const Type* type = source_->type();
    const bool isShown = type && !type->parameters.empty() && page.followsSystem();
    parameters_->setVisible(isShown);
    if (!isShown)
        return;
    const System& system = source_->system();
    QStringList values;
    for (const NamedValue& parameter : type->parameters) {
        const Value* own = valueNamed(system.parameters, parameter.name);
        values += toQt(parameter.name + " = " + valueText(own ? *own : parameter.value, Spelling::Field));
    }
    const QString list = values.join(QStringLiteral(", "));
    parameters_->setText(source_->systemIndex() ? tr("With the parameters of %1: %2").arg(toQt(system.name), list)
                                                : tr("With the default parameters: %1").arg(list));
    parameters_->setToolTip(
        plainToolTip(tr("%1\nWhat you type here holds for all systems of the type.").arg(parameters_->text())));
}

void TablePanel::reveal(const Place& place) {
    const bool isOfSystem = place.section == Section::System && (place.field == "parameters" || place.field == "flow");
    if (!source_->subject() || (!isOfSystem && source_->subject() != EntryRef{place.section, place.index}))
        return;
    for (int index = 0; index < std::ssize(pages_); ++index) {
        if (!isOffered(*pages_[index]) || !pages_[index]->shows(place))
            continue;
        workspace_.views.show(View::Table);
        showPage(index);
        pages_[index]->reveal(place);
    }
}

void TablePanel::listSubjects(Choices& choices) {
    const Model& model = workspace_.document.model();
    for (const Section section : {Section::Lookup, Section::Type})
        for (std::size_t index = 0; index < entryCount(model, section) && !choices.isFull(); ++index)
            choices.offer({toQt(entryName(model, section, index)), {}, iconNameOf(section), [this, section, index] {
                               workspace_.selection.select(section, index);
                           }});
}

} // namespace nos::ui
