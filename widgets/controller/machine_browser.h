#pragma once

#include "widgets/charts/figure.h"
#include "widgets/controller/machine_diagram.h"

#include <QSplitter>

class QLabel;
class QTableView;

namespace nos::ui {

class DiagramView;
class Job;
class KnowledgePane;
class MachineTableModel;

/// One machine as a graph and as a table, which follow each other.
class MachineBrowser : public QSplitter {
    Q_OBJECT

public:
    explicit MachineBrowser(QWidget* parent = nullptr);

    /// Null shows nothing. A machine that is too large to read starts as a neighbourhood.
    void setSheet(std::shared_ptr<const MachineSheet> sheet);
    const std::shared_ptr<const MachineSheet>& sheet() const { return sheet_; }

    void setShowsWhole(bool showsWhole);
    void setShowsTable(bool showsTable);
    /// The state that a simulation is in; a neighbourhood moves along with it.
    void setPresentState(std::optional<std::uint32_t> state);

    DiagramView& graph() const { return *graph_; }
    Figure figure() const;

signals:
    void showsWholeChanged(bool showsWhole);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* makeTableSide();
    void pickNode(std::size_t node);
    /// Picks it, and moves a neighbourhood there.
    void goToNode(std::size_t node);
    void pickState(std::uint32_t state);
    void centreOnPicked();
    void scrollTo(std::uint32_t state);
    void draw();
    void emphasise();
    void followPresent();
    void shareWidth();
    std::uint32_t firstState() const;
    QString legend() const;

    DiagramView* graph_;
    QLabel* legend_;
    MachineTableModel* model_;
    QTableView* table_;
    QLabel* tableNote_;
    KnowledgePane* knowledge_;
    Job* job_;
    std::shared_ptr<const MachineSheet> sheet_;
    MachineDiagram drawn_;
    std::optional<std::uint32_t> centre_;
    std::optional<std::uint32_t> picked_;
    std::optional<std::uint32_t> present_;
    int tableWidth_ = 0;
    bool hasUserSplit_ = false;
    bool isTryingWhole_ = false; ///< until the first layout shows whether it can be read
};

} // namespace nos::ui
