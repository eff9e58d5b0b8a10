#pragma once

#include "widgets/tables/transitions/transitions.h"

namespace nos::ui {

/// A row for each state and input of the source's type: the keys, the next states, and where those come from.
class TransitionModel : public SheetModel {
    Q_OBJECT

public:
    enum class Showing : std::uint8_t { All, Typed, Faults };

    explicit TransitionModel(TableSource& source, QObject* parent = nullptr);

    const std::vector<NamedDomain>& keys() const { return transitions_.keys(); }
    bool isReadOnly() const { return transitions_.isReadOnly(); }
    /// No values lift the filter. Filters last while the column keeps its name.
    void setFilter(int column, std::vector<Value> values);
    void setShowing(Showing showing);
    bool isFiltered() const { return !filters_.empty() || showing_ != Showing::All; }
    void clearFilters();
    /// How many rows there are, and whether all are shown.
    QString summary() const;

    Cell cell(int row, int column) const override;
    QString columnTitle(int column) const override;
    QString cellName(int row, int column) const override;
    std::optional<bool> filterState(int column) const override;
    int firstPinnedColumn() const override { return static_cast<int>(keys().size()); }
    bool endsInRemarks() const override { return true; }
    QString typicalText(int column) const override;
    bool isEditable(int row, int column) const override;
    /// Rows that bring their keys along go where those say, whatever the filters.
    void enter(QPoint topLeft, const CellTexts& texts) override;
    void clear(const QRect& range) override;

protected:
    QSize reload() override;

private:
    struct Matches {
        std::vector<std::uint64_t> rows; ///< of space_, ascending
        std::uint64_t searched = 0;
    };

    void applyFilters();
    void search();
    Combination combinationAt(int row) const;
    Combination pastedKeys(const CellTexts& texts, std::size_t row) const;
    std::vector<NextState> pastedNext(const CellTexts& texts, std::size_t row, std::size_t from) const;
    bool isTitleRow(const std::vector<std::string>& texts) const;

    TableSource& source_;
    Transitions transitions_;
    std::map<std::string, std::vector<Value>> filters_;
    Showing showing_ = Showing::All;
    RowSpace space_;
    std::optional<Matches> matches_;
    bool needsSearch_ = true;
    Job search_;
};

} // namespace nos::ui
