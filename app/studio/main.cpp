#include "app/studio/application.h"
#include "app/studio/studio_window.h"

#include <QApplication>
#include <QCommandLineParser>

#include <cstdio>

using namespace nos::ui;

namespace {

constexpr int usageExitCode = 2;

struct Arguments {
    Q_DECLARE_TR_FUNCTIONS(Arguments)

public:
    QString model;
    QString example;
    std::optional<int> size;
    QString fault;

    /// Answers --help and --version itself, and exits.
    static Arguments parse() {
        QCommandLineParser parser;
        parser.setApplicationDescription(tr("Draws networks of finite-state systems and designs their controllers."));
        const QCommandLineOption help = parser.addHelpOption();
        const QCommandLineOption version = parser.addVersionOption();
        const QCommandLineOption example("example", tr("Open a built-in example, such as ring."), "NAME");
        const QCommandLineOption size("size", tr("The size of the example, such as its number of rooms."), "N");
        parser.addOptions({example, size});
        parser.addPositionalArgument("MODEL", tr("A model to open, or a file to import."), "[MODEL]");
        if (!parser.parse(QCoreApplication::arguments()))
            return {.fault = parser.errorText()};
        if (parser.isSet(help))
            parser.showHelp();
        if (parser.isSet(version))
            parser.showVersion();

        Arguments arguments{parser.positionalArguments().value(0), parser.value(example)};
        bool isNumber = false;
        if (parser.isSet(size))
            arguments.size = parser.value(size).toInt(&isNumber);
        if (parser.positionalArguments().size() + (parser.isSet(example) ? 1 : 0) > 1)
            arguments.fault = tr("Name one model or one example.");
        else if (arguments.size && !(isNumber && parser.isSet(example)))
            arguments.fault = tr("--size takes a whole number, and goes with --example.");
        return arguments;
    }
};

int refuse(const QString& reason) {
    std::fprintf(stderr, "nos-studio: %s\n", qPrintable(reason));
    return usageExitCode;
}

/// Without one, QApplication would abort.
bool hasDisplay() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

} // namespace

int main(int argc, char** argv) {
    nameApplication();
    if (!hasDisplay()) {
        const QCoreApplication application(argc, argv);
        const QString fault = Arguments::parse().fault;
        return refuse(fault.isEmpty() ? Arguments::tr("There is no display. In a terminal, use nos.") : fault);
    }
    const QApplication application(argc, argv);
    const Arguments arguments = Arguments::parse();
    if (!arguments.fault.isEmpty())
        return refuse(arguments.fault);

    setUpApplication();
    StudioWindow& window = StudioWindow::openWindow();
    window.offerLostWork();
    if (!arguments.example.isEmpty())
        window.file().openExample(arguments.example, arguments.size);
    else if (!arguments.model.isEmpty())
        window.openPath(arguments.model);
    return QApplication::exec();
}
