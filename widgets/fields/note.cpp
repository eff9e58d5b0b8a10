#include "widgets/fields/note.h"

#include "widgets/common/icon_label.h"
#include "widgets/common/text.h"
#include "widgets/fields/text_field.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QLabel>

namespace nos::ui {

Note::Note(std::vector<const TextField*> fields, Kind kind)
    : fields_(std::move(fields)), kind_(kind), label_(wrapping(plainLabel())) {
    label_->setFont(theme::scaledFont(0.92));
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(2, 0, 0, 2);
    layout->setSpacing(5);
    const QIcon icon = kind == Kind::Error ? theme::icon(QStringLiteral("error"), theme::Role::Error)
                                           : theme::icon(QStringLiteral("warning"), theme::Role::Warning);
    layout->addWidget(new IconLabel(icon, 14), 0, Qt::AlignTop);
    layout->addWidget(label_, 1);
    for (const TextField* field : fields_)
        connect(field, &TextField::messageChanged, this, &Note::gather);
    connect(theme::notifier(), &theme::Notifier::changed, this, &Note::recolour);
    recolour();
    hide();
}

void Note::setMessages(QStringList messages) {
    messages_ = std::move(messages);
    gather();
}

void Note::gather() {
    constexpr qsizetype mostShown = 3;
    constexpr qsizetype longest = 400;
    QStringList lines;
    for (const TextField* field : fields_)
        lines += field->message();
    lines += messages_;
    lines.removeAll(QString());
    if (const qsizetype hidden = lines.size() - mostShown; hidden > 0)
        lines = lines.first(mostShown) << tr("And %1 more.").arg(hidden);
    for (QString& line : lines)
        if (line.size() > longest)
            line = line.left(longest) + u'…';
    label_->setText(lines.join(u'\n'));
    setHidden(lines.isEmpty());
}

void Note::recolour() {
    QPalette colours;
    colours.setColor(QPalette::WindowText,
                     theme::colour(kind_ == Kind::Error ? theme::Role::Error : theme::Role::Text));
    label_->setPalette(colours);
}

QLabel* wrapping(QLabel* label) {
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

} // namespace nos::ui
