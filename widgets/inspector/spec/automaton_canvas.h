#pragma once

#include "widgets/automaton/diagram_camera.h"
#include "widgets/document/job.h"
#include "widgets/inspector/spec/automaton_drawing.h"

#include <QWidget>

namespace nos::ui {

/// Shows an automaton and turns gestures into requests to change it.
///
/// A double click adds a state. Dragging a state moves it; dragging from its rim, or with Shift, makes a transition.
/// The arrow keys go through the states and transitions, and with Shift move a state. Dragging the background pans,
/// and Ctrl+wheel zooms.
class AutomatonCanvas : public QWidget {
    Q_OBJECT

public:
    /// A state by its name, or a transition by its place.
    using Item = std::variant<std::monostate, std::string, std::size_t>;

    explicit AutomatonCanvas(QWidget* parent = nullptr);

    /// Lays it out if it has no layout, and several of its states are new.
    void setAutomaton(const Automaton& automaton);
    /// The next automaton has nothing to do with this one.
    void clear();
    const AutomatonDrawing& drawing() const { return drawing_; }
    void tidy();
    bool isLayingOut() const { return layout_.isRunning(); }
    void setPlaceholder(const QString& text);
    void setFaultyTransition(std::optional<std::size_t> transition);

    const Item& selected() const { return selected_; }
    void select(Item item);
    /// A transition starts at the selected state. A click, or the arrow keys and Enter, choose its end.
    void beginTransition();

    /// In the widget's coordinates.
    QRect stateRect(const std::string& name) const;
    QRect labelRect(std::size_t transition) const;

signals:
    void selectionAboutToChange();
    void selectionChanged();
    /// The user has moved states, or had them tidied.
    void rearranged();
    void stateRequested(QPointF centre);
    /// With no `to`, it ends in a new state at `centre`.
    void transitionRequested(const std::string& from, const std::optional<std::string>& to, QPointF centre);
    /// The user wants to rename or relabel what is selected.
    void textRequested();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Drag : std::uint8_t { None, Pan, Move, Connect };

    void startLayout(const std::function<void()>& then);
    std::optional<std::size_t> selectedState() const;
    std::optional<std::size_t> numberOf(const std::string& name) const;
    std::optional<std::size_t> stateNear(QPointF point) const;
    void fit();
    void fitIfCutOff();
    void describeSelection();
    void stepSelection(int direction);
    void followArrowKey(const QKeyEvent& event);
    void endTransition(QPointF point);
    void paintHandles(QPainter& painter) const;

    AutomatonDrawing drawing_;
    Item selected_;
    std::optional<std::size_t> faulty_;
    QString placeholder_;
    DiagramCamera camera_{1, {50, 60}};
    Drag drag_ = Drag::None;
    QPointF pointer_;                   ///< in the drawing
    QPointF pressedAt_;                 ///< likewise
    std::optional<std::string> source_; ///< of the transition being made
    Job layout_;
};

} // namespace nos::ui
