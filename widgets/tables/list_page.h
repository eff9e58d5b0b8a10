#pragma once

#include "widgets/tables/sheet_page.h"

namespace nos::ui {

class ListModel;

/// A page with rows as they are written, and tools to insert, remove and reorder them.
class ListPage : public SheetPage {
    Q_OBJECT

public:
    /// Takes the model over.
    ListPage(TableSource& source, Section section, const char* name, const QString& title, const QString& purpose,
             ListModel* model);

    bool followsSystem() const override { return &view() != list_; }
    bool shows(const Place& place) const override;
    void reveal(const Place& place) override;

protected:
    void followModel() override;
    SheetView* list() const { return list_; }

private:
    void moveRows(int direction);
    void enableTools();

    ListModel* model_;
    SheetView* list_;
    QAction* insert_;
    QAction* remove_;
    QAction* up_;
    QAction* down_;
};

} // namespace nos::ui
