#pragma once

#include "widgets/document/job.h"
#include "widgets/tables/table_page.h"

namespace nos {
class SystemType;
}

namespace nos::ui {

class DiagramView;
class EmptyState;
class PopOut;

/// A small type as a state diagram.
class DiagramPage : public TablePage {
    Q_OBJECT

public:
    explicit DiagramPage(TableSource& source);

    bool suits(const Type& type) const override;
    void refresh() override;

protected:
    void hideEvent(QHideEvent* event) override;

private:
    DiagramView* view_;
    PopOut* large_;
    EmptyState* empty_;
    std::shared_ptr<const SystemType> shown_;
    Job job_;
};

} // namespace nos::ui
