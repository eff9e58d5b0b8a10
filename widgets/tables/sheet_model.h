#pragma once

#include <QAbstractTableModel>
#include <QRect>

#include <optional>
#include <string>
#include <vector>

namespace nos::ui {

struct Cell {
    enum class Mark : std::uint8_t {
        Plain,
        Key,      ///< says which row this is, and cannot be changed
        Computed, ///< by a formula, or by default
        Typed,    ///< over what would be computed
        Gap,
        Fault,
        Remark,  ///< about its row
        Hint,    ///< stands in an empty cell
        Pending, ///< still being worked out
    };
    QString text;
    Mark mark = Mark::Plain;
    QString toolTip;
    std::optional<double> heat; ///< from 0 to 1

    /// The text to edit or copy.
    QString content() const { return mark == Mark::Gap || mark == Mark::Hint ? QString() : text; }
};

/// Rows of text, as typed or pasted. They may differ in length.
using CellTexts = std::vector<std::vector<std::string>>;

/// A table whose cells are made on demand. Points and rectangles count columns in x and rows in y.
/// Each edit is one undo step, or throws std::runtime_error with a message for the user and changes nothing.
class SheetModel : public QAbstractTableModel {
    Q_OBJECT

public:
    static constexpr int markRole = Qt::UserRole;
    /// Where a table has more, only these are shown.
    static constexpr int mostRows = 1'000'000'000;
    static constexpr int mostColumns = 1000;

    using QAbstractTableModel::QAbstractTableModel;

    /// Takes in what has changed in the document.
    void refresh();

    virtual Cell cell(int row, int column) const = 0;
    virtual QString columnTitle(int column) const = 0;
    virtual QString rowTitle(int row) const;
    virtual QString cornerTitle() const { return {}; }
    /// Whether a click on the column's title opens a filter, and whether that is in use.
    virtual std::optional<bool> filterState(int /*column*/) const { return {}; }
    /// The columns from this one on stay in sight when the others scroll.
    virtual int firstPinnedColumn() const { return columnCount(); }
    /// Whether the last column holds remarks, and takes whatever room is left.
    virtual bool endsInRemarks() const { return false; }
    /// Whether the columns are values of one thing, and so equally wide, and not named fields.
    virtual bool isMatrix() const { return false; }

    virtual bool isEditable(int /*row*/, int /*column*/) const { return true; }
    virtual void enter(QPoint topLeft, const CellTexts& texts) = 0;
    /// What the Delete key does.
    virtual void clear(const QRect& range) = 0;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role = Qt::DisplayRole) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role = Qt::EditRole) override;

    /// Tells views that cells look different, though the rows are the same.
    void announceCells();

protected:
    /// Returns the numbers of columns and rows.
    virtual QSize reload() = 0;

private:
    QSize size_{0, 0};
};

[[noreturn]] void refuseEntry(const QString& message);
/// Refuses texts that reach past the last column, or past `rows`.
void requireFit(QPoint topLeft, const CellTexts& texts, int columns, int rows = SheetModel::mostRows);
/// Refuses with the cause, and for a block of several cells with the place in it.
[[noreturn]] void refuseCell(const CellTexts& texts, std::size_t row, std::size_t column, const std::exception& cause);

/// Calls `visit(QPoint, text)` for each text, and names the cell in what it throws.
template <class Visit>
void forEachText(QPoint topLeft, const CellTexts& texts, const Visit& visit) {
    for (std::size_t row = 0; row < texts.size(); ++row) {
        for (std::size_t column = 0; column < texts[row].size(); ++column) {
            try {
                visit(topLeft + QPoint(static_cast<int>(column), static_cast<int>(row)), texts[row][column]);
            } catch (const std::runtime_error& error) {
                refuseCell(texts, row, column, error);
            }
        }
    }
}

} // namespace nos::ui
