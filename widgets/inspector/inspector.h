#pragma once

#include "core/model/problem.h"

#include <QWidget>

#include <vector>

class QScrollArea;

namespace nos::ui {

class Group;
class Segments;
class Subject;
struct Change;
struct Workspace;

/// Edits whatever is selected, or the network itself when nothing is.
class Inspector : public QWidget {
    Q_OBJECT

public:
    explicit Inspector(Workspace& workspace, QWidget* parent = nullptr);
    ~Inspector() override;

    QSize sizeHint() const override { return {320, 600}; }

private:
    void addGroups();
    void followSelection();
    void showSection(Place::Section section);
    void finishTyping();
    void noteChange(const Change& change);
    void refresh();
    void showProblems();
    void reveal(const Place& place);
    void scrollTo(QWidget* widget);
    Group* ownerOf(const Place& place) const;

    Workspace& workspace_;
    Subject* subject_;
    Segments* kinds_;
    QScrollArea* scroll_;
    std::vector<Group*> groups_;
    bool isStale_ = false;
};

} // namespace nos::ui
