nos_add_widgets_library(nos_panels
    SOURCES about_dialog.cpp design_options_dialog.cpp design_settings.cpp design_status.cpp example_card.cpp
        export_dialog.cpp help_window.cpp import_dialogs.cpp loading_dialog.cpp outline.cpp outline_model.cpp
        problems_panel.cpp recent_files.cpp start_page.cpp status_bar.cpp verify_badge.cpp
    LINK nos_common nos_canvas nos_examples nos_export nos_import nos_verification)
