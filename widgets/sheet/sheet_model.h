#pragma once

#include <QObject>
#include <QRect>

#include <optional>
#include <stdexcept>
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
        Draft,   ///< typed, and refused
        Remark,  ///< about its row
        Hint,    ///< stands in an empty cell
        Pending, ///< still being worked out
    };
    QString text;
    Mark mark = Mark::Plain;
    QString toolTip;
    std::optional<double> heat;   ///< from 0 to 1
    QString brief;                ///< painted in place of the text, if there is one
    std::optional<QString> entry; ///< what was typed to give the text, if that is something else

    const QString& paintedText() const { return brief.isEmpty() ? text : brief; }
    /// The text to copy.
    QString content() const {
        return mark == Mark::Gap || mark == Mark::Hint || mark == Mark::Pending ? QString() : text;
    }
    QString editedText() const { return entry.value_or(content()); }
};

/// Rows of text, as typed or pasted. They may differ in length.
using CellTexts = std::vector<std::vector<std::string>>;

/// A table whose cells are made on demand. Points and rectangles count columns in x and rows in y.
/// Each edit is one undo step, or throws std::runtime_error with a message for the user and changes nothing.
class SheetModel : public QObject {
    Q_OBJECT

public:
    /// Where a table has more, only these are shown.
    static constexpr int mostRows = 1'000'000'000;
    static constexpr int mostColumns = 1000;

    using QObject::QObject;

    /// Takes in what has changed in the document.
    void refresh();
    int rowCount() const { return size_.height(); }
    int columnCount() const { return size_.width(); }
    bool contains(QPoint cell) const { return QRect({}, size_).contains(cell); }

    virtual Cell cell(int row, int column) const = 0;
    virtual QString columnTitle(int column) const = 0;
    virtual QString rowTitle(int row) const;
    /// Says which cell this is, in words that stay the same if filters put it in another row.
    virtual QString cellName(int row, int column) const;
    virtual QString cornerTitle() const { return {}; }
    /// Stands under the last row, and says how to fill the table in.
    virtual QString footnote() const { return {}; }
    /// Whether a click on the column's title opens a filter, and whether that is in use.
    virtual std::optional<bool> filterState(int /*column*/) const { return {}; }
    /// The columns from this one on stay in sight when the others scroll.
    virtual int firstPinnedColumn() const { return columnCount(); }
    /// Whether the last column holds remarks, and takes whatever room is left.
    virtual bool endsInRemarks() const { return false; }
    /// Whether the columns are values of one thing, and so equally wide, and not named fields.
    virtual bool isMatrix() const { return false; }
    /// A text to leave room for, in a column whose cells are worked out too late to be measured.
    virtual QString typicalText(int /*column*/) const { return {}; }
    /// How many can be copied or filled with no long wait.
    virtual qint64 mostCellsAtOnce() const { return 200'000; }

    virtual bool isEditable(int /*row*/, int /*column*/) const { return true; }
    virtual void enter(QPoint topLeft, const CellTexts& texts) = 0;
    /// For a block of several cells from the clipboard.
    virtual void paste(QPoint topLeft, const CellTexts& texts) { enter(topLeft, texts); }
    /// What the Delete key does.
    virtual void clear(const QRect& range) = 0;

signals:
    void refreshed();
    /// Cells look different, though the rows are the same.
    void cellsChanged();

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
