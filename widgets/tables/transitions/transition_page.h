#pragma once

#include "widgets/tables/sheet_page.h"

namespace nos::ui {

class Choices;
class TransitionModel;

/// A type's transitions, with filters in the column titles.
class TransitionPage : public SheetPage {
    Q_OBJECT

public:
    explicit TransitionPage(TableSource& source);

    void leaveSubject() override;
    /// A gap in the table.
    bool shows(const Place& place) const override { return place.field == "table" && !place.item; }
    void reveal(const Place& place) override;

protected:
    void followModel() override;

private:
    void openFilter(int column);
    void listValues(Choices& choices, int column);
    void listOrigins(Choices& choices);

    TransitionModel* model_;
    QLabel* readOnly_;
    QAction* clearFilters_;
    QAction* reset_;
};

} // namespace nos::ui
