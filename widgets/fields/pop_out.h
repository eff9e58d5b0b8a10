#pragma once

#include <QDialog>

class QBoxLayout;

namespace nos::ui {

class Document;

/// A large window that borrows a widget from a cramped dock, and gives it back on closing.
class PopOut : public QDialog {
    Q_OBJECT

public:
    /// The widget's home is the start of `home`.
    PopOut(Document& document, const QString& title, QWidget* borrowed, QBoxLayout* home, QWidget* parent);

    void toggle();

private:
    QWidget* borrowed_;
};

} // namespace nos::ui
