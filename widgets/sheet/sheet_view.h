#pragma once

#include "widgets/fields/drafts.h"
#include "widgets/sheet/sheet_geometry.h"
#include "widgets/sheet/sheet_painter.h"

#include <QAbstractScrollArea>

#include <functional>
#include <optional>

class QLineEdit;

namespace nos::ui {

class SheetModel;

/// A spreadsheet with the usual keys. Unlike QTableView it keeps nothing for each row, and a refresh of the model
/// leaves the cursor, the scroll position and an open editor alone. Text that is refused stays in its cell as a draft.
class SheetView : public QAbstractScrollArea {
    Q_OBJECT

public:
    SheetView(SheetModel& model, Drafts& drafts, QWidget* parent = nullptr);
    ~SheetView() override;

    SheetModel& model() const { return model_; }
    /// The model's cell, or the draft that covers it.
    Cell shownCell(int row, int column) const;
    const SheetGeometry& cellGeometry() const { return geometry_; }
    /// In the viewport's coordinates. -1 is a header.
    QRect cellRect(int row, int column) const { return geometry_.cellRect(row, column); }
    QPoint cellAt(QPoint point) const;
    /// Columns count in x and rows in y.
    QPoint current() const { return cursor_.current; }
    QRect selection() const;
    /// Scrolls so that `current` is in sight.
    void select(QPoint current, std::optional<QPoint> anchor = {});

    /// Back to the top. Once the model has cells, the cursor goes to the first pinned column, where the values are.
    void resetCursor();

    bool isEditing() const { return isEditing_; }
    /// Enters what is being typed, or else keeps it as a draft.
    void finishEditing();
    /// Forgets what is being typed, and the draft that it began as.
    void cancelEditing();
    void clearSelected();

signals:
    /// Why an entry was refused, or what is wrong with the current cell. Empty once all is well.
    void complained(const QString& message);
    void filterRequested(int column);
    void selectionChanged();

protected:
    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    enum class Drag : std::uint8_t { None, Cells, Rows, ColumnEdge };

    void addEditActions();
    void followModel();
    void updateScrollBars();
    /// Over the current cell, and wider if the text needs it.
    void placeEditor();
    void setCursorAt(QPoint current, QPoint anchor);
    QPoint clamped(QPoint cell) const;
    QString toolTipAt(QPoint cell) const;
    QPoint lastCell() const;
    std::optional<int> columnEdgeAt(QPoint point) const;
    std::optional<QPoint> destination(const QKeyEvent& event) const;
    void stepSideways(int direction);
    bool handleEditorKey(const QKeyEvent& event);

    void edit(const std::optional<QString>& typed = {});
    /// False if the text is refused; the editor then stays open.
    bool commit();
    void closeEditor();
    void setAside(const QString& reason);
    /// Runs an edit, and reports through complained() if it throws.
    bool attempt(const std::function<void()>& edit);
    DraftPlace draftPlace(QPoint cell) const;
    /// Null if there is none.
    const Draft* draftAt(QPoint cell) const;
    void dropDraft();
    /// Why the cell is red, unless a remark in its row says so.
    QString troubleAt(QPoint cell) const;
    void explainCell();

    SheetModel& model_;
    Drafts& drafts_;
    SheetGeometry geometry_;
    SheetCursor cursor_;
    QLineEdit* editor_;
    QAction* copy_ = nullptr;
    QAction* paste_ = nullptr;
    DraftPlace edited_; ///< as it was when the editor opened
    QString refusal_;
    bool isEditing_ = false;
    bool isExplaining_ = false;
    std::optional<int> homeColumn_;
    Drag drag_ = Drag::None;
    int draggedColumn_ = 0;
};

} // namespace nos::ui
