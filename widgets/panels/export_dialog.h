#pragma once

#include "core/export/export.h"
#include "widgets/document/job.h"

#include <QDialog>

class QFormLayout;
class QLabel;
class QLineEdit;
class QListWidget;
class QPlainTextEdit;
class QPushButton;
class QRadioButton;

namespace nos::ui {

class Banner;
struct Workspace;

/// Writes the designed controllers into a folder, in a format that the user picks beside a preview.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// There must be a result. With `only`, that controller is chosen at first.
    ExportDialog(Workspace& workspace, std::optional<GoalId> only, const QString& folder, QWidget* parent = nullptr);

    /// Once it is accepted: what was written, and where.
    const QString& report() const { return report_; }
    QString folder() const;

private:
    QLayout* makeFormatRow();
    QFormLayout* makeForm(bool choosesOne);
    void warnOfResult(bool isStale);
    const ExportFormat& format() const;
    std::optional<GoalId> chosenGoal() const;
    void showPreview();
    void generate();
    bool mayReplace(const std::vector<ExportedFile>& files);
    void write(std::vector<ExportedFile> files);

    std::shared_ptr<const Network> network_;
    std::shared_ptr<const Result> result_;
    GoalId goal_;
    QString report_;
    Banner* banner_;
    QListWidget* formats_;
    QLabel* description_;
    QPlainTextEdit* preview_;
    QRadioButton* onlyOne_;
    QLineEdit* folder_;
    QPushButton* export_;
    Job previewJob_;
    Job exportJob_;
};

} // namespace nos::ui
