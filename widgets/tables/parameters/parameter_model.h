#pragma once

#include "widgets/document/change.h"
#include "widgets/sheet/sheet_model.h"

namespace nos::ui {

class TableSource;

/// A row for each system of the source's type, and a column for each parameter.
class ParameterModel : public SheetModel {
    Q_OBJECT

public:
    explicit ParameterModel(TableSource& source, QObject* parent = nullptr);

    /// None if the system is of another type.
    std::optional<int> rowOf(std::size_t system) const;
    /// Whether a system has changed since the last refresh.
    bool isBehind() const { return isBehind_; }

    Cell cell(int row, int column) const override;
    QString columnTitle(int column) const override;
    QString rowTitle(int row) const override;
    QString cornerTitle() const override { return tr("system"); }
    QString footnote() const override;
    bool isMatrix() const override { return true; }
    qint64 mostCellsAtOnce() const override { return 2'000'000; }

    /// An empty text goes back to the default.
    void enter(QPoint topLeft, const CellTexts& texts) override;
    /// A first row of parameters' names, and a first column of systems' names, say where the values go.
    void paste(QPoint topLeft, const CellTexts& texts) override;
    void clear(const QRect& range) override;

protected:
    QSize reload() override;

private:
    void follow(const Change& change);
    const System* systemAt(int row) const;
    std::optional<int> columnNamed(const std::string& title) const;
    bool startsWithSystems(QPoint topLeft, const CellTexts& texts, bool hasTitles) const;
    std::vector<int> titledColumns(const CellTexts& texts, std::size_t firstColumn) const;
    std::vector<std::optional<int>> namedRows(const CellTexts& texts, std::size_t firstRow) const;
    void write(QPoint topLeft, const CellTexts& texts, bool hasTitles, bool hasNames);

    TableSource& source_;
    std::optional<std::string> typeName_; ///< that systems_ is right for
    Indices systems_;
    std::vector<NamedValue> parameters_;
    std::vector<Cell> defaults_;
    bool isBehind_ = false;
};

} // namespace nos::ui
