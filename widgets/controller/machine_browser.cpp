#include "widgets/controller/machine_browser.h"

#include "widgets/automaton/diagram_view.h"
#include "widgets/common/footnote.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/controller/knowledge_pane.h"
#include "widgets/controller/machine_table_model.h"
#include "widgets/document/job.h"
#include "widgets/theme/theme.h"

#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QScrollBar>
#include <QTableView>

#include <algorithm>
#include <utility>

namespace nos::ui {

MachineBrowser::MachineBrowser(QWidget* parent)
    : QSplitter(parent), graph_(new DiagramView), legend_(footnoteLabel()), model_(new MachineTableModel(this)),
      table_(new QTableView), tableNote_(footnoteLabel()), knowledge_(new KnowledgePane), job_(new Job(this)) {
    graph_->setObjectName("machineGraph");
    graph_->setAccessibleName(tr("The controller's states"));
    graph_->setWheelZooms(true);
    legend_->setObjectName("machineLegend");
    addWidget(stackIn(new QWidget, {graph_, legend_}, graph_));
    addWidget(makeTableSide());
    setStretchFactor(0, 1);
    setChildrenCollapsible(false);
    connect(this, &QSplitter::splitterMoved, this, [this] { hasUserSplit_ = true; });
    connect(graph_, &DiagramView::laidOut, this, [this] {
        constexpr double leastLegibleZoom = 0.58;
        if (std::exchange(isTryingWhole_, false) && graph_->zoom() < leastLegibleZoom)
            setShowsWhole(false);
    });
    connect(graph_, &DiagramView::stateStepped, this, &MachineBrowser::pickNode);
    connect(graph_, &DiagramView::stateClicked, this, &MachineBrowser::goToNode);
    connect(graph_, &DiagramView::stateActivated, this, &MachineBrowser::goToNode);
    connect(graph_, &DiagramView::arcClicked, this, [this](std::size_t arc) { goToNode(drawn_.diagram.arcs[arc].to); });
}

QWidget* MachineBrowser::makeTableSide() {
    table_->setObjectName("machineTable");
    table_->setAccessibleName(tr("The controller's rules"));
    table_->setModel(model_);
    table_->setFrameShape(QFrame::NoFrame);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->setTabKeyNavigation(false);
    table_->setWordWrap(false);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    table_->horizontalHeader()->setResizeContentsPrecision(200);
    table_->horizontalHeader()->setMaximumSectionSize(140);
    table_->horizontalHeader()->setTextElideMode(Qt::ElideMiddle);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setDefaultAlignment(Qt::AlignCenter);
    connect(table_->selectionModel(), &QItemSelectionModel::currentChanged, this, [this](const QModelIndex& index) {
        if (!index.isValid())
            return;
        pickState(model_->stateAt(index));
        centreOnPicked();
    });
    return stackIn(new QWidget, {table_, tableNote_, knowledge_}, table_);
}

std::uint32_t MachineBrowser::firstState() const {
    return sheet_->rows.empty() ? 0 : sheet_->rows.front().to;
}

void MachineBrowser::setSheet(std::shared_ptr<const MachineSheet> sheet) {
    job_->cancel();
    sheet_ = std::move(sheet);
    picked_ = present_ = centre_ = std::nullopt;
    isTryingWhole_ = false;
    drawn_ = {};
    graph_->setDiagram({});
    model_->setSheet(sheet_);
    model_->setPresentState({});
    knowledge_->setSheet(sheet_);
    if (!sheet_)
        return;
    const bool isCut = sheet_->listedStates < sheet_->machine().states.size();
    tableNote_->setText(isCut ? tr("The first %1 states; the graph reaches all.").arg(countText(sheet_->listedStates))
                              : tr("The first row that matches counts."));
    tableNote_->setVisible(isCut || sheet_->isRanked);
    table_->horizontalHeader()->setStretchLastSection(false);
    for (int column = 0; column < model_->columnCount(); ++column) {
        table_->resizeColumnToContents(column);
        table_->setColumnWidth(column,
                               std::max(table_->columnWidth(column), fontMetrics().horizontalAdvance("start") + 20));
    }
    tableWidth_ = table_->horizontalHeader()->length() + table_->verticalScrollBar()->sizeHint().width() + 2;
    table_->horizontalHeader()->setStretchLastSection(true);
    shareWidth();
    setShowsWhole(isSmall(*sheet_));
    isTryingWhole_ = !centre_;
}

void MachineBrowser::shareWidth() {
    // With no memory, the table says it all.
    const int most = sheet_ && !sheet_->hasOwnArcs ? width() * 2 / 3 : width() / 2;
    const int table = std::min(std::max({tableWidth_, 200, width() / 4}), most);
    if (!hasUserSplit_)
        setSizes({width() - table - handleWidth(), table});
}

void MachineBrowser::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    shareWidth();
}

