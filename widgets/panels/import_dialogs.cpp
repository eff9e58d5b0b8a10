#include "widgets/panels/import_dialogs.h"

#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QButtonGroup>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QRadioButton>
#include <QVBoxLayout>

namespace nos::ui {

namespace {

/// Returns the button of the answer that is not chosen at first.
QRadioButton* addQuestion(QVBoxLayout& column, const QString& question, const QString& usual, const QString& other) {
    auto* group = new QButtonGroup(&column);
    auto* first = new QRadioButton(usual);
    auto* second = new QRadioButton(other);
    column.addWidget(headingLabel(question));
    for (QRadioButton* button : {first, second}) {
        group->addButton(button);
        column.addWidget(button);
    }
    column.addSpacing(10);
    first->setChecked(true);
    return second;
}

} // namespace

ImportDialog::ImportDialog(const QString& fileName, bool canAdd, ImportChoices choices, QWidget* parent)
    : QDialog(parent) {
    setWindowTitle(tr("Import %1").arg(fileName));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(18, 16, 18, 14);
    column->setSizeConstraint(QLayout::SetFixedSize);
    if (canAdd)
        adds_ = addQuestion(*column, tr("Where do its systems go?"), tr("Into a &new network"),
                            tr("Into the network that is &open"));
    if (choices.inputs)
        freeInputs_ = addQuestion(*column, tr("What does a gene without a rule do?"),
                                  tr("It &keeps a value that is not known"), tr("It &changes at will, at every step"));
    if (choices.levels)
        levelsAtOnce_ = addQuestion(*column, tr("How does a species reach the level that its rule gives?"),
                                    tr("One &level at each step"), tr("&At once"));
    if (choices.literal)
        literal_ = addQuestion(*column, tr("How are labels and cells read?"),
                               tr("Lists, conditions and wildcards as they are &meant"),
                               tr("Each as a name, as it is &written"));
    if (choices.initialState) {
        initialState_ = new QLineEdit;
        initialState_->setPlaceholderText(tr("As drawn"));
        initialState_->setAccessibleName(tr("Initial state"));
        column->addWidget(headingLabel(tr("Which node does an automaton start in?")));
        column->addWidget(initialState_);
        column->addSpacing(10);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
    buttons->addButton(tr("Import"), QDialogButtonBox::AcceptRole)->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    column->addWidget(buttons);
}

bool ImportDialog::addsToNetwork() const {
    return adds_ && adds_->isChecked();
}

ImportOptions ImportDialog::options() const {
    const auto isChosen = [](const QRadioButton* button) { return button && button->isChecked(); };
    return {.freeInputs = isChosen(freeInputs_),
            .setsLevelsAtOnce = isChosen(levelsAtOnce_),
            .isLiteral = isChosen(literal_),
            .initialState = initialState_ ? toStd(initialState_->text().trimmed()) : std::string()};
}

NotesDialog::NotesDialog(const QString& summary, const QStringList& notes, QWidget* parent) : QDialog(parent) {
    setWindowTitle(tr("Import Report"));
    QLabel* heading = headingLabel(summary);
    heading->setWordWrap(true);
    auto* list = new QListWidget;
    list->setAccessibleName(tr("Notes"));
    list->setWordWrap(true);
    list->setIconSize({16, 16});
    list->setSpacing(3);
    list->setResizeMode(QListView::Adjust);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setSelectionMode(QAbstractItemView::NoSelection);
    for (const QString& note : notes)
        list->addItem(new QListWidgetItem(theme::icon(QStringLiteral("info"), theme::Role::Accent), note));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(18, 16, 18, 14);
    column->addWidget(heading);
    column->addWidget(mutedLabel(tr("This was assumed or left out:")));
    column->addWidget(list);
    column->addWidget(buttons);
    resize(560, 300);
}

} // namespace nos::ui
