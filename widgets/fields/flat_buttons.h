#pragma once

#include <QString>

class QAbstractButton;
class QToolButton;

/// Buttons without a frame, for forms. A click leaves the focus in the field that has it.
namespace nos::ui {

/// A title with a chevron; checked while what it heads is unfolded.
QAbstractButton* makeFoldButton();
/// Coloured text. As with any button, users' text goes through plainMenuText().
QAbstractButton* makeLinkButton();
QToolButton* makeIconButton(const char* icon, const QString& text);

} // namespace nos::ui
