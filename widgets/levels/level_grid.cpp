#include "widgets/levels/level_grid.h"

#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/levels/level_grid_model.h"

#include <QAbstractButton>
#include <QHeaderView>
#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace nos::ui {
namespace {

using theme::Role;

QFont gridTitleFont() {
    return theme::scaledFont(1, QFont::DemiBold);
}
QFont gridDetailFont() {
    return theme::scaledFont(0.85);
}
int titleHeight() {
    return QFontMetrics(gridTitleFont()).height();
}
int detailHeight() {
    return QFontMetrics(gridDetailFont()).height();
}
int cellHeight(int detailLines) {
    return titleHeight() + detailLines * detailHeight() + (detailLines == 0 ? 11 : 13);
}
/// Room for all costs on one line.
int wideCellWidth() {
    return QFontMetrics(gridDetailFont()).horizontalAdvance("3 members · 1,000 beliefs · 0.3 ms") + 20;
}
/// Where the costs start in a cell of one line.
int verdictWidth() {
    return QFontMetrics(gridTitleFont()).horizontalAdvance(verdictText(Verdict::Undecided)) + 26;
}

/// Room for everything on one line.
int lineCellWidth() {
    return verdictWidth() + wideCellWidth() + QFontMetrics(gridDetailFont()).horizontalAdvance("best θ = 1.5") + 4;
}

int narrowCellWidth() {
    return QFontMetrics(gridTitleFont()).horizontalAdvance("Unsolved θ = 0") + 38;
}

void drawElided(QPainter& painter, const QRect& place, const QFont& font, Role role, const QString& text,
                Qt::Alignment alignment = Qt::AlignLeft) {
    painter.setFont(font);
    painter.setPen(theme::colour(role));
    painter.drawText(place, alignment | Qt::AlignVCenter | Qt::TextSingleLine,
                     QFontMetrics(font).elidedText(text, Qt::ElideMiddle, place.width()));
}

void paintCell(QPainter& painter, const LevelGridModel& model, const QModelIndex& index, const QRect& cell,
               bool isSelected) {
    const LevelResult* level = model.resultAt(index);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(isSelected ? QPen(theme::colour(Role::Accent), 2) : QPen(Qt::NoPen));
    painter.setBrush(level ? QBrush(theme::tint(verdictRole(level->verdict), 0.13)) : QBrush());
    painter.drawRoundedRect(cell.adjusted(2, 2, -2, -2), 5, 5);
    if (!level)
        return drawElided(painter, cell, gridDetailFont(), Role::MutedText, index.data().toString(), Qt::AlignHCenter);

    const bool isOneLine = cell.height() < cellHeight(1);
    QRect line(cell.left() + 9, cell.top() + (isOneLine ? 5 : 6), cell.width() - 18, titleHeight());
    const bool isWide = cell.height() < cellHeight(2);
    QString accuracy = index.data(LevelGridModel::AccuracyRole).toString();
    if (isWide && !accuracy.isEmpty())
        accuracy = LevelGrid::tr("best %1").arg(accuracy);
    const int accuracyWidth = QFontMetrics(gridDetailFont()).horizontalAdvance(accuracy);
    verdictIcon(level->verdict).paint(&painter, QRect(line.left(), line.center().y() - 7, 16, 16));
    drawElided(painter, line.adjusted(20, 0, -accuracyWidth, 0), gridTitleFont(), Role::Text, index.data().toString());
    drawElided(painter, line, gridDetailFont(), Role::Text, accuracy, Qt::AlignRight);

    const QStringList cost = index.data(LevelGridModel::CostRole).toStringList();
    if (isOneLine)
        return drawElided(painter, line.adjusted(verdictWidth(), 0, -accuracyWidth - 6, 0), gridDetailFont(),
                          Role::MutedText, cost.join(" · "));
    const QStringList details =
        isWide ? QStringList{cost.join(" · ")} : QStringList{cost[0] + " · " + cost[2], cost[1]};
    for (const QString& detail : details) {
        line = {line.left(), line.bottom() + 1, line.width() + 2, detailHeight()};
        drawElided(painter, line, gridDetailFont(), Role::MutedText, detail);
    }
}

void paintRowTitle(QPainter& painter, const QAbstractItemModel& model, int row, const QRect& place) {
    const bool hasNote = place.height() >= cellHeight(1);
    const int top = place.top() + (place.height() - titleHeight() - (hasNote ? detailHeight() : 0)) / 2;
    const QRect line(place.left() + 10, top, place.width() - 14, titleHeight());
    drawElided(painter, line, gridTitleFont(), Role::Text, model.headerData(row, Qt::Vertical).toString());
    if (hasNote)
        drawElided(painter, line.translated(0, titleHeight()), gridDetailFont(), Role::MutedText,
                   model.headerData(row, Qt::Vertical, LevelGridModel::StoppedRole).toString());
}

void paintColumnTitle(QPainter& painter, const QAbstractItemModel& model, int column, const QRect& place) {
    drawElided(painter, place.adjusted(9, 2, 0, 0), theme::scaledFont(0.92, QFont::DemiBold), Role::MutedText,
               model.headerData(column, Qt::Horizontal).toString());
}

class CellDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        painter->save();
        painter->fillRect(option.rect, theme::colour(Role::Surface));
        paintCell(*painter, *static_cast<const LevelGridModel*>(index.model()), index, option.rect,
                  option.state.testFlag(QStyle::State_Selected));
        painter->restore();
    }
};

