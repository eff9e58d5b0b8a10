#include "core/io/atomic_file.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/driving.h"
#include "widgets/charts/figure.h"

#include <QPainter>
#include <QSvgRenderer>
#include <QTemporaryDir>
#include <QTest>

using namespace nos;
using namespace nos::ui;

namespace {

Figure redHalf() {
    return {"a <b> & \"c\"", {100, 60}, [](QPainter& painter) {
                painter.fillRect(0, 0, 50, 60, Qt::red);
                painter.drawText(55, 30, "x < y & z");
            }};
}

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

class FigureTest : public QObject {
    Q_OBJECT

private slots:
    void aPngHasPrintResolution() {
        saveFigure(redHalf(), folder_.filePath("a.PNG"));
        const QImage image(folder_.filePath("a.PNG"));
        QCOMPARE(image.size(), QSize(300, 180));
        QCOMPARE(image.pixelColor(140, 5), QColor(Qt::red));
        QVERIFY(image.pixelColor(160, 5) != QColor(Qt::red));
    }

    void svgAndPdfAreVectorGraphics() {
        saveFigure(redHalf(), folder_.filePath("a.svg"));
        const QByteArray svg = contentsOf(folder_.filePath("a.svg"));
        QVERIFY(QSvgRenderer(svg).isValid());
        QVERIFY(svg.contains("x &lt; y &amp; z"));
        QVERIFY(!svg.contains("<image"));
        saveFigure(redHalf(), folder_.filePath("a.pdf"));
        const QByteArray pdf = contentsOf(folder_.filePath("a.pdf"));
        QVERIFY(pdf.startsWith("%PDF"));
        QVERIFY(!pdf.contains("/Subtype /Image"));
    }

    void failuresAreReported() {
        QVERIFY_THROWS_EXCEPTION(OutputError, saveFigure(redHalf(), folder_.filePath("a.gif")));
        QVERIFY_THROWS_EXCEPTION(OutputError, saveFigure(redHalf(), folder_.filePath("missing/a.png")));
        QVERIFY_THROWS_EXCEPTION(OutputError, saveFigure({}, folder_.filePath("empty.png")));
    }

    void theDialogAddsASuffix() {
        const test::DialogAnswer answer(test::choosingFile(folder_.filePath("chosen")));
        QCOMPARE(exportFigure(nullptr, redHalf()), folder_.filePath("chosen.png"));
        QVERIFY(!QImage(folder_.filePath("chosen.png")).isNull());
    }

private:
    QTemporaryDir folder_;
};

NOS_TEST(FigureTest)
#include "figure_test.moc"
