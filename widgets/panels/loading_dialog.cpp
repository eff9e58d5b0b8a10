#include "widgets/panels/loading_dialog.h"

#include "widgets/common/text.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QProgressBar>
#include <QVBoxLayout>

namespace nos::ui {

LoadingDialog::LoadingDialog(QWidget* parent) : QDialog(parent), label_(plainLabel()), bar_(new QProgressBar) {
    setWindowTitle(tr("Opening"));
    setWindowModality(Qt::WindowModal);
    bar_->setTextVisible(false);
    bar_->setFixedSize(360, 8);
    bar_->setAccessibleName(tr("Progress of loading"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(18, 16, 18, 14);
    column->setSpacing(12);
    column->setSizeConstraint(QLayout::SetFixedSize);
    column->addWidget(label_);
    column->addWidget(bar_);
    column->addWidget(buttons);

    delay_.setSingleShot(true);
    delay_.setInterval(150);
    connect(&delay_, &QTimer::timeout, this, &QDialog::show);
}

void LoadingDialog::begin(const QString& name) {
    label_->setText(tr("Opening %1…").arg(fontMetrics().elidedText(name, Qt::ElideMiddle, 280)));
    bar_->setRange(0, 0);
    delay_.start();
}

void LoadingDialog::setProgress(double share) {
    bar_->setRange(0, 100);
    bar_->setValue(static_cast<int>(share * 100));
}

void LoadingDialog::end() {
    delay_.stop();
    hide();
}

} // namespace nos::ui
