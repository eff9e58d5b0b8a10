#include "widgets/panels/export_dialog.h"

#include "widgets/common/banner.h"
#include "widgets/common/layouts.h"
#include "widgets/common/question.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QRadioButton>
#include <QSettings>

#include <algorithm>

namespace nos::ui {

namespace {

constexpr auto formatKey = "export/format";

QString previewText(const std::vector<ExportedFile>& files) {
    constexpr std::size_t longest = 20'000;
    QStringList parts;
    for (const ExportedFile& file : files)
        parts << QStringLiteral("──── %1 ────\n%2%3")
                     .arg(toQt(file.name), toQt(std::string_view(file.text).substr(0, longest)),
                          file.text.size() > longest ? u"…" : u"");
    return parts.join(u'\n');
}

/// The wanted controller if it was delivered, else the first that was.
GoalId deliveredGoal(const Result& result, GoalId wanted) {
    if (result.controllers[wanted].controller)
        return wanted;
    const auto first =
        std::ranges::find_if(result.controllers, [](const auto& one) { return one.controller.has_value(); });
    return first == result.controllers.end() ? wanted : static_cast<GoalId>(first - result.controllers.begin());
}

/// Files are named after the network, which may have been named since it was designed.
std::shared_ptr<const Network> networkToExport(const Workspace& workspace) {
    if (workspace.session.network()->name == workspace.document.model().name)
        return workspace.session.network();
    auto network = std::make_shared<Network>(*workspace.session.network());
    network->name = workspace.document.model().name;
    return network;
}

} // namespace

ExportDialog::ExportDialog(Workspace& workspace, std::optional<GoalId> only, const QString& folder, QWidget* parent)
    : QDialog(parent), network_(networkToExport(workspace)), result_(workspace.session.result()),
      goal_(deliveredGoal(*result_, only.value_or(workspace.views.focusedGoal().value_or(0)))), banner_(new Banner),
      formats_(new QListWidget), description_(mutedLabel()), preview_(new QPlainTextEdit), onlyOne_(new QRadioButton),
      folder_(new QLineEdit(folder)), export_(new QPushButton(tr("Export"))) {
    setWindowTitle(tr("Export Controllers"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(export_, QDialogButtonBox::AcceptRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::generate);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::rejected, &exportJob_, &Job::cancel);
    connect(&exportJob_, &Job::runningChanged, export_, &QPushButton::setDisabled);
    connect(&exportJob_, &Job::failed, this,
            [this](const QString& why) { banner_->showMessage(Banner::Kind::Error, why); });
    connect(&previewJob_, &Job::failed, preview_, &QPlainTextEdit::setPlainText);

    auto* body = new QVBoxLayout;
    body->setContentsMargins(16, 14, 16, 14);
    body->setSpacing(10);
    body->addLayout(makeFormatRow(), 1);
    body->addLayout(makeForm(only.has_value()));
    body->addWidget(buttons);
    QVBoxLayout* column = makeFlushColumn(this);
    column->addWidget(banner_);
    column->addLayout(body);
    export_->setDefault(true);
    warnOfResult(workspace.session.isStale());
    showPreview();
    resize(820, 540);
}

QString ExportDialog::folder() const {
    const QString typed = folder_->text().trimmed();
    return QDir(typed == u"~" || typed.startsWith(u"~/") ? QDir::homePath() + typed.mid(1) : typed).absolutePath();
}

QLayout* ExportDialog::makeFormatRow() {
    formats_->setAccessibleName(tr("Format"));
    formats_->setFixedWidth(130);
    const std::string last = toStd(QSettings().value(formatKey, QStringLiteral("c")).toString());
    for (const ExportFormat& offered : exportFormats()) {
        formats_->addItem(toQt(offered.title));
        if (offered.name == last || formats_->count() == 1)
            formats_->setCurrentRow(formats_->count() - 1);
    }
    connect(formats_, &QListWidget::currentRowChanged, this, &ExportDialog::showPreview);
    description_->setWordWrap(true);
    preview_->setAccessibleName(tr("Preview"));
    preview_->setReadOnly(true);
    preview_->setLineWrapMode(QPlainTextEdit::NoWrap);
    preview_->setFont(theme::codeFont());

    auto* right = new QVBoxLayout;
    right->addWidget(description_);
    right->addWidget(preview_, 1);
    auto* row = new QHBoxLayout;
    row->addWidget(formats_);
    row->addLayout(right, 1);
    return row;
}

QFormLayout* ExportDialog::makeForm(bool choosesOne) {
    const auto delivered =
        std::ranges::count_if(result_->controllers, [](const auto& one) { return one.controller.has_value(); });
    auto* all = new QRadioButton(tr("&All (%1)").arg(countText(static_cast<std::uint64_t>(delivered))), this);
    const QString name = fontMetrics().elidedText(toQt(network_->goals[goal_].name), Qt::ElideMiddle, 300);
    onlyOne_->setText(tr("&Only %1").arg(plainMenuText(name)));
    (choosesOne ? onlyOne_ : all)->setChecked(true);
    connect(onlyOne_, &QRadioButton::toggled, this, &ExportDialog::showPreview);
    auto* which = new QHBoxLayout;
    which->addWidget(all);
    which->addWidget(onlyOne_, 1);

    folder_->setAccessibleName(tr("Folder"));
    auto* browse = new QPushButton(tr("&Browse…"));
    browse->setAutoDefault(false);
    connect(browse, &QPushButton::clicked, this, [this] {
        if (const QString chosen = QFileDialog::getExistingDirectory(this, tr("Export To"), folder());
            !chosen.isEmpty())
            folder_->setText(chosen);
    });
    auto* where = new QHBoxLayout;
    where->addWidget(folder_, 1);
    where->addWidget(browse);

    auto* form = new QFormLayout;
    form->addRow(tr("Controllers"), which);
    form->addRow(tr("Folder"), where);
    return form;
}

void ExportDialog::warnOfResult(bool isStale) {
    if (isStale)
        banner_->showMessage(Banner::Kind::Warning, tr("The model has changed since these controllers were designed."));
    else if (result_->verdict != Verdict::Solved)
        banner_->showMessage(Banner::Kind::Warning,
                             tr("Not every controller is solved. Each file says what its controller does guarantee."));
}

const ExportFormat& ExportDialog::format() const {
    return exportFormats()[static_cast<std::size_t>(std::max(0, formats_->currentRow()))];
}

std::optional<GoalId> ExportDialog::chosenGoal() const {
    return onlyOne_->isChecked() ? std::optional(goal_) : std::nullopt;
}

void ExportDialog::showPreview() {
    constexpr std::size_t mostPreviewed = 20;
    const bool isSample = !chosenGoal() && result_->controllers.size() > mostPreviewed;
    description_->setText(toQt(format().description) +
                          (isSample ? tr(" The preview is of one controller.") : QString()));
    preview_->clear();
    previewJob_.start(
        [network = network_, result = result_, chosen = &format(),
         only = isSample ? goal_ : chosenGoal()](const JobContext& context) {
            return previewText(exportControllers(*network, *result, *chosen, only, context.budget()));
        },
        [this](const QString& text) { preview_->setPlainText(text); });
}

void ExportDialog::generate() {
    if (folder_->text().trimmed().isEmpty())
        return banner_->showMessage(Banner::Kind::Error, tr("Choose a folder."));
    QSettings().setValue(formatKey, toQt(format().name));
    const std::optional<GoalId> only = chosenGoal();
    exportJob_.start(
        [network = network_, result = result_, chosen = &format(), only](const JobContext& context) {
            return exportControllers(*network, *result, *chosen, only, context.budget());
        },
        [this](std::vector<ExportedFile> files) {
            if (mayReplace(files))
                write(std::move(files));
        });
}

bool ExportDialog::mayReplace(const std::vector<ExportedFile>& files) {
    const QDir target(folder());
    const auto present = std::ranges::find_if(files, [&](const auto& file) { return target.exists(toQt(file.name)); });
    return present == files.end() ||
           ask(this, tr("The folder already has %1. Replace the files of the same names?").arg(toQt(present->name)),
               {{QMessageBox::Yes, tr("&Replace")}}) == QMessageBox::Yes;
}

void ExportDialog::write(std::vector<ExportedFile> files) {
    report_ = files.size() == 1 ? tr("Exported %1 to %2").arg(toQt(files.front().name), folder())
                                : tr("Exported %1 files to %2").arg(countText(files.size()), folder());
    exportJob_.start(
        [files = std::move(files), path = toPath(folder())](const JobContext&) {
            writeExportedFiles(path, files);
            return true;
        },
        [this](bool) { accept(); });
}

} // namespace nos::ui
