nos_add_widgets_library(nos_document
    SOURCES change.cpp design_run.cpp design_session.cpp disposal.cpp document.cpp edits.cpp job.cpp name_index.cpp
        port_values.cpp real_inputs.cpp real_parts.cpp selection.cpp simulated_loop.cpp snapshot.cpp step.cpp
        validation.cpp view_state.cpp
    LINK Threads::Threads nos_rewriting nos_synthesis)
