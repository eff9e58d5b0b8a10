#pragma once

#include "core/import/import.h"

#include <QDialog>

class QLineEdit;
class QRadioButton;

namespace nos::ui {

/// Asks what a file cannot say: where it is to go, and how it is meant.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    ImportDialog(const QString& fileName, bool canAdd, ImportChoices choices, QWidget* parent = nullptr);

    bool addsToNetwork() const;
    ImportOptions options() const;

private:
    QRadioButton* adds_ = nullptr;
    QRadioButton* freeInputs_ = nullptr;
    QRadioButton* levelsAtOnce_ = nullptr;
    QRadioButton* literal_ = nullptr;
    QLineEdit* initialState_ = nullptr;
};

/// Lists what had to be assumed or left out when a file was read.
class NotesDialog : public QDialog {
    Q_OBJECT

public:
    NotesDialog(const QString& summary, const QStringList& notes, QWidget* parent = nullptr);
};

} // namespace nos::ui
