#pragma once

#include "widgets/document/job.h"

namespace nos {
struct Join;
}

namespace nos::ui::canvas {

class Editor;

/// Joins the selected controllers into one. The joint goal is worked out in the background, and the user is asked
/// first if it asks more than theirs did.
class JoinCommand : public QObject {
    Q_OBJECT

public:
    explicit JoinCommand(Editor& editor);

    void start();

private:
    void confirm(const Join& join);
    void apply(const Join& join);

    Editor& editor_;
    Job job_;
};

} // namespace nos::ui::canvas
