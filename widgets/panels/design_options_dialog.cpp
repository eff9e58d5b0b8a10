#include "widgets/panels/design_options_dialog.h"

#include "widgets/common/text.h"
#include "widgets/document/design_session.h"
#include "widgets/panels/design_settings.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace nos::ui {

namespace {

/// If `unset` is given, the least value shows it and stands for no value.
QSpinBox* limitBox(int least, const QString& suffix, const QString& unset = {}) {
    auto* box = new QSpinBox;
    box->setRange(least, design_settings::greatestLimit);
    box->setSuffix(suffix);
    box->setSpecialValueText(unset);
    return box;
}

template <class Number>
std::optional<Number> limitIn(const QSpinBox* box) {
    return box->value() == box->minimum() ? std::nullopt : std::optional(static_cast<Number>(box->value()));
}

} // namespace

DesignOptionsDialog::DesignOptionsDialog(const DesignOptions& options, QWidget* parent)
    : QDialog(parent), until_(new QComboBox), maxLevel_(limitBox(-1, {}, tr("No limit"))),
      bestAccuracy_(new QCheckBox(tr("Find the &best accuracy at each level"))),
      fastest_(new QCheckBox(tr("Reach each goal in the &fewest steps"))),
      fromScratch_(new QCheckBox(tr("Solve each level from &scratch, to compare"))),
      levelSeconds_(limitBox(1, tr(" s"))), totalSeconds_(limitBox(0, tr(" s"), tr("No limit"))),
      memory_(limitBox(0, tr(" MB"), tr("Half the machine's"))), threads_(limitBox(0, {}, tr("All cores"))) {
    setWindowTitle(tr("Design Options"));
    until_->addItems(
        {tr("The controller is solved"), tr("The whole specification is enforced"), tr("No level is left")});
    memory_->setSingleStep(500);
    threads_->setMaximum(design_settings::mostThreads);

    auto* form = new QFormLayout(this);
    form->setContentsMargins(16, 14, 16, 14);
    form->setSizeConstraint(QLayout::SetFixedSize);
    form->addRow(headingLabel(tr("Levels")));
    form->addRow(tr("Go deeper &until"), until_);
    form->addRow(tr("&Deepest level"), maxLevel_);
    for (QCheckBox* box : {bestAccuracy_, fastest_, fromScratch_})
        form->addRow(QString(), box);
    form->addRow(headingLabel(tr("Resources")));
    form->addRow(tr("Time for one &level"), levelSeconds_);
    form->addRow(tr("Time in &all"), totalSeconds_);
    form->addRow(tr("&Memory"), memory_);
    form->addRow(tr("&Threads"), threads_);

    auto* buttons =
        new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel | QDialogButtonBox::RestoreDefaults);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this,
            [this] { present(DesignSession::defaultOptions()); });
    form->addItem(new QSpacerItem(0, 8));
    form->addRow(buttons);
    present(options);
}

DesignOptions DesignOptionsDialog::options() const {
    return {.maxLevel = limitIn<Level>(maxLevel_),
            .until = static_cast<Until>(until_->currentIndex()),
            .fromScratch = fromScratch_->isChecked(),
            .bestAccuracy = bestAccuracy_->isChecked(),
            .fastest = fastest_->isChecked(),
            .threads = static_cast<unsigned>(threads_->value()),
            .levelSeconds = static_cast<double>(levelSeconds_->value()),
            .totalSeconds = limitIn<double>(totalSeconds_),
            .memoryMegabytes = limitIn<std::size_t>(memory_)};
}

void DesignOptionsDialog::present(const DesignOptions& options) {
    until_->setCurrentIndex(static_cast<int>(options.until));
    maxLevel_->setValue(options.maxLevel ? static_cast<int>(*options.maxLevel) : -1);
    bestAccuracy_->setChecked(options.bestAccuracy);
    fastest_->setChecked(options.fastest);
    fromScratch_->setChecked(options.fromScratch);
    levelSeconds_->setValue(static_cast<int>(options.levelSeconds));
    totalSeconds_->setValue(static_cast<int>(options.totalSeconds.value_or(0)));
    memory_->setValue(static_cast<int>(options.memoryMegabytes.value_or(0)));
    threads_->setValue(static_cast<int>(options.threads));
}

} // namespace nos::ui
