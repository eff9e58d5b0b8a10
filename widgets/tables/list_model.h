#pragma once

#include "widgets/sheet/sheet_model.h"
#include "widgets/tables/table_source.h"

#include <algorithm>
#include <utility>

namespace nos::ui {

/// Rows as they are written in the model, and after them an empty one to type a new row into.
class ListModel : public SheetModel {
public:
    /// `field` is the list's key in the model file.
    ListModel(TableSource& source, std::string field, QObject* parent)
        : SheetModel(parent), source_(source), field_(std::move(field)) {}

    const std::string& field() const { return field_; }
    int writtenCount() const { return std::max(rowCount() - 1, 0); }
    QString rowTitle(int row) const override {
        return row < writtenCount() ? SheetModel::rowTitle(row) : QStringLiteral("+");
    }

    virtual void insertWritten(int row) = 0;
    virtual void removeWritten(int first, int last) = 0;
    /// By one row, up or down.
    virtual void moveWritten(int first, int last, int direction) = 0;

protected:
    TableSource& source() const { return source_; }

private:
    TableSource& source_;
    std::string field_;
};

/// A ListModel over one list of `Row` in the source's `Entry`, a Type or a Lookup.
template <class Entry, class Row>
class ListModelOf : public ListModel {
public:
    using ListModel::ListModel;

    Cell cell(int row, int column) const override {
        const Entry* shown = entry();
        if (!shown || row >= std::ssize(rowsOf(*shown)))
            return {column == 0 ? SheetModel::tr("new row") : QString(), Cell::Mark::Hint};
        Cell result = cellOf(rowsOf(*shown)[row], column);
        if (const QString problem = source().problemAt(field(), row); !problem.isEmpty())
            result = {result.content(), Cell::Mark::Fault, problem};
        return result;
    }

    void enter(QPoint topLeft, const CellTexts& texts) override {
        requireFit(topLeft, texts, columnCount());
        edit(SheetModel::tr("Edit rows"), [&](const Entry& edited, std::vector<Row>& rows) {
            // An empty line past the end adds no row.
            int lastLine = -1;
            std::size_t target = 0;
            forEachText(topLeft, texts, [&](QPoint at, const std::string& text) {
                if (std::exchange(lastLine, at.y()) != at.y())
                    target = std::min<std::size_t>(at.y(), rows.size());
                if (target == rows.size())
                    rows.push_back(freshRow(edited, target));
                if (!text.empty())
                    setCell(edited, rows[target], at.x(), text);
            });
        });
    }

    void clear(const QRect& range) override { removeWritten(range.top(), range.bottom()); }

    void insertWritten(int row) override {
        edit(SheetModel::tr("Insert row"), [&](const Entry& edited, std::vector<Row>& rows) {
            rows.insert(rows.begin() + row, freshRow(edited, row));
        });
    }

    void removeWritten(int first, int last) override {
        edit(SheetModel::tr("Remove rows"), [&](const Entry&, std::vector<Row>& rows) {
            rows.erase(rows.begin() + first, rows.begin() + std::min(last + 1, writtenCount()));
        });
    }

    void moveWritten(int first, int last, int direction) override {
        edit(SheetModel::tr("Move rows"), [&](const Entry&, std::vector<Row>& rows) {
            const auto begin = rows.begin() + first;
            const auto end = rows.begin() + last + 1;
            if (direction < 0)
                std::rotate(begin - 1, begin, end);
            else
                std::rotate(begin, end, end + 1);
        });
    }

protected:
    virtual const std::vector<Row>& rowsOf(const Entry& entry) const = 0;
    /// One to put at `place`.
    virtual Row freshRow(const Entry& entry, std::size_t place) const = 0;
    virtual Cell cellOf(const Row& row, int column) const = 0;
    virtual void setCell(const Entry& entry, Row& row, int column, const std::string& text) const = 0;

    const Entry* entry() const {
        if constexpr (std::is_same_v<Entry, Type>)
            return source().type();
        else
            return source().lookup();
    }

    QSize sizeWith(std::size_t columns) const {
        return entry() ? QSize(static_cast<int>(columns), static_cast<int>(rowsOf(*entry()).size()) + 1) : QSize(0, 0);
    }

    template <class Function>
    void edit(const QString& text, const Function& change) {
        source().document().template modify<Entry>(source().subject()->index, text, [&](Entry& edited) {
            change(edited, const_cast<std::vector<Row>&>(rowsOf(edited)));
        });
    }
};

} // namespace nos::ui
