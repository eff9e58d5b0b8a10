#pragma once

#include "widgets/tables/sheet_page.h"

namespace nos::ui {

class ListModel;

/// A page with rows as they are written, and tools to insert, remove and reorder them.
class ListPage : public SheetPage {
    Q_OBJECT

public:
    bool shows(const Place& place) const override;
    void reveal(const Place& place) override;

protected:
    ListPage(TableSource& source, Section section, const char* name, const QString& title, const QString& purpose,
             ListModel* model);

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

class WrittenRowsPage : public ListPage {
    Q_OBJECT

public:
    explicit WrittenRowsPage(TableSource& source);

protected:
    void followModel() override;
};

class LookupPage : public ListPage {
    Q_OBJECT

public:
    explicit LookupPage(TableSource& source);
};

} // namespace nos::ui
