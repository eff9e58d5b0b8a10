#include "widgets/inspector/group.h"

#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/fields/flat_buttons.h"
#include "widgets/fields/note.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QRegularExpression>
#include <QToolButton>

#include <map>

namespace nos::ui {

namespace {

constexpr int lineLabelWidth = 76;

/// A message without the words that say where it is, for showing at that very place.
std::string shortMessage(const Model& model, const Problem& problem, bool isAtField) {
    const Place& place = problem.place;
    const std::string name = inQuotes(entryName(model, place.section, place.index));
    const std::size_t nameAt = problem.message.find(name);
    if (nameAt != problem.message.find(' ') + 1)
        return problem.message;
    QString rest = toQt(problem.message.substr(nameAt + name.size())).mid(2);
    static const QRegularExpression part(QStringLiteral(
        "^((next|rate) \\w+, (?=when "
        ")|(next|rate|initial|output|variable|input|definition|parameters|fixed|specification)\\b[^:]*: )"));
    static const QRegularExpression userWord(QStringLiteral("^(?!it |there |this )\\S+ (is|has) "));
    if (isAtField)
        rest.remove(part);
    if (!rest.isEmpty() && !rest.contains(userWord))
        rest[0] = rest[0].toUpper();
    return toStd(rest);
}

} // namespace

Group::Group(Subject& subject, const char* name, const QString& title)
    : subject_(subject), body_(new QVBoxLayout), note_(new Note), warnings_(new Note(Note::Kind::Warning)) {
    setObjectName(QLatin1String(name));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, title.isEmpty() ? 6 : 4, 10, 8);
    layout->setSpacing(2);
    auto* content = new QWidget;
    content->setLayout(body_);
    body_->setContentsMargins({});
    body_->setSpacing(4);
    if (!title.isEmpty()) {
        fold_ = makeFoldButton();
        setTitle(title);
        connect(fold_, &QAbstractButton::toggled, content, &QWidget::setVisible);
        header_ = new QHBoxLayout;
        header_->addWidget(fold_);
        layout->addLayout(header_);
    }
    layout->addWidget(content);
    layout->addWidget(note_);
    layout->addWidget(warnings_);
}

void Group::setTitle(const QString& title) {
    fold_->setText(title);
}

void Group::unfold() {
    if (fold_)
        fold_->setChecked(true);
}

void Group::refresh() {
    load();
    for (TextField* field : findChildren<TextField*>())
        field->refresh();
}

void Group::showProblems(const std::vector<Problem>& problems) {
    std::map<TextField*, Problem> atFields;
    QStringList others;
    for (const Problem& problem : problems) {
        TextField* field = fieldAt(problem.place);
        const bool isShared = subject_.indices().size() > 1 && subject_.is(problem.place.section);
        const std::string message =
            isShared ? problem.message : shortMessage(subject_.model(), problem, field != nullptr);
        if (field)
            atFields.emplace(field, Problem{message, problem.place});
        else
            others += toQt(message);
    }
    for (TextField* field : findChildren<TextField*>()) {
        const auto found = atFields.find(field);
        field->setProblem(found == atFields.end() ? std::nullopt : std::optional(found->second));
    }
    note_->setMessages(others);
}

void Group::showWarnings(const std::vector<Problem>& warnings) {
    QStringList texts;
    for (const Problem& warning : warnings) {
        const bool isShared = subject_.indices().size() > 1 && subject_.is(warning.place.section);
        texts += toQt(isShared ? warning.message
                               : shortMessage(subject_.model(), warning, subject_.is(Section::Controller)));
    }
    showWarningTexts(std::move(texts));
}

void Group::showWarningTexts(QStringList texts) {
    warnings_->setMessages(std::move(texts));
}

QWidget* Group::reveal(const Place& place) {
    unfold();
    TextField* field = fieldAt(place);
    if (!field)
        return this;
    field->reveal(place.span);
    return field;
}

TextField* Group::makeField(const QString& name, const QString& accessibleName, Syntax syntax, Binding binding,
                            const QString& hint) const {
    auto* field = new TextField(document(), syntax, std::move(binding));
    field->setObjectName(name);
    field->setAccessibleName(accessibleName);
    field->setHint(hint);
    field->keepDraftsIn(subject_.drafts());
    return field;
}

void Group::addField(TextField* field, const QString& label) {
    if (label.isEmpty())
        body_->addWidget(field);
    else
        addLine({lineLabel(label), field}, 1);
    body_->addWidget(new Note({field}));
}

QWidget* Group::addLine(const std::vector<QWidget*>& widgets, std::size_t stretched) {
    QWidget* line = makeLine(widgets, stretched);
    body_->addWidget(line);
    return line;
}

QLabel* Group::addRemark(const QString& text) {
    QLabel* label = wrapping(mutedLabel(text));
    label->setFont(theme::scaledFont(0.92));
    body_->addWidget(label);
    return label;
}

void Group::connectButton(QAbstractButton* button, const char* name, std::function<void()> onClick) {
    button->setObjectName(QLatin1String(name));
    connect(button, &QAbstractButton::clicked, this, [this, onClick = std::move(onClick)] {
        document().commitPendingEdits();
        unfold();
        onClick();
    });
}

QToolButton* Group::addHeaderButton(const char* name, const char* icon, const QString& text,
                                    std::function<void()> onClick) {
    QToolButton* button = makeIconButton(icon, text);
    connectButton(button, name, std::move(onClick));
    header_->addWidget(button);
    return button;
}

QAbstractButton* Group::makeLink(const char* name, const QString& text, std::function<void()> onClick) {
    QAbstractButton* link = makeLinkButton();
    link->setText(text);
    connectButton(link, name, std::move(onClick));
    return link;
}

void Group::paintEvent(QPaintEvent*) {
    if (fold_)
        QPainter(this).fillRect(0, 0, width(), 1, theme::colour(theme::Role::Grid));
}

QWidget* makeLine(const std::vector<QWidget*>& widgets, std::size_t stretched) {
    auto* line = new QWidget;
    auto* layout = new QHBoxLayout(line);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    for (std::size_t at = 0; at < widgets.size(); ++at)
        layout->addWidget(widgets[at], at == stretched ? 1 : 0);
    return line;
}

QLabel* lineLabel(const QString& text) {
    QLabel* label = mutedLabel();
    label->setFixedWidth(lineLabelWidth);
    setLineLabel(label, text);
    return label;
}

void setLineLabel(QLabel* label, const QString& text) {
    label->setText(label->fontMetrics().elidedText(text, Qt::ElideMiddle, label->maximumWidth()));
    label->setToolTip(label->text() == text ? QString() : plainToolTip(text));
}

} // namespace nos::ui
