#pragma once

#include "widgets/inspector/spec/automaton_canvas.h"
#include "widgets/inspector/subject.h"

class QAction;
class QLabel;
class QToolBar;

namespace nos::ui {

/// Draws the specification of the subject's controllers. The first edit of a pattern's automaton replaces the pattern.
class AutomatonEditor : public QWidget {
    Q_OBJECT

public:
    explicit AutomatonEditor(Subject& subject, QWidget* parent = nullptr);

    /// `placeholder` stands in for an automaton with no states. One that is too large is not shown, and not editable.
    void display(const Automaton& automaton, const QString& placeholder);
    /// The next automaton has nothing to do with the last.
    void startAfresh();
    AutomatonCanvas& canvas() const { return *canvas_; }
    /// For the name of the selected state, or the atom of the selected transition.
    TextField& textField() const { return *text_; }

signals:
    void enlargeRequested();

private:
    void addTools(QToolBar* bar);
    void load(const QString& path);
    void edit(const QString& text, const std::function<void(Automaton&)>& change);
    void savePlaces();
    void followSelection();
    std::string selectedText() const;
    void setSelectedText(const std::string& text);
    void createState(QPointF centre);
    void createTransition(const std::string& from, const std::optional<std::string>& to, QPointF centre);
    void toggle(std::vector<std::string> Automaton::*list, const QString& text);
    void removeSelected();

    Subject& subject_;
    AutomatonCanvas* canvas_;
    QLabel* caption_;
    TextField* text_;
    QAction* add_ = nullptr;
    QAction* connect_ = nullptr;
    QAction* initial_ = nullptr;
    QAction* accepting_ = nullptr;
    QAction* remove_ = nullptr;
    Job loading_;
};

} // namespace nos::ui
