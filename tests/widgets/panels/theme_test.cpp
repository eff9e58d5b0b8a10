#include "tests/support/suites.h"
#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QDir>
#include <QTest>
#include <QTextDocument>

#include <cmath>

using namespace nos::ui;
using theme::Role;

class ThemeTest : public QObject {
    Q_OBJECT

    /// As WCAG 2 defines it.
    static double contrast(const QColor& a, const QColor& b) {
        const auto linear = [](double part) {
            return part <= 0.04045 ? part / 12.92 : std::pow((part + 0.055) / 1.055, 2.4);
        };
        const auto level = [&](const QColor& colour) {
            return 0.2126 * linear(colour.redF()) + 0.7152 * linear(colour.greenF()) + 0.0722 * linear(colour.blueF()) +
                   0.05;
        };
        return std::max(level(a), level(b)) / std::min(level(a), level(b));
    }

private slots:
    void coloursStandOutInBothThemes() {
        for (const theme::Mode mode : {theme::Mode::Dark, theme::Mode::Light}) {
            theme::apply(mode);
            for (const Role text : {Role::Text, Role::MutedText, Role::Accent})
                QVERIFY(contrast(theme::colour(text), theme::colour(Role::Window)) >= 4.5);
            for (auto role = static_cast<int>(Role::Plant); role <= static_cast<int>(Role::SyntaxOperator); ++role)
                QVERIFY(contrast(theme::colour(static_cast<Role>(role)), theme::colour(Role::Surface)) >= 3);
        }
    }

    void everyIconDrawsAndFollowsTheTheme() {
        const QIcon first = theme::icon("stop");
        const QStringList files = QDir(":/icons").entryList();
        QVERIFY(files.size() > 50);
        QImage blank(48, 48, QImage::Format_ARGB32);
        blank.fill(Qt::transparent);
        for (const QString& file : files)
            QVERIFY2(theme::icon(file.chopped(4)).pixmap(48).toImage().convertToFormat(blank.format()) != blank,
                     qPrintable(file));
        theme::apply(theme::Mode::Dark);
        QVERIFY(first.pixmap(24).toImage().pixelColor(12, 12).lightness() > 150);
        theme::apply(theme::Mode::Light);
        QVERIFY(first.pixmap(24).toImage().pixelColor(12, 12).lightness() < 100);
        QCOMPARE(first.pixmap({24, 24}, 2.0).width(), 48);
    }

    void toolTipsShowMarkupAsText() {
        const QString text = "<b>a</b> &amp; %1\n  <img src=x>";
        QTextDocument shown;
        shown.setHtml(plainToolTip(text));
        QCOMPARE(shown.toPlainText(), text);
    }
};

NOS_TEST(ThemeTest)
#include "theme_test.moc"
