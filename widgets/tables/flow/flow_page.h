#pragma once

#include "widgets/tables/flow/flow_slice.h"
#include "widgets/tables/table_page.h"

class QBoxLayout;
class QLabel;

namespace nos::ui {

class Choices;
class EmptyState;
class FlowPlot;
class PickerColumn;
class PopOut;

/// How a real type moves: its vector field, and where one cell can be a step later.
class FlowPage : public TablePage {
    Q_OBJECT

public:
    explicit FlowPage(TableSource& source);

    bool suits(const Type& type) const override;
    void refresh() override;
    bool shows(const Place& place) const override { return place.field == "flow"; }
    void leaveSubject() override { choices_ = {}; }

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void addTools(QBoxLayout* home);
    void showPickers();
    QString heldText(std::size_t slot) const;
    void listAxes(Choices& choices, bool isUp);
    void listSwept(Choices& choices);
    void listHeld(Choices& choices, std::size_t slot);
    void hold(const std::string& name, const std::optional<Value>& value);

    FlowChoices choices_;
    std::optional<FlowSlice> slice_;
    QWidget* body_;
    PickerColumn* pickers_;
    FlowPlot* plot_;
    QLabel* sentence_;
    QLabel* count_;
    EmptyState* empty_;
    PopOut* large_ = nullptr;
};

} // namespace nos::ui
