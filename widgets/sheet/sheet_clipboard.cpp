#include "widgets/sheet/sheet_clipboard.h"

#include "core/io/csv_reader.h"
#include "core/io/csv_writer.h"
#include "widgets/common/text.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>

#include <algorithm>

namespace nos::ui {

namespace {

constexpr auto ownFormat = "application/x-nos-cells";

void requireModestSize(const SheetModel& model, const QRect& range) {
    const qint64 mostCells = model.mostCellsAtOnce();
    if (qint64{range.width()} * range.height() > mostCells)
        refuseEntry(SheetModel::tr("The limit is %1 cells at a time. Select fewer, or filter the table.")
                        .arg(countText(mostCells)));
}

CellTexts clipboardTexts() {
    const QMimeData* data = QGuiApplication::clipboard()->mimeData();
    const std::string text = data ? toStd(data->text()) : std::string();
    // A spreadsheet offers HTML too, and separates by tabs even where it has only one column.
    const bool isTabbed =
        data && (data->hasHtml() || data->hasFormat(QLatin1String(ownFormat)) || text.find('<') != std::string::npos);
    CsvTable table = readCsv(text, {.hasHeader = false, .delimiter = isTabbed ? std::optional('\t') : std::nullopt});

    CellTexts texts;
    std::size_t nextLine = 1;
    for (CsvRow& row : table.rows) {
        // The reader leaves empty rows out, which would move the rest up.
        if (row.line > nextLine)
            texts.resize(texts.size() + row.line - nextLine);
        nextLine = row.line + 1;
        for (const std::string& cell : row.cells)
            nextLine += static_cast<std::size_t>(std::ranges::count(cell, '\n'));
        texts.push_back(std::move(row.cells));
    }
    return texts;
}

/// The column that each of the titles names; none unless they all name different ones.
std::optional<std::vector<int>> columnsNamed(const SheetModel& model, const std::vector<std::string>& titles) {
    QStringList known;
    for (int column = 0; column < model.columnCount(); ++column)
        known += model.columnTitle(column);
    std::vector<int> columns;
    for (const std::string& title : titles) {
        qsizetype column = known.indexOf(toQt(title));
        for (qsizetype other = 0; column < 0 && other < known.size(); ++other)
            if (known[other].compare(toQt(title), Qt::CaseInsensitive) == 0)
                column = other;
        if (column < 0 || std::ranges::count(columns, column) > 0)
            return std::nullopt;
        columns.push_back(static_cast<int>(column));
    }
    return columns.empty() ? std::nullopt : std::optional(columns);
}

CellTexts arranged(CellTexts texts, const std::vector<int>& columns) {
    const auto [first, last] = std::ranges::minmax(columns);
    requireFit({}, texts, static_cast<int>(columns.size()));
    texts.erase(texts.begin());
    for (std::vector<std::string>& row : texts) {
        std::vector<std::string> cells(row.empty() ? 0 : last - first + 1);
        for (std::size_t at = 0; at < row.size(); ++at)
            cells[columns[at] - first] = std::move(row[at]);
        row = std::move(cells);
    }
    return texts;
}

} // namespace

void copyRange(const SheetModel& model, const QRect& range, bool withTitles) {
    requireModestSize(model, range);
    CsvWriter writer('\t');
    for (int row = range.top() - (withTitles ? 1 : 0); row <= range.bottom(); ++row) {
        const bool isTitle = row < range.top();
        if (withTitles && model.isMatrix())
            writer.text(toStd(isTitle ? model.cornerTitle() : model.rowTitle(row)));
        for (int column = range.left(); column <= range.right(); ++column) {
            const Cell cell = isTitle ? Cell{model.columnTitle(column)} : model.cell(row, column);
            if (cell.mark == Cell::Mark::Pending)
                refuseEntry(SheetModel::tr("Some of these cells are still being worked out. Copy again in a moment."));
            const std::string text = toStd(cell.content());
            if (const Value value = cellValue(text); toText(value) == text)
                writer.value(value);
            else
                writer.text(text);
        }
        writer.endRow();
    }
    auto* data = new QMimeData;
    data->setText(toQt(writer.take()));
    data->setData(QLatin1String(ownFormat), "1");
    QGuiApplication::clipboard()->setMimeData(data);
}

void pasteRange(SheetModel& model, const QRect& range) {
    CellTexts texts = clipboardTexts();
    if (texts.empty())
        refuseEntry(SheetModel::tr("The clipboard holds no cells."));
    const auto columns = model.isMatrix() || texts.size() < 2 ? std::nullopt : columnsNamed(model, texts[0]);
    if (columns)
        model.enter({std::ranges::min(*columns), range.top()}, arranged(std::move(texts), *columns));
    else if (texts.size() == 1 && texts[0].size() == 1)
        fillRange(model, range, texts[0][0]);
    else
        model.paste(range.topLeft(), texts);
}

void fillRange(SheetModel& model, const QRect& range, const std::string& text) {
    QRect editable = range;
    while (editable.width() > 1 && !model.isEditable(editable.top(), editable.left()))
        editable.adjust(1, 0, 0, 0);
    while (editable.width() > 1 && !model.isEditable(editable.top(), editable.right()))
        editable.adjust(0, 0, -1, 0);
    requireModestSize(model, editable);
    model.enter(editable.topLeft(), CellTexts(editable.height(), std::vector<std::string>(editable.width(), text)));
}

} // namespace nos::ui
