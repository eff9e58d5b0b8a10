#pragma once

#include <QDialog>

class QRadioButton;

namespace nos::ui {

/// Asks what a file cannot say: where it is to go, and how its inputs behave.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    ImportDialog(const QString& fileName, bool canAdd, bool hasInputs, QWidget* parent = nullptr);

    bool addsToNetwork() const;
    bool hasFreeInputs() const;

private:
    QRadioButton* adds_ = nullptr;
    QRadioButton* freeInputs_ = nullptr;
};

/// Lists what had to be assumed or left out when a file was read.
class NotesDialog : public QDialog {
    Q_OBJECT

public:
    NotesDialog(const QString& summary, const QStringList& notes, QWidget* parent = nullptr);
};

} // namespace nos::ui
