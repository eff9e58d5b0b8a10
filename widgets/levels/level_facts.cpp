#include "widgets/levels/level_facts.h"

#include "widgets/common/text.h"

#include <QCoreApplication>
#include <QStringList>

#include <algorithm>

namespace nos::ui {

const LevelResult* findLevel(const std::vector<LevelResult>& levels, Level level) {
    const auto found = std::ranges::find(levels, level, &LevelResult::level);
    return found == levels.end() ? nullptr : &*found;
}

const LevelResult* firstSolved(const std::vector<LevelResult>& levels) {
    const auto found = std::ranges::find(levels, Verdict::Solved, &LevelResult::verdict);
    return found == levels.end() ? nullptr : &*found;
}

QString systemNames(const Network& network, std::span<const SystemId> systems, std::size_t most) {
    QStringList names;
    for (const SystemId system : systems.first(std::min(most, systems.size())))
        names << toQt(network.systems[system].name);
    return systems.size() > most ? QCoreApplication::translate("LevelFacts", "%1 and %2 more")
                                       .arg(names.join(", "), countText(systems.size() - most))
                                 : names.join(", ");
}

} // namespace nos::ui
