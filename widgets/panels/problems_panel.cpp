#include "widgets/panels/problems_panel.h"

#include "widgets/common/controls.h"
#include "widgets/common/empty_state.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QListView>

namespace nos::ui {

ProblemsModel::ProblemsModel(const Validation& validation, QObject* parent)
    : QAbstractListModel(parent), validation_(validation) {
    refresh();
}

void ProblemsModel::refresh() {
    QStringList messages;
    for (const Problem& problem : validation_.problems())
        messages << toQt(problem.message);
    if (messages == messages_)
        return;
    beginResetModel();
    messages_ = std::move(messages);
    endResetModel();
}

int ProblemsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(messages_.size());
}

QVariant ProblemsModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    if (role == Qt::DisplayRole)
        return messages_[index.row()];
    if (role == Qt::DecorationRole)
        return theme::icon(QStringLiteral("error"), theme::Role::Error);
    return {};
}

ProblemsPanel::ProblemsPanel(Workspace& workspace, QWidget* parent)
    : QStackedWidget(parent), workspace_(workspace), model_(new ProblemsModel(workspace.validation, this)) {
    auto* list = new QListView;
    list->setAccessibleName(tr("Problems"));
    list->setModel(model_);
    list->setWordWrap(true);
    list->setIconSize({16, 16});
    list->setResizeMode(QListView::Adjust);
    list->setLayoutMode(QListView::Batched);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setFrameShape(QFrame::NoFrame);
    list->setContextMenuPolicy(Qt::ActionsContextMenu);
    QAction* copy = makeAction(list, QStringLiteral("copy"), tr("Copy"), QKeySequence::Copy, [list] {
        QGuiApplication::clipboard()->setText(list->currentIndex().data().toString());
    });
    copy->setShortcutContext(Qt::WidgetShortcut);
    list->addAction(copy);
    connect(list, &QListView::clicked, this, &ProblemsPanel::goTo);
    connect(list, &QListView::activated, this, &ProblemsPanel::goTo);

    addWidget(new EmptyState(QStringLiteral("check"), tr("No problems"), tr("The model is checked while you type.")));
    addWidget(list);
    connect(&workspace.validation, &Validation::finished, model_, &ProblemsModel::refresh);
    connect(&workspace.document, &Document::settled, model_, &ProblemsModel::refresh);
    connect(model_, &ProblemsModel::modelReset, this, [this] {
        setCurrentIndex(problemCount() > 0 ? 1 : 0);
        emit problemCountChanged(problemCount());
    });
}

void ProblemsPanel::goTo(const QModelIndex& index) {
    const std::vector<Problem>& problems = workspace_.validation.problems();
    if (index.row() >= std::ssize(problems))
        return;
    const Place place = problems[index.row()].place;
    workspace_.views.show(View::Inspector);
    workspace_.selection.reveal(place);
}

} // namespace nos::ui
