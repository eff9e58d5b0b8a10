#pragma once

namespace nos::ui {

class DesignCommands;
class Document;
class DocumentFile;
class EditorArea;
class FileCommands;
class StudioWindow;

/// What the menus and the tool bar act on.
struct MenuTargets {
    Document& document;
    const DocumentFile& file;
    FileCommands& fileCommands;
    const DesignCommands& designCommands;
    EditorArea& editor;
};

void addMenusAndToolBar(StudioWindow& window, const MenuTargets& targets);

} // namespace nos::ui
