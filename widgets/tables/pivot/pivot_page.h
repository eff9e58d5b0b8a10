#pragma once

#include "widgets/tables/sheet_page.h"

class QScrollArea;

namespace nos::ui {

class Choices;
class HeatScale;
class KeyedTable;
class PickButton;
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
    void rebuildSide();
    void listKeys(Choices& choices, Qt::Orientation side);
    void listMeasures(Choices& choices);
    void listFixedValues(Choices& choices, std::size_t key);
    QStringList sideLabels() const;

    PivotModel* model_;
    QScrollArea* side_;
    HeatScale* scale_;
    QStringList shownLabels_;
    std::vector<std::pair<PickButton*, std::function<QString()>>> buttons_;
};

} // namespace nos::ui
