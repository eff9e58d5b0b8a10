#pragma once

#include "core/goals/forms.h"

#include <QWidget>

class QAbstractButton;
class QBoxLayout;
class QCheckBox;
class QLabel;

namespace nos::ui {

class Choices;
class LivePreview;
class PickButton;
class Subject;
class TextField;

/// A goal as rows of ports and bounds. It works on a draft, which also holds what a pattern cannot: rows with no bounds
/// yet, and the further places of a form that was left for one that takes only the first.
class FormEditor : public QWidget {
    Q_OBJECT

public:
    FormEditor(Subject& subject, const LivePreview& preview);

    /// Drops the draft, for other controllers.
    void startAfresh() { draft_ = {}; }
    /// Tells it the form that the goal fits, if any. If the goal is new, that replaces a draft that says otherwise.
    void follow(const std::optional<goals::Form>& form, bool isNew);
    /// Starts the draft from the conditions of a pattern that would be a form, but for its objective.
    void borrowFrom(const goals::Form& form) { draft_.regions = form.regions; }
    /// Whether the draft says just what the goal does.
    bool showsGoal() const { return showsGoal_; }
    goals::Form::Kind kind() const { return draft_.kind; }
    /// If it showsGoal(), the goal changes too.
    void setKind(goals::Form::Kind kind);
    std::vector<std::string> namedSystems() const;
    void display();

signals:
    void draftChanged();
    void grew();

private:
    /// Rows are kept and used again, so that none is deleted while it is typed in.
    struct Row {
        std::size_t region = 0;
        std::size_t place = 0;
        QWidget* widget = nullptr;
        QWidget* heading = nullptr;
        QLabel* caption = nullptr;
        PickButton* port = nullptr;
        QWidget* bounds = nullptr;
        TextField* low = nullptr;
        TextField* high = nullptr;
        PickButton* values = nullptr;
        QAbstractButton* remove = nullptr;
    };

    void addRow();
    TextField* makeBoundField(std::size_t row, bool isLow);
    void displayRow(std::size_t row, bool isOnlyRow);
    QString captionOf(std::size_t region) const;
    /// Null for a row that is not on show.
    goals::Condition* conditionAt(std::size_t row);
    bool takesBounds(const goals::Condition& condition) const;

    void askForCondition(QWidget* anchor, std::size_t region);
    void setPort(std::size_t row, const Port& port);
    void setBound(std::size_t row, bool isLow, const std::string& text);
    void listValues(Choices& choices, std::size_t row);
    void removeCondition(std::size_t row);
    void focusOn(std::size_t region, std::size_t place);
    void write();

    Subject& subject_;
    const LivePreview& preview_;
    QBoxLayout* rowsLayout_;
    QAbstractButton* addPlace_;
    QCheckBox* repeats_;
    QLabel* remark_;
    QAbstractButton* use_;
    std::vector<Row> rows_;
    std::size_t shownRows_ = 0;
    goals::Form draft_;
    bool showsGoal_ = false;
};

} // namespace nos::ui
