#include "widgets/panels/design_settings.h"

#include "widgets/document/design_session.h"

#include <QSettings>

namespace nos::ui::design_settings {

namespace {

constexpr auto designGroup = "design";

template <class Number>
QVariant orNull(const std::optional<Number>& number) {
    return number ? QVariant(static_cast<int>(*number)) : QVariant();
}

/// The options that the dialog offers. No limit is a null value.
QVariantMap toMap(const DesignOptions& options) {
    return {{"until", static_cast<int>(options.until)},     {"maxLevel", orNull(options.maxLevel)},
            {"bestAccuracy", options.bestAccuracy},         {"fastest", options.fastest},
            {"fromScratch", options.fromScratch},           {"levelSeconds", static_cast<int>(options.levelSeconds)},
            {"totalSeconds", orNull(options.totalSeconds)}, {"memoryMegabytes", orNull(options.memoryMegabytes)},
            {"threads", static_cast<int>(options.threads)}};
}

template <class Number>
std::optional<Number> storedNumber(const QSettings& settings, const char* key, int least, int most = greatestLimit) {
    bool isNumber = false;
    const int number = settings.value(key).toInt(&isNumber);
    return isNumber && number >= least && number <= most ? std::optional(static_cast<Number>(number)) : std::nullopt;
}

} // namespace

DesignOptions load() {
    QSettings settings;
    settings.beginGroup(designGroup);
    const DesignOptions usual = DesignSession::defaultOptions();
    return {.maxLevel = storedNumber<Level>(settings, "maxLevel", 0),
            .until = storedNumber<Until>(settings, "until", 0, static_cast<int>(Until::Whole)).value_or(usual.until),
            .fromScratch = settings.value("fromScratch", usual.fromScratch).toBool(),
            .bestAccuracy = settings.value("bestAccuracy", usual.bestAccuracy).toBool(),
            .fastest = settings.value("fastest", usual.fastest).toBool(),
            .threads = storedNumber<unsigned>(settings, "threads", 0, mostThreads).value_or(usual.threads),
            .levelSeconds = storedNumber<double>(settings, "levelSeconds", 1).value_or(usual.levelSeconds),
            .totalSeconds = storedNumber<double>(settings, "totalSeconds", 1),
            .memoryMegabytes = storedNumber<std::size_t>(settings, "memoryMegabytes", 1)};
}

void store(const DesignOptions& options) {
    QSettings settings;
    settings.remove(designGroup);
    settings.beginGroup(designGroup);
    const QVariantMap usual = toMap(DesignSession::defaultOptions());
    const QVariantMap chosen = toMap(options);
    for (auto option = chosen.begin(); option != chosen.end(); ++option)
        if (option.value() != usual[option.key()])
            settings.setValue(option.key(), option.value());
}

bool areUsual(const DesignOptions& options) {
    return toMap(options) == toMap(DesignSession::defaultOptions());
}

} // namespace nos::ui::design_settings
