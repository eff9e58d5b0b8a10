#pragma once

#include <QDialog>

namespace nos::ui {

/// The version, the paper that the method comes from, and the licences of the libraries.
class AboutDialog : public QDialog {
    Q_OBJECT

public:
    explicit AboutDialog(QWidget* parent = nullptr);
};

} // namespace nos::ui
