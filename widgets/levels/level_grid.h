#pragma once

#include "widgets/charts/figure.h"

#include <QTableView>

namespace nos::ui {

class LevelGridModel;

/// The grid of controllers by levels. Cells grow narrower and higher when many levels share the width, and shrink to
/// one line when that saves scrolling.
class LevelGrid : public QTableView {
    Q_OBJECT

public:
    explicit LevelGrid(LevelGridModel& model, QWidget* parent = nullptr);

    /// The height that the grid should try to fit in.
    void setRoom(int height);
    /// The height at which nothing needs scrolling up or down.
    int fullHeight() const;
    /// The first rows and columns, as many as fit on a page.
    Figure figure(const QString& title) const;

signals:
    void fullHeightChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void sizeSections();

    LevelGridModel& model_;
    int room_ = QWIDGETSIZE_MAX;
};

} // namespace nos::ui
