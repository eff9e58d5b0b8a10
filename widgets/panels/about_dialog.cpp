#include "widgets/panels/about_dialog.h"

#include "widgets/common/icon_label.h"
#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QCoreApplication>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>

namespace nos::ui {

namespace {

QLabel* aboutParagraph(const QString& text) {
    QLabel* label = plainLabel(text);
    label->setWordWrap(true);
    label->setFixedWidth(440);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

} // namespace

AboutDialog::AboutDialog(QWidget* parent) : QDialog(parent) {
    setWindowTitle(tr("About NoS Studio"));
    auto* title = new QHBoxLayout;
    title->addWidget(new IconLabel(theme::icon(QStringLiteral("app")), 52));
    title->addWidget(headingLabel(tr("NoS Studio %1").arg(QCoreApplication::applicationVersion()), 1.6), 1);

    auto* libraries = new QFormLayout;
    libraries->setVerticalSpacing(3);
    libraries->setHorizontalSpacing(24);
    for (const auto& [name, licence] : {std::pair("Qt Widgets, Qt SVG", "LGPL-3.0"),
                                        {"Qt Charts", "GPL-3.0"},
                                        {"libSBML", "LGPL-2.1"},
                                        {"BuDDy", "MIT-like"},
                                        {"Abseil", "Apache-2.0"},

                                        {"Graphviz", "EPL-1.0"}})
        libraries->addRow(QLatin1String(name), mutedLabel(QLatin1String(licence)));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(20, 18, 20, 14);
    column->setSpacing(10);
    column->setSizeConstraint(QLayout::SetFixedSize);
    column->addLayout(title);
    column->addWidget(aboutParagraph(
        tr("Designs controllers for networks of finite-state systems. The problem and the incremental method come "
           "from G. Pola, “On Incremental Design of Large-Scale Networks of Nondeterministic Metric Finite State "
           "Systems”.")));
    column->addWidget(headingLabel(tr("Libraries and their licences")));
    column->addLayout(libraries);
    column->addWidget(aboutParagraph(tr("Because of Qt Charts, this program may be passed on only under terms that fit "
                                        "the GPL, version 3. Graphviz and libSBML run as separate programs.")));
    column->addWidget(buttons);
}

} // namespace nos::ui
