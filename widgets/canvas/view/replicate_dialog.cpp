#include "widgets/canvas/view/replicate_dialog.h"

#include "widgets/canvas/editing/adding.h"
#include "widgets/canvas/editing/port_values.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/thumbnail.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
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
constexpr std::size_t mostPreviewed = 200;
constexpr QSize previewSize(300, 230);

} // namespace

ReplicateDialog::ReplicateDialog(LiveDiagram& live, NodeId system, QWidget* parent)
    : QDialog(parent), live_(live), system_(system), shapes_(new QButtonGroup(this)), count_(new QSpinBox),
      width_(new QSpinBox), widthLabel_(plainLabel()), feedGrid_(new QGridLayout),
      readsNeighbours_(new QCheckBox(tr("Controllers also &read their neighbours"))),
      usesContracts_(new QCheckBox(tr("Controllers rely on each other's &promises"))), preview_(new QLabel),
      note_(mutedLabel()) {
    setObjectName("replicateDialog");
    setWindowTitle(tr("Replicate %1").arg(toQt(live.diagram().node(system).name).left(60)));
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
        replicate(live_, system_, replication());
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
    count_->setRange(2, mostCopies);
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
    usesContracts_->setChecked(model.cooperation == Cooperation::Contracts || model.controllers.size() == 1);
    for (QCheckBox* box : {readsNeighbours_, usesContracts_}) {
        box->setEnabled(live_.diagram().partner(system_) != noId);
        form->addWidget(box);
    }
    connect(readsNeighbours_, &QCheckBox::toggled, this, &ReplicateDialog::refresh);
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
    const Diagram& diagram = live_.diagram();
    const std::vector<Topology::Role> roles = topology().roles();
    QWidget* previous = width_;
    for (const Feed& feed : suggestFeeds(live_, system_, topology())) {
        const QString role = roles[feeds_.size()].name;
        const FeedRow row = feeds_.emplace_back(FeedRow{new QComboBox, new QComboBox});
        const int line = static_cast<int>(feeds_.size());
        for (const PortId port : diagram.node(system_).interface->outputs)
            row.output->addItem(toQt(diagram.portName(port)));
        row.input->addItem(tr("(none)"), QString());
        for (const std::string& input : freeInputs(diagram, system_))
            row.input->addItem(toQt(input), toQt(input));
        row.output->setCurrentText(toQt(feed.output));
        row.input->setCurrentIndex(std::max(0, row.input->findData(toQt(feed.input))));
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

Topology ReplicateDialog::topology() const {
    return {static_cast<Shape>(shapes_->checkedId()), static_cast<std::size_t>(count_->value()),
            static_cast<std::size_t>(width_->value())};
}

Replication ReplicateDialog::replication() const {
    Replication replication{topology(), {}, readsNeighbours_->isChecked(), usesContracts_->isChecked()};
    for (const FeedRow& row : feeds_)
        replication.feeds.push_back({toStd(row.output->currentText()), toStd(row.input->currentData().toString())});
    return replication;
}

QString ReplicateDialog::obstacle(const Replication& replication) const {
    PortValues values(live_.workspace().document);
    const std::string& type = live_.diagram().node(system_).interface->type;
    std::set<std::string> fed;
    for (const Feed& feed : replication.feeds) {
        if (feed.input.empty())
            continue;
        if (!fed.insert(feed.input).second)
            return tr("Only one neighbour can feed %1.").arg(toQt(feed.input));
        if (const auto misfit = values.misfit(type, feed.output, type, feed.input)) {
            return tr("%1 can be %2, which %3 does not take.")
                .arg(toQt(feed.output), toQt(toText(*misfit)), toQt(feed.input));
        }
    }
    return {};
}

void ReplicateDialog::refresh() {
    Replication shown = replication();
    const QString problem = obstacle(shown);
    confirm_->setEnabled(problem.isEmpty());
    const bool isLoose = std::ranges::all_of(shown.feeds, [](const Feed& feed) { return feed.input.empty(); });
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
    Model copies = planReplication(live_, system_, shown);
    if (const Type* type = live_.workspace().document.typeOf(copies.systems.front()))
        copies.types.push_back(
            {.name = type->name, .variables = type->variables, .inputs = type->inputs, .outputs = type->outputs});
    preview_->setPixmap(QPixmap::fromImage(networkThumbnail(copies, previewSize - QSize(4, 4), devicePixelRatioF())));
}

} // namespace nos::ui::canvas
