#pragma once

#include "widgets/tables/sheet_page.h"

namespace nos::ui {

class Choices;
class HeatScale;
class KeyedTable;
class PickerColumn;
class PivotModel;

/// A heat map of two keys of a table, beside the choice of those and of the values of the rest.
class PivotPage : public SheetPage {
    Q_OBJECT

public:
    /// Takes the table over.
    PivotPage(TableSource& source, Section section, const char* name, KeyedTable* table);

protected:
    void followModel() override;

private:
    void showSide();
    void listKeys(Choices& choices, Qt::Orientation side);
    void listMeasures(Choices& choices);
    void listFixedValues(Choices& choices, std::size_t key);

    PivotModel* model_;
    PickerColumn* side_;
    HeatScale* scale_;
};

} // namespace nos::ui
