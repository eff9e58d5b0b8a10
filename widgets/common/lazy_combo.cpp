#include "widgets/common/lazy_combo.h"

#include <QAbstractListModel>
#include <QListView>

#include <algorithm>

namespace nos::ui {

class LazyCombo::Items : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    void reset(int count, std::function<QString(std::size_t)> textOf) {
        beginResetModel();
        count_ = count;
        textOf_ = std::move(textOf);
        endResetModel();
    }
    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : count_; }
    QVariant data(const QModelIndex& index, int role) const override {
        const bool isText = role == Qt::DisplayRole || role == Qt::EditRole;
        return index.isValid() && isText ? textOf_(index.row()) : QVariant();
    }

private:
    int count_ = 0;
    std::function<QString(std::size_t)> textOf_;
};

LazyCombo::LazyCombo(QWidget* parent) : QComboBox(parent), items_(new Items(this)) {
    auto* list = new QListView;
    list->setUniformItemSizes(true);
    list->setLayoutMode(QListView::Batched);
    setView(list);
    setModel(items_);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
}

void LazyCombo::setItems(std::size_t count, std::function<QString(std::size_t)> textOf) {
    constexpr std::size_t sampled = 50;
    qsizetype longest = 2;
    for (std::size_t item = 0; item < std::min(count, sampled); ++item)
        longest = std::max({longest, textOf(item).size(), textOf(count - 1 - item).size()});
    setMinimumContentsLength(static_cast<int>(std::min<qsizetype>(longest, 20)));
    items_->reset(static_cast<int>(count), std::move(textOf));
    setCurrentIndex(count > 0 ? 0 : -1);
}

} // namespace nos::ui
