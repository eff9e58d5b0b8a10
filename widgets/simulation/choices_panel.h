#pragma once

#include "core/runs/simulator.h"

#include <QWidget>

class QFormLayout;
class QLabel;
class QPushButton;

namespace nos::ui {

class ChartFeed;
class LazyCombo;
class Playback;

/// Lets the user make the choices that the model leaves open at the present step.
class ChoicesPanel : public QWidget {
    Q_OBJECT

public:
    ChoicesPanel(Playback& playback, const ChartFeed& charts, QWidget* parent = nullptr);

private:
    void refresh();
    void setRowCount(std::size_t count);
    void fillRow(std::size_t row);
    /// Null unless the choice is of a real input.
    const Axis* rangeOf(const Choice& choice) const;
    static void offerLevels(LazyCombo& list, const Axis& range, std::uint32_t code);

    Playback& playback_;
    const ChartFeed& charts_;
    QFormLayout* form_;
    QLabel* note_;
    QPushButton* next_;
    std::vector<OpenChoice> shown_;
    /// Kept from step to step, so that the keyboard's focus is too.
    std::vector<std::pair<QLabel*, LazyCombo*>> rows_;
};

} // namespace nos::ui