void MachineBrowser::setShowsTable(bool showsTable) {
    widget(1)->setVisible(showsTable);
}

void MachineBrowser::setShowsWhole(bool showsWhole) {
    if (!sheet_)
        return;
    centre_ = showsWhole ? std::nullopt : std::optional(picked_.value_or(present_.value_or(firstState())));
    isTryingWhole_ = false;
    draw();
    emit showsWholeChanged(showsWhole);
}

QString MachineBrowser::legend() const {
    return centre_ ? tr("The neighbourhood of %1, of %2 states.")
                             .arg(stateName(*centre_), countText(sheet_->machine().states.size())) +
                         ' ' + arcLegend(*sheet_)
                   : arcLegend(*sheet_);
}

void MachineBrowser::draw() {
    legend_->setText(centre_ ? legend() + ' ' + tr("Click a state to move there.") : legend());
    job_->start([sheet = sheet_, centre = centre_](const JobContext&) { return machineDiagram(*sheet, centre); },
                [this](MachineDiagram drawn) {
                    drawn_ = std::move(drawn);
                    emphasise();
                    followPresent();
                });
}

void MachineBrowser::emphasise() {
    Diagram diagram = drawn_.diagram;
    for (std::size_t node = 0; node < diagram.states.size(); ++node) {
        const std::optional<std::uint32_t> state = drawn_.states[node];
        if (state && state == present_)
            diagram.states[node].emphasis = Emphasis::Current;
        else if (state && (state == picked_ || state == centre_))
            diagram.states[node].emphasis = Emphasis::Selected;
    }
    for (DiagramArc& arc : diagram.arcs)
        if (picked_ && !centre_ && drawn_.states[arc.from] == picked_)
            arc.emphasis = Emphasis::Selected;
    graph_->setDiagram(std::move(diagram));
}

void MachineBrowser::pickNode(std::size_t node) {
    if (const std::optional<std::uint32_t> state = drawn_.states[node]) {
        table_->selectionModel()->clear();
        scrollTo(*state);
        pickState(*state);
    }
}

void MachineBrowser::goToNode(std::size_t node) {
    pickNode(node);
    centreOnPicked();
}

void MachineBrowser::scrollTo(std::uint32_t state) {
    table_->scrollTo(model_->index(model_->rowOf(state), 0), QAbstractItemView::PositionAtTop);
}

void MachineBrowser::pickState(std::uint32_t state) {
    picked_ = state;
    knowledge_->setState(state);
    emphasise();
}

void MachineBrowser::centreOnPicked() {
    if (centre_ && picked_ && centre_ != picked_)
        setShowsWhole(false);
}

void MachineBrowser::setPresentState(std::optional<std::uint32_t> state) {
    if (!sheet_ || state == present_)
        return;
    present_ = state;
    model_->setPresentState(state);
    if (state) {
        picked_.reset();
        table_->selectionModel()->clear();
        scrollTo(*state);
    }
    knowledge_->setState(picked_ ? picked_ : state);
    emphasise();
    followPresent();
}

void MachineBrowser::followPresent() {
    if (!present_ || picked_ || job_->isRunning())
        return;
    if (const auto node = std::ranges::find(drawn_.states, present_); node != drawn_.states.end())
        graph_->reveal(node - drawn_.states.begin());
    else if (centre_)
        setShowsWhole(false);
}

Figure MachineBrowser::figure() const {
    if (!sheet_ || graph_->diagram().states.empty())
        return {};
    const Figure graph = graph_->figure(toQt(sheet_->network->goals[sheet_->goal].name));
    const QFont font = legend_->font();
    const int flags = static_cast<int>(Qt::AlignHCenter) | Qt::TextWordWrap;
    const double width = std::max(graph.size.width(), 320.0);
    const QRectF place = QFontMetricsF(font).boundingRect({12, graph.size.height(), width - 24, 0}, flags, legend());
    return {graph.title, {width, place.bottom() + 12}, [=, text = legend()](QPainter& painter) {
                painter.setFont(font);
                painter.setPen(theme::colour(theme::Role::MutedText));
                painter.drawText(QRectF(12, place.top(), width - 24, place.height()), flags, text);
                painter.translate((width - graph.size.width()) / 2, 0);
                graph.paint(painter);
            }};
}

} // namespace nos::ui
