#pragma once

#include "widgets/document/selection.h"

#include <QAbstractItemModel>

#include <set>

namespace nos::ui {

struct Workspace;

/// The document as a tree: a row for the model itself, then a group for each of its named lists. Rows are made on
/// demand, so its size does not matter. For that reason dataChanged() names only the groups, and stands for their
/// children too: a view would measure each row of a longer range.
class OutlineModel : public QAbstractItemModel {
    Q_OBJECT

public:
    enum Role : std::uint16_t {
        DetailRole = Qt::UserRole, ///< secondary text
        MarkRole,                  ///< the icon of a problem or a verdict
    };

    explicit OutlineModel(Workspace& workspace, QObject* parent = nullptr);

    /// Keeps the entries whose names contain the text, in any letter case.
    void setFilter(const QString& text);
    /// None for a group.
    std::optional<EntryRef> entryAt(const QModelIndex& index) const;
    /// Invalid if the entry is not listed.
    QModelIndex indexOf(EntryRef entry) const;
    /// Whether rows are coming or going.
    bool isChanging() const { return pending_ != Pending::Nothing; }

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& child) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    enum class Pending : std::uint8_t { Nothing, Insertion, Removal, Reset };

    void beginChange(const Change& change);
    void endChange(const Change& change);
    void beginReset();
    void endPending();
    void refreshMarks();
    QVariant groupData(int row, int role) const;
    QVariant entryData(EntryRef entry, int role) const;
    QString detailOf(EntryRef entry) const;
    QString toolTipOf(EntryRef entry) const;

    Workspace& workspace_;
    QString filter_;
    EntrySet matches_; ///< while there is a filter
    std::set<std::pair<Section, std::size_t>> faulty_;
    Pending pending_ = Pending::Nothing;
};

} // namespace nos::ui
