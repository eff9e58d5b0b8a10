#pragma once

#include "widgets/canvas/editing/replication.h"

#include <QDialog>

class QButtonGroup;
class QCheckBox;
class QComboBox;
class QGridLayout;
class QLabel;
class QPushButton;
class QSpinBox;

namespace nos::ui::canvas {

/// Asks for the shape, the size and the wiring of a replication, shows it, and makes it when it is accepted.
class ReplicateDialog : public QDialog {
    Q_OBJECT

public:
    ReplicateDialog(LiveDiagram& live, ReplicatedPart part, QWidget* parent = nullptr);

private:
    struct FeedRow {
        QComboBox* output;
        QComboBox* input;
    };

    QLayout* makeShapeButtons();
    QLayout* makeSizeRow();
    QLayout* makeForm();
    void followShape();
    void makeFeedRows();
    void refresh();
    QString obstacle(const Replication& replication) const;
    /// Without its system's name, if the part has only one.
    QString portText(const Port& port) const;
    Topology topology() const;
    Replication replication() const;

    LiveDiagram& live_;
    ReplicatedPart part_;
    std::vector<Port> outputs_;
    std::vector<Port> inputs_;
    QButtonGroup* shapes_;
    QSpinBox* count_;
    QSpinBox* width_;
    QLabel* widthLabel_;
    QGridLayout* feedGrid_;
    std::vector<FeedRow> feeds_;
    QCheckBox* readsNeighbours_;
    QCheckBox* usesContracts_;
    QLabel* preview_;
    QLabel* note_;
    QPushButton* confirm_ = nullptr;
};

} // namespace nos::ui::canvas
