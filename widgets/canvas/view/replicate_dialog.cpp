#include "widgets/canvas/view/replicate_dialog.h"

#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/thumbnail.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/document/port_values.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QButtonGroup>
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QToolButton>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace nos::ui::canvas {

namespace {

using Shape = Topology::Shape;

constexpr int mostCopies = 100'000;
constexpr std::size_t mostPreviewedSystems = 200;
constexpr QSize previewSize(300, 230);

} // namespace

ReplicateDialog::ReplicateDialog(LiveDiagram& live, ReplicatedPart part, QWidget* parent)
    : QDialog(parent), live_(live), part_(std::move(part)), outputs_(openPorts(live.diagram(), part_, true)),
      inputs_(openPorts(live.diagram(), part_, false)), shapes_(new QButtonGroup(this)), count_(new QSpinBox),
      width_(new QSpinBox), widthLabel_(plainLabel()), feedGrid_(new QGridLayout),
      readsNeighbours_(new QCheckBox(tr("Controllers also &read their neighbours"))),
      usesContracts_(new QCheckBox(tr("Controllers rely on each other's &promises"))), preview_(new QLabel),
      note_(mutedLabel()) {
    setObjectName("replicateDialog");
    QStringList names;
    for (const NodeId system : part_.systems)
        names << toQt(live.diagram().node(system).name);
    setWindowTitle(tr("Replicate %1").arg(names.join(QStringLiteral(", ")).left(60)));
    preview_->setFixedSize(previewSize);
    preview_->setFrameShape(QFrame::StyledPanel);
    preview_->setBackgroundRole(QPalette::Base);
    preview_->setAutoFillBackground(true);
    preview_->setAccessibleName(tr("Preview"));
    note_->setObjectName("replicateNote");
    note_->setWordWrap(true);
    note_->setAlignment(Qt::AlignTop);
    note_->setFixedWidth(previewSize.width());
    note_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ = buttons->addButton(tr("Replicate"), QDialogButtonBox::AcceptRole);
    confirm_->setObjectName("replicateConfirm");
    makePrimary(confirm_);

    auto* layout = new QGridLayout(this);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->setContentsMargins(18, 16, 18, 14);
    layout->setHorizontalSpacing(22);
    layout->addLayout(makeForm(), 0, 0, 2, 1);
    layout->addWidget(preview_, 0, 1);
    layout->addWidget(note_, 1, 1);
    layout->addWidget(buttons, 2, 0, 1, 2);
    confirm_->setDefault(true);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    const auto staleness = connect(&live, &LiveDiagram::aboutToChange, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [this, staleness] {
        disconnect(staleness);
        replicate(live_, part_, replication());
    });
    followShape();
    count_->setFocus();
    count_->selectAll();
}

QLayout* ReplicateDialog::makeShapeButtons() {
    auto* row = new QHBoxLayout;
    const std::array<std::pair<QString, QString>, 5> shapes{{{"line", tr("&Line")},
                                                             {"ring", tr("R&ing")},
                                                             {"grid", tr("&Grid")},
                                                             {"star", tr("&Star")},
                                                             {"tree", tr("&Tree")}}};
    for (const auto& [name, text] : shapes) {
        auto* button = new QToolButton;
        button->setObjectName("shape-" + name);
        button->setText(text);
        button->setIcon(theme::icon("shape-" + name));
        button->setIconSize({28, 28});
        button->setMinimumWidth(58);
        button->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
        button->setCheckable(true);
        shapes_->addButton(button, row->count());
        row->addWidget(button);
    }
    shapes_->button(static_cast<int>(Shape::Ring))->setChecked(true);
    connect(shapes_, &QButtonGroup::idToggled, this, [this](int, bool isChecked) {
        if (isChecked)
            followShape();
    });
    return row;
}

QLayout* ReplicateDialog::makeSizeRow() {
    count_->setObjectName("replicateCount");
    count_->setRange(2, mostCopies / static_cast<int>(part_.systems.size()));
    count_->setValue(static_cast<int>(Topology().count));
    width_->setObjectName("replicateWidth");
    auto* countLabel = new QLabel(tr("&How many"));
    countLabel->setBuddy(count_);
    widthLabel_->setBuddy(width_);
    auto* row = new QHBoxLayout;
    for (QWidget* widget : std::initializer_list<QWidget*>{countLabel, count_, widthLabel_, width_})
        row->addWidget(widget);
    row->addStretch();
    connect(count_, &QSpinBox::valueChanged, this, [this](int count) {
        if (topology().shape == Shape::Grid)
            width_->setValue(static_cast<int>(std::ceil(std::sqrt(count))));
        refresh();
    });
    connect(width_, &QSpinBox::valueChanged, this, [this] {
        if (topology().shape == Shape::Tree)
            makeFeedRows();
        refresh();
    });
    return row;
}

QLayout* ReplicateDialog::makeForm() {
    auto* form = new QVBoxLayout;
    form->setSpacing(10);
    form->addLayout(makeShapeButtons());
    form->addLayout(makeSizeRow());
    form->addLayout(feedGrid_);
    const Model& model = live_.workspace().document.model();
    readsNeighbours_->setObjectName("replicateReads");
    readsNeighbours_->setChecked(true);
    usesContracts_->setObjectName("replicateContracts");
    usesContracts_->setToolTip(tr("Contracts: each plant promises to stay near its specification, and the other "
                                  "controllers count on that. This is a setting of the whole network."));
    usesContracts_->setChecked(!part_.sharesPlant &&
                               (model.cooperation == Cooperation::Contracts || model.controllers.size() == 1));
    for (QCheckBox* box : {readsNeighbours_, usesContracts_}) {
        box->setEnabled(!part_.controllers.empty());
        form->addWidget(box);
    }
    for (QCheckBox* box : {readsNeighbours_, usesContracts_})
        connect(box, &QCheckBox::toggled, this, &ReplicateDialog::refresh);
    form->addStretch();
    return form;
}

void ReplicateDialog::followShape() {
    const Shape shape = topology().shape;
    {
        const QSignalBlocker blocker(width_);
        width_->setRange(shape == Shape::Tree ? 2 : 1, shape == Shape::Tree ? 6 : mostCopies);
        width_->setValue(shape == Shape::Tree ? 2 : static_cast<int>(std::ceil(std::sqrt(count_->value()))));
    }
    widthLabel_->setText(shape == Shape::Tree ? tr("&Children each") : tr("&Columns"));
    widthLabel_->setVisible(shape == Shape::Grid || shape == Shape::Tree);
    width_->setVisible(shape == Shape::Grid || shape == Shape::Tree);
    makeFeedRows();
    refresh();
}

void ReplicateDialog::makeFeedRows() {
    feeds_.clear();
    while (const std::unique_ptr<QLayoutItem> item{feedGrid_->takeAt(0)})
        delete item->widget();
    int column = 0;
    for (const QString& heading : {tr("Neighbour"), tr("Its output"), tr("Feeds the input")})
        feedGrid_->addWidget(mutedLabel(heading), 0, column++);
    const std::vector<Topology::Role> roles = topology().roles();
    QWidget* previous = width_;
    for (const Feed& feed : suggestFeeds(live_, part_, topology())) {
        const QString role = roles[feeds_.size()].name;
        const FeedRow row = feeds_.emplace_back(FeedRow{new QComboBox, new QComboBox});
        const int line = static_cast<int>(feeds_.size());
        for (const Port& output : outputs_)
            row.output->addItem(portText(output));
        row.input->addItem(tr("(none)"));
        for (const Port& input : inputs_)
            row.input->addItem(portText(input));
        row.output->setCurrentIndex(static_cast<int>(std::ranges::find(outputs_, feed.output) - outputs_.begin()));
        if (feed.input)
            row.input->setCurrentIndex(static_cast<int>(std::ranges::find(inputs_, *feed.input) - inputs_.begin()) + 1);
        row.output->setObjectName(QStringLiteral("feedOutput%1").arg(line));
        row.input->setObjectName(QStringLiteral("feedInput%1").arg(line));
        row.output->setAccessibleName(tr("%1: its output").arg(role));
        row.input->setAccessibleName(tr("%1: the input that it feeds").arg(role));
        feedGrid_->addWidget(plainLabel(role), line, 0);
        for (QComboBox* box : {row.output, row.input}) {
            feedGrid_->addWidget(box, line, box == row.output ? 1 : 2);
            setTabOrder(std::exchange(previous, box), box);
            connect(box, &QComboBox::currentIndexChanged, this, &ReplicateDialog::refresh);
        }
    }
}

QString ReplicateDialog::portText(const Port& port) const {
    return toQt(part_.systems.size() == 1 ? port.name : port.text());
}

Topology ReplicateDialog::topology() const {
    return {static_cast<Shape>(shapes_->checkedId()), static_cast<std::size_t>(count_->value()),
            static_cast<std::size_t>(width_->value())};
}

Replication ReplicateDialog::replication() const {
    Replication replication{topology(), {}, readsNeighbours_->isChecked(), usesContracts_->isChecked()};
    for (const FeedRow& row : feeds_) {
        Feed& feed = replication.feeds.emplace_back();
        if (row.output->currentIndex() >= 0 && row.input->currentIndex() > 0)
            feed = {outputs_[row.output->currentIndex()], inputs_[row.input->currentIndex() - 1]};
    }
    return replication;
}

QString ReplicateDialog::obstacle(const Replication& replication) const {
    if (replication.usesContracts && part_.sharesPlant)
        return tr("The copies' goals would be about the same system, and with promises no two controllers share one.");
    PortValues values(live_.workspace().document);
    std::set<std::string> fed;
    for (const Feed& feed : replication.feeds) {
        if (!feed.input)
            continue;
        if (!fed.insert(feed.input->text()).second)
            return tr("Only one neighbour can feed %1.").arg(portText(*feed.input));
        if (QString misfit = values.misfit(feed.output, *feed.input); !misfit.isEmpty())
            return misfit;
    }
    return {};
}

void ReplicateDialog::refresh() {
    const std::size_t mostPreviewed = std::max<std::size_t>(2, mostPreviewedSystems / part_.systems.size());
    Replication shown = replication();
    const QString problem = obstacle(shown);
    confirm_->setEnabled(problem.isEmpty());
    const bool isLoose = std::ranges::all_of(shown.feeds, [](const Feed& feed) { return !feed.input; });
    if (!problem.isEmpty())
        note_->setText(problem);
    else if (isLoose)
        note_->setText(tr("The copies will not be connected. For that, their type needs a free input that takes "
                          "the values of an output."));
    else
        note_->setText(shown.topology.count > mostPreviewed ? tr("The picture shows %1 of them.").arg(mostPreviewed)
                                                            : "");

    if (shown.topology.count > mostPreviewed && shown.topology.shape == Shape::Grid)
        shown.topology.width = std::min<std::size_t>(shown.topology.width, 20);
    shown.topology.count = std::min(shown.topology.count, mostPreviewed);
    Model copies = planReplication(live_, part_, shown);
    for (const System& system : std::span(copies.systems).first(part_.systems.size())) {
        if (const Type* type = live_.workspace().document.typeOf(system))
            copies.types.push_back(
                {.name = type->name, .variables = type->variables, .inputs = type->inputs, .outputs = type->outputs});
    }
    preview_->setPixmap(QPixmap::fromImage(networkThumbnail(copies, previewSize - QSize(4, 4), devicePixelRatioF())));
}

} // namespace nos::ui::canvas
