#pragma once

#include "widgets/document/design_session.h"
#include "widgets/document/selection.h"
#include "widgets/document/simulated_loop.h"
#include "widgets/document/view_state.h"

namespace nos::ui {

/// All that the views of one window share. It outlives them, and stays the same object when another file is opened.
struct Workspace {
    Document document;
    Selection selection{document};
    Validation validation{document};
    DesignSession session{document, validation};
    ViewState views{selection, session};
    SimulatedLoop loop{*this};
};

} // namespace nos::ui
