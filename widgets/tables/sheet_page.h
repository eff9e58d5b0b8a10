#pragma once

#include "widgets/tables/table_page.h"

#include <functional>

class QHBoxLayout;
class QLabel;

namespace nos::ui {

class Banner;
class EmptyState;
class SheetModel;
class SheetView;

/// A page with one or more sheets, of which one is on show, and a strip that says why an entry was refused.
class SheetPage : public TablePage {
    Q_OBJECT

public:
    SheetPage(TableSource& source, Section section, const char* name, const QString& title, const QString& purpose);

    SheetView& view() const { return *current_; }
    void refresh() override;
    void leaveSubject() override;

protected:
    /// Takes the model over. The view is named `name` + "Sheet".
    SheetView* addSheet(SheetModel* model, const QString& name);
    void showSheet(SheetView* view);
    /// Puts a widget to the left of the sheets.
    void addSide(QWidget* side);
    /// Adds it to the tool bar, and to the view's menu.
    QAction* addTool(SheetView* view, const char* name, const char* icon, const QString& text, const QKeySequence& keys,
                     const std::function<void()>& onTriggered);
    void setStatus(const QString& text);
    /// Called after each change of the model on show.
    virtual void followModel() {}
    /// A title and a hint, for while the model has no columns. No hint means that it is on its way.
    virtual std::pair<QString, QString> whyEmpty() const;

private:
    void showState();

    Banner* banner_;
    EmptyState* empty_;
    QHBoxLayout* body_;
    QLabel* status_;
    QWidget* side_ = nullptr;
    std::vector<SheetView*> views_;
    SheetView* current_ = nullptr;
};

} // namespace nos::ui
