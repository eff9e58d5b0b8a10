#include "widgets/fields/picker.h"

#include "widgets/theme/theme.h"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QScreen>
#include <QStyledItemDelegate>

namespace nos::ui {

namespace {

class DetailDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex&) const override {
        return {100, option.fontMetrics.height() + 9};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        constexpr int iconSize = 16;
        painter->save();
        if (option.state & QStyle::State_Selected)
            painter->fillRect(option.rect, theme::tint(theme::Role::Accent, 0.18));
        QRect room = option.rect.adjusted(7, 0, -7, 0);
        const bool isEnabled = index.flags().testFlag(Qt::ItemIsEnabled);
        if (const auto icon = index.data(Qt::DecorationRole).value<QIcon>(); !icon.isNull()) {
            icon.paint(painter, {room.left(), room.center().y() - iconSize / 2 + 1, iconSize, iconSize});
            room.adjust(iconSize + 6, 0, 0, 0);
        }
        const QVariant own = index.data(Qt::ForegroundRole);
        const QString text = option.fontMetrics.elidedText(index.data().toString(), Qt::ElideMiddle, room.width());
        painter->setFont(option.font);
        painter->setPen(own.isValid() ? own.value<QBrush>().color()
                                      : theme::colour(isEnabled ? theme::Role::Text : theme::Role::MutedText));
        painter->drawText(room, Qt::AlignVCenter | Qt::TextSingleLine, text);

        room.adjust(option.fontMetrics.horizontalAdvance(text) + 12, 0, 0, 0);
        painter->setFont(theme::scaledFont(0.9));
        painter->setPen(theme::colour(theme::Role::MutedText));
        painter->drawText(
            room, Qt::AlignVCenter | Qt::AlignRight | Qt::TextSingleLine,
            painter->fontMetrics().elidedText(index.data(detailRole).toString(), Qt::ElideRight, room.width()));
        painter->restore();
    }
};

} // namespace

QAbstractItemDelegate* makeDetailDelegate(QObject* parent) {
    return new DetailDelegate(parent);
}

void Choices::offer(Choice choice) {
    if (!isFull() && fits(choice.text))
        add(std::move(choice));
}

Picker::Picker(QWidget* parent, const QRect& anchor, const QString& prompt, ChoiceSource source)
    : QFrame(parent, Qt::Popup), source_(std::move(source)), search_(new QLineEdit), list_(new QListWidget) {
    setObjectName(QStringLiteral("picker"));
    setAttribute(Qt::WA_DeleteOnClose);
    setFrameShape(QFrame::StyledPanel);
    search_->setPlaceholderText(prompt);
    search_->setAccessibleName(prompt);
    search_->installEventFilter(this);
    list_->setAccessibleName(tr("Choices"));
    list_->setFrameShape(QFrame::NoFrame);
    list_->setFocusPolicy(Qt::NoFocus);
    list_->setMouseTracking(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setItemDelegate(makeDetailDelegate(list_));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->setSpacing(4);
    layout->addWidget(search_);
    layout->addWidget(list_);

    connect(search_, &QLineEdit::textChanged, this, &Picker::fill);
    connect(search_, &QLineEdit::returnPressed, this, [this] { pick(list_->currentRow()); });
    connect(list_, &QListWidget::clicked, this, [this](const QModelIndex& index) { pick(index.row()); });
    connect(list_, &QListWidget::entered, list_, &QListWidget::setCurrentIndex);
    fill();
    place({parent->mapToGlobal(anchor.topLeft()), anchor.size()});
    show();
    search_->setFocus();
}

void Picker::fill() {
    choices_ = Choices(search_->text().trimmed());
    source_(choices_);
    if (choices_.isFull())
        choices_.add({tr("Type to find others…")});
    if (choices_.list().empty())
        choices_.add({choices_.filter().isEmpty() ? tr("Nothing to choose from") : tr("Nothing matches")});
    list_->clear();
    for (const Choice& choice : choices_.list()) {
        auto* item = new QListWidgetItem(choice.text, list_);
        item->setData(detailRole, choice.detail);
        item->setData(Qt::AccessibleDescriptionRole, choice.detail);
        if (!choice.iconName.isEmpty())
            item->setIcon(theme::icon(choice.iconName, theme::Role::MutedText));
        if (!choice.pick)
            item->setFlags(Qt::NoItemFlags);
        else if (!list_->currentItem() || choice.text == choices_.filter())
            list_->setCurrentItem(item);
    }
}

void Picker::startAt(const QString& text) {
    for (QListWidgetItem* item : list_->findItems(text, Qt::MatchExactly))
        if (item->flags().testFlag(Qt::ItemIsEnabled))
            list_->setCurrentItem(item);
}

void Picker::place(const QRect& anchor) {
    const int rows = std::clamp(list_->count(), 2, 10);
    list_->setFixedHeight(rows * list_->sizeHintForRow(0) + 2);
    QRect area(anchor.bottomLeft() + QPoint(0, 2), QSize(std::max(anchor.width(), 290), sizeHint().height()));
    const QRect room = parentWidget()->screen()->availableGeometry();
    if (area.bottom() > room.bottom())
        area.moveBottom(anchor.top() - 2);
    area.moveRight(std::min(area.right(), room.right()));
    setGeometry(area);
}

void Picker::pick(int row) {
    if (row < 0)
        return;
    if (const std::function<void()> action = choices_.list()[row].pick) {
        close();
        action();
    }
}

bool Picker::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::KeyPress) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (key == Qt::Key_Up || key == Qt::Key_Down || key == Qt::Key_PageUp || key == Qt::Key_PageDown) {
            QApplication::sendEvent(list_, event);
            return true;
        }
    }
    return QFrame::eventFilter(watched, event);
}

} // namespace nos::ui
