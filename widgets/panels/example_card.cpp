#include "widgets/panels/example_card.h"

#include "core/examples/examples.h"
#include "widgets/canvas/thumbnail.h"
#include "widgets/common/text.h"
#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <QKeyEvent>

namespace nos::ui {

namespace {

constexpr int pictureHeight = 112;
constexpr int cardPadding = 10;
constexpr int summaryLines = 3;

} // namespace

ExampleCard::ExampleCard(const Example& example, QWidget* parent) : QAbstractButton(parent), example_(example) {
    setText(toQt(example.title));
    setAccessibleDescription(toQt(example.summary));
    setToolTip(plainToolTip(toQt(example.summary)));
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(theme::notifier(), &theme::Notifier::changed, this, [this] { thumbnail_ = {}; });
}

QSize ExampleCard::sizeHint() const {
    return {leastWidth, pictureHeight + 2 * cardPadding + (summaryLines + 1) * fontMetrics().lineSpacing() + 4};
}

void ExampleCard::paintEvent(QPaintEvent*) {
    using theme::Role;
    QPainter painter(this);
    const bool isLit = underMouse() || hasFocus();
    theme::drawRoundedBox(painter, rect(), theme::colour(Role::Surface),
                          theme::colour(isLit ? Role::Accent : Role::Border), 8);
    const QRect picture((width() - leastWidth) / 2 + cardPadding, 6, leastWidth - 2 * cardPadding, pictureHeight - 12);
    painter.drawImage(picture, thumbnail(picture.size()));
    painter.fillRect(1, pictureHeight, width() - 2, 1, theme::colour(Role::Grid));

    QRect words = rect().adjusted(cardPadding, pictureHeight + cardPadding, -cardPadding, 0);
    painter.setFont(theme::scaledFont(1, QFont::DemiBold));
    painter.setPen(theme::colour(Role::Text));
    painter.drawText(words, 0, painter.fontMetrics().elidedText(text(), Qt::ElideRight, words.width()));

    words.setTop(words.top() + fontMetrics().lineSpacing() + 4);
    painter.setFont(theme::scaledFont(0.92));
    painter.setPen(theme::colour(Role::MutedText));
    const QFontMetrics metrics = painter.fontMetrics();
    QString summary = toQt(example_.summary);
    while (metrics.boundingRect(words, Qt::TextWordWrap, summary).height() > summaryLines * metrics.lineSpacing() + 2 &&
           summary.contains(u' '))
        summary = summary.left(summary.lastIndexOf(u' ')) + u'…';
    painter.drawText(words, Qt::TextWordWrap, summary);
}

void ExampleCard::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        click();
    else
        QAbstractButton::keyPressEvent(event);
}

const QImage& ExampleCard::thumbnail(QSize size) {
    if (thumbnail_.isNull() || thumbnail_.devicePixelRatio() != devicePixelRatioF())
        thumbnail_ = networkThumbnail(makeExample(example_.name), size, devicePixelRatioF());
    return thumbnail_;
}

} // namespace nos::ui
