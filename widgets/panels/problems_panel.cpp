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
    const auto errorCount = static_cast<int>(messages.size());
    for (const Problem& warning : validation_.warnings())
        messages << tr("Warning: %1").arg(toQt(warning.message));
    if (messages == messages_)
        return;
    beginResetModel();
    messages_ = std::move(messages);
    errorCount_ = errorCount;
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
        return index.row() < errorCount_ ? theme::icon(QStringLiteral("error"), theme::Role::Error)
                                         : theme::icon(QStringLiteral("warning"), theme::Role::Warning);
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
    connect(&workspace.validation, &Validation::warned, model_, &ProblemsModel::refresh);
    connect(&workspace.document, &Document::settled, model_, &ProblemsModel::refresh);
    connect(model_, &ProblemsModel::modelReset, this, [this] {
        setCurrentIndex(problemCount() > 0 ? 1 : 0);
        emit problemCountChanged(problemCount());
    });
}

void ProblemsPanel::goTo(const QModelIndex& index) {
    const std::vector<Problem>& problems = workspace_.validation.problems();
    const std::vector<Problem>& warnings = workspace_.validation.warnings();
    const auto row = static_cast<std::size_t>(index.row());
    if (row >= problems.size() + warnings.size())
        return;
    const Place place = (row < problems.size() ? problems[row] : warnings[row - problems.size()]).place;
    workspace_.views.show(View::Inspector);
    workspace_.selection.reveal(place);
}

} // namespace nos::ui
