#include "widgets/theme/theme.h"

#include <QApplication>
#include <QTemporaryDir>

#include <benchmark/benchmark.h>

int main(int argc, char** argv) {
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"})
        qputenv(variable, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // The offscreen platform says at every layout that it ignores size hints, which would bury the figures.
    static const QtMessageHandler usual =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& text) {
            if (!text.contains(u"propagateSizeHints"))
                usual(type, context, text);
        });
    benchmark::Initialize(&argc, argv);
    const QApplication application(argc, argv);
    nos::ui::theme::apply(nos::ui::theme::Mode::Light);
    benchmark::RunSpecifiedBenchmarks();
}
