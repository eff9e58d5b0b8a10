#include "widgets/common/text.h"

#include "core/base/text.h"
#include "widgets/theme/theme.h"

#include <QCoreApplication>
#include <QFile>
#include <QLabel>

#include <cmath>

namespace nos::ui {

std::filesystem::path toPath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

QString plainToolTip(const QString& text) {
    constexpr qsizetype longest = 2000;
    constexpr qsizetype longestUnwrapped = 70;
    if (text.isEmpty())
        return {};
    const QString shown = text.size() > longest ? text.left(longest) + u'…' : text;
    return QStringLiteral("<p style='white-space:%1'>%2</p>")
        .arg(shown.size() > longestUnwrapped ? u"pre-wrap" : u"pre", shown.toHtmlEscaped());
}

QString plainMenuText(const QString& text) {
    return QString(text).replace(u'&', QStringLiteral("&&")).replace(u'\t', u' ').replace(u'\n', u' ');
}

QLabel* plainLabel(const QString& text, QWidget* parent) {
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QLabel* mutedLabel(const QString& text, QWidget* parent) {
    QLabel* label = plainLabel(text, parent);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QLabel* headingLabel(const QString& text, double scale, QWidget* parent) {
    QLabel* label = plainLabel(text, parent);
    label->setFont(theme::scaledFont(scale, QFont::DemiBold));
    return label;
}

QString durationText(double seconds) {
    const auto rounded = [](double amount) { return QString::number(amount, 'f', amount < 9.95 ? 1 : 0); };
    if (seconds < 0.00005)
        return QCoreApplication::translate("Duration", "< 0.1 ms");
    if (seconds < 0.00095)
        return QCoreApplication::translate("Duration", "%1 ms").arg(rounded(seconds * 1000));
    if (seconds < 0.9995)
        return QCoreApplication::translate("Duration", "%1 ms").arg(std::lround(seconds * 1000));
    if (seconds < 59.5)
        return QCoreApplication::translate("Duration", "%1 s").arg(rounded(seconds));
    const long whole = std::lround(seconds);
    return QCoreApplication::translate("Duration", "%1 min %2 s").arg(whole / 60).arg(whole % 60);
}

QString countText(std::uint64_t count) {
    return toQt(formatCount(count));
}

} // namespace nos::ui
