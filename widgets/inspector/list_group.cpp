#include "widgets/inspector/list_group.h"

#include "core/base/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/fields/flat_buttons.h"
#include "widgets/fields/note.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

namespace nos::ui {

namespace {

constexpr std::size_t rowsAtFirst = 12;
constexpr std::size_t rowsAtRequest = 50;
constexpr int leastNameWidth = 84;
constexpr int greatestNameWidth = 160;

} // namespace

ListGroup::ListGroup(Subject& subject, const char* name, const QString& title, Handling handling,
                     const QString& whenEmpty)
    : Group(subject, name, title), handling_(handling), rowsLayout_(new QVBoxLayout), whenEmpty_(addRemark(whenEmpty)),
      more_(makeLink("showMore", {}, [this] { showUpTo(shownCount_ + rowsAtRequest - 1); })), shownCount_(rowsAtFirst) {
    body()->addLayout(rowsLayout_);
    body()->addWidget(more_);
}

void ListGroup::load() {
    const std::size_t count = itemCount();
    if (count <= rowsAtFirst)
        shownCount_ = rowsAtFirst;
    const std::size_t shown = std::min(count, shownCount_);
    for (; rows_.size() > shown; rows_.pop_back()) {
        std::ranges::for_each(rows_.back().widget->findChildren<TextField*>(), &TextField::discard);
        // Later, since one of its own buttons may have led here.
        rows_.back().widget->setParent(nullptr);
        connect(this, &QObject::destroyed, rows_.back().widget, [row = rows_.back().widget] { delete row; });
        rows_.back().widget->deleteLater();
    }
    if (rows_.size() < shown) {
        while (rows_.size() < shown)
            addRow();
        emit grew();
    }
    for (std::size_t item = 0; item < shown; ++item) {
        loadRow(item, rows_[item].cells);
        if (rows_[item].details)
            loadDetails(item, *rows_[item].details);
    }
    whenEmpty_->setVisible(count == 0 && !whenEmpty_->text().isEmpty());
    more_->setVisible(shown < count);
    more_->setText(tr("Show more (%1 hidden)").arg(countText(count - shown)));
}

void ListGroup::addRow() {
    Row row{new QWidget, makeCells(rows_.size())};
    auto* line = new QHBoxLayout;
    line->setSpacing(4);
    for (QWidget* cell : row.cells) {
        line->addWidget(cell, 0, Qt::AlignTop);
        if (auto* field = qobject_cast<TextField*>(cell))
            row.fields.push_back(field);
    }
    line->setStretchFactor(row.fields.empty() ? row.cells.back() : row.fields.back(), 1);
    if (handling_ != Handling::Nothing)
        line->addWidget(makeHandle(rows_.size(), row.widget), 0, Qt::AlignTop);
    if (row.fields.size() == 2) {
        connect(row.fields[0], &TextField::enterPressed, row.fields[1], [fields = row.fields] {
            if (!fields[0]->isRefused())
                fields[1]->reveal();
        });
    }
    auto* layout = new QVBoxLayout(row.widget);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addLayout(line);
    if (!row.fields.empty())
        layout->addWidget(new Note({row.fields.begin(), row.fields.end()}));
    row.details = makeDetails(rows_.size());
    if (row.details)
        layout->insertWidget(leadsWithDetails() ? 0 : -1, row.details);
    rowsLayout_->addWidget(row.widget);
    row.widget->show();
    rows_.push_back(std::move(row));
}

QWidget* ListGroup::makeHandle(std::size_t item, QWidget* row) {
    const auto remove = [this, item] { rearrange([&] { removeItem(item); }); };
    const bool hasMenu = handling_ == Handling::RemoveAndMove;
    QToolButton* handle =
        hasMenu ? makeIconButton("more", tr("Move or remove")) : makeIconButton("close", tr("Remove"));
    handle->setObjectName(objectName() + QStringLiteral("Handle%1").arg(item));
    if (!hasMenu) {
        connect(handle, &QToolButton::clicked, this, remove);
        return handle;
    }
    const auto addMove = [&](const char* icon, const QString& text, Qt::Key key, std::size_t to) {
        QAction* action = makeAction(row, QLatin1String(icon), text, Qt::ALT | key, [this, item, to] {
            if (to >= itemCount())
                return;
            rearrange([&] { swapItems(item, to); });
            showUpTo(to);
            rows_[to].cells[0]->setFocus();
        });
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        row->addAction(action);
        return action;
    };
    QAction* up = addMove("up", tr("Move Up"), Qt::Key_Up, item - 1);
    QAction* down = addMove("down", tr("Move Down"), Qt::Key_Down, item + 1);
    row->addAction(makeAction(row, QStringLiteral("delete"), tr("Remove"), {}, remove));
    connect(handle, &QToolButton::clicked, this, [this, item, row, handle, up, down] {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addActions(row->actions());
        if (item == 0)
            menu->removeAction(up);
        if (item + 1 == itemCount())
            menu->removeAction(down);
        menu->popup(handle->mapToGlobal(handle->rect().bottomLeft()));
    });
    return handle;
}

void ListGroup::rearrange(const std::function<void()>& change) {
    document().commitPendingEdits();
    // Text that was refused finds its item again as a draft.
    for (const Row& row : rows_)
        std::ranges::for_each(row.widget->findChildren<TextField*>(), &TextField::setAside);
    change();
    refresh();
}

void ListGroup::showUpTo(std::size_t item) {
    if (item < shownCount_)
        return;
    shownCount_ = item + 1;
    refresh();
}

TextField* ListGroup::fieldAt(const Place& place) {
    const auto item = itemAt(place);
    if (!item || *item >= rows_.size() || rows_[*item].fields.empty())
        return nullptr;
    return place.span ? rows_[*item].fields.back() : rows_[*item].fields.front();
}

QWidget* ListGroup::reveal(const Place& place) {
    const auto item = itemAt(place);
    if (item && *item < itemCount())
        showUpTo(*item);
    QWidget* shown = Group::reveal(place);
    if (shown != this || !item || *item >= rows_.size())
        return shown;
    rows_[*item].cells.back()->setFocus();
    return rows_[*item].widget;
}

void ListGroup::addAddButton(const char* name, const QString& text, std::function<void()> add) {
    addHeaderButton(name, "add", text, [this, add = std::move(add)] {
        add();
        showUpTo(itemCount() - 1);
        rows_.back().fields.front()->reveal();
    });
}

TextField* ListGroup::makeRowField(const QString& name, std::size_t item, const QString& accessibleName, Syntax syntax,
                                   Binding binding, const QString& hint) {
    const auto exists = [this, item] { return applies() && item < itemCount(); };
    binding.read = [exists, read = std::move(binding.read)] { return exists() ? read() : std::string(); };
    binding.write = [exists, write = std::move(binding.write)](const std::string& text) {
        if (exists())
            write(text);
    };
    TextField* field =
        makeField(name + QString::number(item), accessibleName.arg(item + 1), syntax, std::move(binding), hint);
    field->keepDraftsIn(subject().drafts(),
                        [this, exists, name, item] { return exists() ? name + u' ' + toQt(itemName(item)) : name; });
    return field;
}

TextField* ListGroup::makeNameField(const QString& kind, std::size_t item, const QString& accessibleName,
                                    std::function<void(const std::string&)> write) {
    const auto writeTrimmed = [write = std::move(write)](const std::string& text) {
        write(std::string(trimmed(text)));
    };
    TextField* field = makeRowField(kind + QStringLiteral("Name"), item, accessibleName, Syntax::Name,
                                    {tr("Rename"), [this, item] { return itemName(item); }, writeTrimmed}, tr("name"));
    field->setFixedWidth(leastNameWidth);
    connect(field, &TextField::textChanged, this, &ListGroup::fitNames);
    return field;
}

void ListGroup::fitNames() {
    constexpr int padding = 20;
    int width = leastNameWidth;
    for (const Row& row : rows_)
        width = std::max(width, row.fields[0]->fontMetrics().horizontalAdvance(row.fields[0]->toPlainText().left(40)) +
                                    padding);
    for (const Row& row : rows_)
        row.fields[0]->setFixedWidth(std::min(width, greatestNameWidth));
}

} // namespace nos::ui
