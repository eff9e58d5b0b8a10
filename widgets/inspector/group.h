#pragma once

#include "widgets/inspector/subject.h"

class QAbstractButton;
class QBoxLayout;
class QLabel;
class QToolButton;

namespace nos::ui {

class Note;

/// A part of the inspector, under a title that folds it.
class Group : public QWidget {
    Q_OBJECT

public:
    /// With no title it has no header.
    Group(Subject& subject, const char* name, const QString& title);

    virtual bool applies() const = 0;
    void refresh();

    /// Asked only of a group that applies, for a place that the subject covers.
    virtual bool owns(const Place& /*place*/) const { return false; }
    /// Each goes to its field, or else under the group.
    virtual void showProblems(const std::vector<Problem>& problems);
    void showWarnings(const std::vector<Problem>& warnings);
    /// Unfolds the group, and returns what should be scrolled into sight.
    virtual QWidget* reveal(const Place& place);

signals:
    /// It has new widgets.
    void grew();

protected:
    /// Shows the subject, apart from the text of fields.
    virtual void load() {}
    /// They go under the group.
    virtual void showWarningTexts(QStringList texts);
    virtual TextField* fieldAt(const Place& /*place*/) { return nullptr; }

    Subject& subject() const { return subject_; }
    Document& document() const { return subject_.document(); }
    QBoxLayout* body() const { return body_; }
    void setTitle(const QString& title);
    void unfold();

    TextField* makeField(const QString& name, const QString& accessibleName, Syntax syntax, Binding binding,
                         const QString& hint = {}) const;
    /// A line of the body, with a note under the field. The label may be empty.
    void addField(TextField* field, const QString& label = {});
    QWidget* addLine(const std::vector<QWidget*>& widgets, std::size_t stretched);
    QLabel* addRemark(const QString& text = {});
    /// These hand over what is being typed before they act.
    QToolButton* addHeaderButton(const char* name, const char* icon, const QString& text,
                                 std::function<void()> onClick);
    QAbstractButton* makeLink(const char* name, const QString& text, std::function<void()> onClick);

    void paintEvent(QPaintEvent* event) override;

private:
    void connectButton(QAbstractButton* button, const char* name, std::function<void()> onClick);

    Subject& subject_;
    QAbstractButton* fold_ = nullptr;
    QBoxLayout* header_ = nullptr;
    QBoxLayout* body_;
    Note* note_;
    Note* warnings_;
};

/// The widgets side by side; the one at `stretched` takes the spare room.
QWidget* makeLine(const std::vector<QWidget*>& widgets, std::size_t stretched);
/// A label of the same width in every line.
QLabel* lineLabel(const QString& text);
void setLineLabel(QLabel* label, const QString& text);

} // namespace nos::ui
