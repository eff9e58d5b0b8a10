#include "widgets/panels/outline.h"

#include "widgets/common/controls.h"
#include "widgets/document/workspace.h"
#include "widgets/panels/outline_model.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QLineEdit>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <QTreeView>
#include <QVBoxLayout>

namespace nos::ui {

namespace {

/// Draws a row's mark at its end, and its secondary text where the name leaves room.
class OutlineDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        constexpr int markSize = 14;
        constexpr int gap = 6;
        QStyleOptionViewItem item = option;
        initStyleOption(&item, index);
        const QStyle* style = item.widget->style();
        QRect free = style->subElementRect(QStyle::SE_ItemViewItemText, &item, item.widget).adjusted(gap, 0, -gap, 0);
        const auto mark = index.data(OutlineModel::MarkRole).value<QIcon>();
        const QRect markRect(free.right() - markSize, free.center().y() - markSize / 2 + 1, markSize, markSize);
        if (!mark.isNull())
            free.setRight(markRect.left() - gap);
        // Entries often differ only in the numbers at their ends.
        const Qt::TextElideMode elision = index.parent().isValid() ? Qt::ElideMiddle : Qt::ElideRight;
        item.text = item.fontMetrics.elidedText(item.text, elision, free.width());
        style->drawControl(QStyle::CE_ItemViewItem, &item, painter, item.widget);
        if (!mark.isNull())
            mark.paint(painter, markRect);

        free.setLeft(free.left() + item.fontMetrics.horizontalAdvance(item.text) + gap);
        const QString detail = index.data(OutlineModel::DetailRole).toString();
        if (option.fontMetrics.horizontalAdvance(detail) > free.width())
            return;
        painter->setFont(option.font);
        painter->setPen(theme::colour(theme::Role::MutedText));
        painter->drawText(free, Qt::AlignRight | Qt::AlignVCenter, detail);
    }
};

} // namespace

Outline::Outline(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), model_(new OutlineModel(workspace, this)), filter_(new QLineEdit),
      tree_(new QTreeView) {
    filter_->setPlaceholderText(tr("Filter"));
    filter_->setAccessibleName(tr("Filter the outline"));
    filter_->setClearButtonEnabled(true);
    filter_->addAction(theme::icon(QStringLiteral("search"), theme::Role::MutedText), QLineEdit::LeadingPosition);
    connect(filter_, &QLineEdit::textChanged, this, [this](const QString& text) {
        model_->setFilter(text);
        tree_->scrollToTop();
    });
    connect(filter_, &QLineEdit::returnPressed, this, &Outline::revealFirstMatch);
    connect(&workspace.document, &Document::aboutToReset, this, [this] {
        chosenExpansions_.clear();
        scrollPosition_ = 0;
    });
    connect(&workspace.document, &Document::wasReset, filter_, &QLineEdit::clear);
    setUpTree();
    setUpCommands();
    setFocusProxy(filter_);
    setMinimumWidth(140);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(5, 0, 0, 0);
    column->setSpacing(5);
    column->addWidget(filter_);
    column->addWidget(tree_);
}

void Outline::addCommands(const QList<QAction*>& actions) {
    tree_->insertActions(tree_->actions().constLast(), actions);
}

void Outline::setUpTree() {
    tree_->setAccessibleName(tr("Outline"));
    tree_->setHeaderHidden(true);
    tree_->setUniformRowHeights(true);
    tree_->setIndentation(14);
    tree_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    tree_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    tree_->setItemDelegate(new OutlineDelegate(tree_));
    tree_->setModel(model_);
    restoreView();
    const auto remember = [this](const QModelIndex& group) {
        if (!isRestoring_)
            chosenExpansions_[group.row()] = tree_->isExpanded(group);
    };
    connect(tree_, &QTreeView::collapsed, this, remember);
    connect(tree_, &QTreeView::expanded, this, remember);
    connect(model_, &OutlineModel::modelAboutToBeReset, this,
            [this] { scrollPosition_ = tree_->verticalScrollBar()->value(); });
    connect(model_, &OutlineModel::dataChanged, tree_->viewport(), qOverload<>(&QWidget::update));
    connect(model_, &OutlineModel::modelReset, this, &Outline::restoreView);
    connect(&workspace_.selection, &Selection::changed, this, &Outline::showSelection);
    connect(tree_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &Outline::takeSelection);
    connect(tree_, &QTreeView::activated, this, [this](const QModelIndex& index) {
        if (model_->entryAt(index))
            workspace_.views.show(View::Inspector);
    });
}

