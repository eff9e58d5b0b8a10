#pragma once

#include "widgets/document/selection.h"

#include <QWidget>

class QLabel;
class QStackedWidget;

namespace nos::ui {

class Choices;
class EmptyState;
class PickButton;
class Segments;
class TablePage;
class TableSource;
struct Workspace;

/// The tables of the selected type or lookup. A system stands for its type with its own parameters, and a controller
/// for the first system of its plant.
class TablePanel : public QWidget {
    Q_OBJECT

public:
    explicit TablePanel(Workspace& workspace, QWidget* parent = nullptr);
    ~TablePanel() override;

    /// Null while there is no type or lookup.
    TablePage* currentPage() const;
    QSize sizeHint() const override { return {760, 220}; }

private:
    void addPage(TablePage* page);
    void followSelection();
    void showSubject();
    bool isOffered(const TablePage& page) const;
    /// Each kind of subject remembers its own.
    int& chosenPage();
    void showPage(int index);
    void showParameters(const TablePage& page);
    void reveal(const Place& place);
    void listSubjects(Choices& choices);

    Workspace& workspace_;
    TableSource* source_;
    QWidget* bar_;
    PickButton* subject_;
    Segments* tabs_;
    QStackedWidget* tools_;
    QLabel* parameters_;
    QStackedWidget* stack_;
    EmptyState* empty_;
    std::vector<TablePage*> pages_;
    int realTypePage_ = 0;
    int typePage_ = -1;
    int lookupPage_ = -1;
};

} // namespace nos::ui
