#pragma once

#include "widgets/controller/machine_sheet.h"

#include <QAbstractTableModel>

namespace nos::ui {

/// A row for each rule of a machine: in this state, on these readings, go there and set these controls. A controller
/// with no memory has no columns for states.
class MachineTableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    using QAbstractTableModel::QAbstractTableModel;

    /// Null empties the table.
    void setSheet(std::shared_ptr<const MachineSheet> sheet);
    /// Tints the rows of the state that a simulation is in.
    void setPresentState(std::optional<std::uint32_t> state);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

    /// The state that a cell is about: the row's own in the columns before the next state, else the next.
    std::uint32_t stateAt(const QModelIndex& index) const;
    /// The first row that leaves the state, else the first that leads to it; -1 if there is none.
    int rowOf(std::uint32_t state) const;

private:
    enum class Kind : std::uint8_t { From, Initial, Reading, To, Control, Final };
    struct Column {
        Kind kind = Kind::From;
        std::size_t index = 0;
    };

    QString cellText(const MachineSheet::Row& row, Column column) const;
    QString title(Column column) const;
    QString explanation(Column column) const;

    std::shared_ptr<const MachineSheet> sheet_;
    std::vector<Column> columns_;
    std::optional<std::uint32_t> present_;
};

} // namespace nos::ui
