#pragma once

#include "widgets/tables/list_page.h"

namespace nos::ui {

/// A type's distances, as a grid of all pairs or as the list of those that are written.
class DistancePage : public ListPage {
    Q_OBJECT

public:
    explicit DistancePage(TableSource& source);

    bool suits(const Type& type) const override;
    void refresh() override;
    bool shows(const Place& place) const override { return place.field == "metric"; }
    void reveal(const Place& place) override;

protected:
    void followModel() override;

private:
    bool isTable() const;

    SheetView* grid_;
    QAction* useTable_;
    QAction* asList_;
};

} // namespace nos::ui