void Outline::setUpCommands() {
    QAction* rename = makeAction(this, QStringLiteral("rename"), tr("Rename"), Qt::Key_F2, [this] {
        const QModelIndex current = tree_->currentIndex();
        if (current.flags().testFlag(Qt::ItemIsEditable))
            tree_->edit(current);
        else if (const auto entry = model_->entryAt(current))
            workspace_.selection.reveal({entry->section, entry->index, "name"});
    });
    QAction* remove = makeAction(this, QStringLiteral("delete"), tr("Delete"), QKeySequence::Delete, [this] {
        removeEntries(workspace_.document, workspace_.selection.entries(), tr("Delete"));
    });
    remove->setEnabled(false);
    connect(&workspace_.selection, &Selection::changed, remove,
            [this, remove] { remove->setEnabled(!workspace_.selection.isEmpty()); });
    for (QAction* action : {rename, remove}) {
        action->setShortcutContext(Qt::WidgetShortcut);
        tree_->addAction(action);
    }
    tree_->setContextMenuPolicy(Qt::ActionsContextMenu);
}

void Outline::restoreView() {
    // An open group that is this long would bury those below it.
    constexpr int longestOpenGroup = 200;
    const QScopedValueRollback guard(isRestoring_, true);
    for (int row = 1; row < model_->rowCount(); ++row) {
        const QModelIndex group = model_->index(row, 0);
        const auto chosen = chosenExpansions_.find(row);
        const bool isOpen =
            chosen != chosenExpansions_.end() ? chosen->second : model_->rowCount(group) <= longestOpenGroup;
        tree_->setExpanded(group, isOpen || !filter_->text().isEmpty());
    }
    showSelection();
    tree_->verticalScrollBar()->setValue(scrollPosition_);
}

void Outline::showSelection() {
    if (isSyncing_)
        return;
    const QScopedValueRollback guard(isSyncing_, true);
    const Selection& selection = workspace_.selection;
    QItemSelection rows;
    for (const Section section : listSections) {
        for (const std::size_t at : selection.of(section)) {
            const QModelIndex index = model_->indexOf({section, at});
            if (!rows.isEmpty() && index.isValid() && index.siblingAtRow(index.row() - 1) == rows.last().bottomRight())
                rows.last() = QItemSelectionRange(rows.last().topLeft(), index);
            else if (index.isValid())
                rows.append(QItemSelectionRange(index));
        }
    }
    tree_->selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect);
    const QModelIndex current = selection.current() ? model_->indexOf(*selection.current()) : QModelIndex();
    if (current.isValid() && tree_->isExpanded(current.parent()) && !model_->isChanging())
        tree_->selectionModel()->setCurrentIndex(current, QItemSelectionModel::NoUpdate);
}

void Outline::takeSelection() {
    if (isSyncing_ || model_->isChanging())
        return;
    const QScopedValueRollback guard(isSyncing_, true);
    EntrySet entries;
    for (const QModelIndex& index : tree_->selectionModel()->selection().indexes())
        if (const auto entry = model_->entryAt(index); entry && entry->section != Section::Model)
            entries.of(entry->section).push_back(entry->index);
    Selection& selection = workspace_.selection;
    selection.set(std::move(entries), model_->entryAt(tree_->currentIndex()));
    if (selection.entries().size() == 1)
        selection.reveal({selection.current()->section, selection.current()->index});
}

void Outline::revealFirstMatch() {
    for (int group = 1; group < model_->rowCount(); ++group)
        if (const auto entry = model_->entryAt(model_->index(0, 0, model_->index(group, 0))))
            return workspace_.selection.reveal({entry->section, entry->index});
}

} // namespace nos::ui
