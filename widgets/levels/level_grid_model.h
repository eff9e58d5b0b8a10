#pragma once

#include "widgets/levels/alike_controllers.h"

#include <QAbstractTableModel>

#include <set>

namespace nos::ui {

class DesignSession;

/// A row for each group of alike controllers, and a column for each level that was tried. Follows a running design.
class LevelGridModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Role {
        AccuracyRole = Qt::UserRole, ///< of a cell: "θ = 1", or nothing
        CostRole,                    ///< of a cell: members, beliefs and time, as three texts
        StoppedRole,                 ///< of a row's header: why design went no deeper, in a few words
    };

    explicit LevelGridModel(const DesignSession& session, QObject* parent = nullptr);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

    /// The first controller of the row.
    GoalId goalAt(int row) const { return alike_.groups()[row].first; }
    int rowOf(GoalId goal) const;
    Level levelAt(int column) const { return levels_[column]; }
    /// -1 if no controller has tried the level.
    int columnOf(Level level) const;
    /// Null if the row's controllers have not finished that level.
    const LevelResult* resultAt(const QModelIndex& index) const;

private:
    void rebuild();
    void takeIn(GoalId goal, std::set<Level>& levels);
    void addLevels(const std::vector<GoalId>& goals);
    bool isBeingDesigned(const QModelIndex& index) const;
    QString rowTitle(int row) const;
    QString stoppedNote(int row) const;
    QString cellToolTip(const QModelIndex& index, const LevelResult& level) const;

    const DesignSession& session_;
    std::shared_ptr<const Network> network_;
    AlikeControllers alike_;
    std::vector<Level> levels_;
};

} // namespace nos::ui
