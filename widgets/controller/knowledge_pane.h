#pragma once

#include "core/verification/knowledge.h"

#include <QScrollArea>

class QLabel;

namespace nos::ui {

class Job;
struct MachineSheet;

/// What a controller knows in one state. That is worked out in the background when it is first asked for.
class KnowledgePane : public QScrollArea {
    Q_OBJECT

public:
    explicit KnowledgePane(QWidget* parent = nullptr);

    void setSheet(std::shared_ptr<const MachineSheet> sheet);
    void setState(std::optional<std::uint32_t> state);

private:
    void explore();
    void refresh();
    QString knowledgeText(std::uint32_t state) const;

    QLabel* title_;
    QLabel* text_;
    Job* job_;
    std::shared_ptr<const MachineSheet> sheet_;
    std::optional<std::uint32_t> state_;
    std::optional<Knowledge> knowledge_;
    bool hasFailed_ = false;
};

} // namespace nos::ui