class GridHeader : public QHeaderView {
public:
    explicit GridHeader(Qt::Orientation orientation) : QHeaderView(orientation) {
        setSectionResizeMode(Fixed);
        setSectionsClickable(true);
    }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(viewport());
        painter.fillRect(viewport()->rect(), theme::colour(Role::Surface));
        const bool isRows = orientation() == Qt::Vertical;
        for (int section = logicalIndexAt(0); section >= 0 && section < count(); ++section) {
            const int position = sectionViewportPosition(section);
            if (position > (isRows ? height() : width()))
                break;
            if (isRows)
                paintRowTitle(painter, *model(), section, {0, position, width(), sectionSize(section)});
            else
                paintColumnTitle(painter, *model(), section, {position, 0, sectionSize(section), height()});
        }
    }
};

} // namespace

LevelGrid::LevelGrid(LevelGridModel& model, QWidget* parent) : QTableView(parent), model_(model) {
    setObjectName("levelGrid");
    setAccessibleName(tr("Controllers by levels"));
    setHorizontalHeader(new GridHeader(Qt::Horizontal));
    setVerticalHeader(new GridHeader(Qt::Vertical));
    verticalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setFixedHeight(titleHeight() + 8);
    setItemDelegate(new CellDelegate(this));
    setModel(&model);
    setFrameShape(QFrame::NoFrame);
    setShowGrid(false);
    setTabKeyNavigation(false);
    setSelectionMode(SingleSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    setVerticalScrollMode(ScrollPerPixel);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    // QTableView shows its corner button whenever both headers are there; one of no size stays out of sight.
    setCornerButtonEnabled(false);
    if (auto* corner = findChild<QAbstractButton*>())
        corner->setFixedSize(0, 0);
    connect(&model, &QAbstractItemModel::modelReset, this, &LevelGrid::sizeSections);
    sizeSections();
}

void LevelGrid::sizeSections() {
    constexpr int measuredRows = 200;
    int titleWidth = QFontMetrics(gridDetailFont()).horizontalAdvance(LevelGridModel::tr("deeper cannot help"));
    for (int row = 0; row < std::min(model_.rowCount(), measuredRows); ++row) {
        const QString title = model_.headerData(row, Qt::Vertical, Qt::DisplayRole).toString();
        titleWidth = std::max(titleWidth, QFontMetrics(gridTitleFont()).horizontalAdvance(title));
    }
    verticalHeader()->setFixedWidth(std::min(titleWidth, 240) + 20);
    const int heightBefore = fullHeight();
    const int share = (width() - verticalHeader()->width() - verticalScrollBar()->sizeHint().width()) /
                      std::max(1, model_.columnCount());
    const bool isCrowded = horizontalHeader()->height() + std::int64_t{model_.rowCount()} * cellHeight(1) > room_;
    const int detailLines = isCrowded && share >= lineCellWidth() ? 0 : share >= wideCellWidth() ? 1 : 2;
    const int widest = (detailLines == 0 ? lineCellWidth() : wideCellWidth()) + 30;
    horizontalHeader()->setDefaultSectionSize(std::clamp(share, narrowCellWidth(), widest));
    verticalHeader()->setDefaultSectionSize(cellHeight(detailLines));
    updateGeometries();
    if (fullHeight() != heightBefore)
        emit fullHeightChanged();
}

void LevelGrid::setRoom(int height) {
    room_ = height;
    sizeSections();
}

void LevelGrid::resizeEvent(QResizeEvent* event) {
    sizeSections();
    QTableView::resizeEvent(event);
}

int LevelGrid::fullHeight() const {
    const bool scrollsSideways = verticalHeader()->width() + horizontalHeader()->length() > width();
    return horizontalHeader()->height() + verticalHeader()->length() + 4 +
           (scrollsSideways ? horizontalScrollBar()->sizeHint().height() : 0);
}

Figure LevelGrid::figure(const QString& title) const {
    const int rows = std::min(model_.rowCount(), 60);
    const int columns = std::min(model_.columnCount(), 24);
    const bool isCut = rows < model_.rowCount() || columns < model_.columnCount();
    const QSize cell =
        columns > 3 ? QSize(narrowCellWidth() + 16, cellHeight(2)) : QSize(wideCellWidth() + 30, cellHeight(1));
    const QPoint origin(verticalHeader()->width(), horizontalHeader()->height());
    const QSize size(origin.x() + columns * cell.width() + 8, origin.y() + rows * cell.height() + (isCut ? 28 : 8));
    return {title, size, [=, this](QPainter& painter) {
                const auto placeOf = [&](int row, int column) {
                    return QRect(origin + QPoint(column * cell.width(), row * cell.height()), cell);
                };
                for (int column = 0; column < columns; ++column)
                    paintColumnTitle(painter, model_, column, {placeOf(0, column).left(), 0, cell.width(), origin.y()});
                for (int row = 0; row < rows; ++row) {
                    paintRowTitle(painter, model_, row, {0, placeOf(row, 0).top(), origin.x(), cell.height()});
                    for (int column = 0; column < columns; ++column)
                        paintCell(painter, model_, model_.index(row, column), placeOf(row, column), false);
                }
                if (isCut)
                    drawElided(painter, {10, size.height() - 26, size.width(), 24}, gridDetailFont(), Role::MutedText,
                               tr("The start of a grid of %1 rows and %2 levels")
                                   .arg(countText(model_.rowCount()), countText(model_.columnCount())));
            }};
}

} // namespace nos::ui
