#include "widgets/common/verdicts.h"

#include <QCoreApplication>

#include <array>

namespace nos::ui {

namespace {

struct VerdictLook {
    const char* text;
    const char* icon;
    theme::Role role;
};

const VerdictLook& lookOf(Verdict verdict) {
    static constexpr std::array<VerdictLook, 4> looks{{
        {QT_TRANSLATE_NOOP("Verdict", "Undecided"), "undecided", theme::Role::Undecided},
        {QT_TRANSLATE_NOOP("Verdict", "Unsolved"), "unsolved", theme::Role::Unsolved},
        {QT_TRANSLATE_NOOP("Verdict", "Partial"), "partial", theme::Role::Partial},
        {QT_TRANSLATE_NOOP("Verdict", "Solved"), "solved", theme::Role::Solved},
    }};
    return looks[static_cast<std::size_t>(verdict)];
}

} // namespace

QString verdictText(Verdict verdict) {
    return QCoreApplication::translate("Verdict", lookOf(verdict).text);
}

QString cellsClause(const Network& network) {
    return network.isReal ? QCoreApplication::translate("Verdict", " with these cells") : QString();
}

QString verdictText(Verdict verdict, const Network& network) {
    return verdictText(verdict) + (isFailure(verdict) ? cellsClause(network) : QString());
}

theme::Role verdictRole(Verdict verdict) {
    return lookOf(verdict).role;
}

QIcon verdictIcon(Verdict verdict) {
    return theme::icon(QLatin1String(lookOf(verdict).icon), verdictRole(verdict));
}

QString stoppedText(Stopped stopped, const Network& network) {
    switch (stopped) {
    case Stopped::Solved:
        return QCoreApplication::translate("Verdict", "Design stopped at the first level that solves it.");
    case Stopped::Whole:
        return QCoreApplication::translate("Verdict", "There is no deeper level.");
    case Stopped::Hopeless:
        return QCoreApplication::translate("Verdict", "It is proved that no deeper level does better%1.")
            .arg(cellsClause(network));
    case Stopped::Level:
        return QCoreApplication::translate("Verdict", "Deeper levels have not been tried.");
    case Stopped::Time:
        return QCoreApplication::translate("Verdict", "Time ran out.");
    case Stopped::Memory:
        return QCoreApplication::translate("Verdict", "Memory ran out.");
    case Stopped::Crashed:
        return QCoreApplication::translate("Verdict", "The solver for decision diagrams crashed.");
    case Stopped::Cancelled:
        break;
    }
    return QCoreApplication::translate("Verdict", "Design was stopped.");
}

} // namespace nos::ui
