#include "app/cli/level_table.h"

#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/control/verdict_text.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace nos::cli {
namespace {

constexpr std::size_t mostGroups = 24;

struct Group {
    GoalId first = 0;
    std::size_t size = 0;
};

auto distinguishing(const LevelResult& level) {
    return std::tuple(level.game, level.level, level.verdict, level.members.size(), level.bestAccuracy);
}

auto distinguishing(const ControllerResult& entry) {
    const auto machine = entry.controller ? std::optional(entry.controller->machine) : std::nullopt;
    return std::tuple(entry.verdict, entry.stopped, machine);
}

std::vector<Group> groupAlike(const Result& result) {
    const auto isBefore = [](const ControllerResult* a, const ControllerResult* b) {
        if (distinguishing(*a) != distinguishing(*b))
            return distinguishing(*a) < distinguishing(*b);
        const auto key = [](const LevelResult& level) { return distinguishing(level); };
        return std::ranges::lexicographical_compare(a->levels, b->levels, {}, key, key);
    };
    std::map<const ControllerResult*, std::size_t, decltype(isBefore)> numbers;
    std::vector<Group> groups;
    for (GoalId goal = 0; goal < result.controllers.size(); ++goal) {
        const auto [found, isNew] = numbers.try_emplace(&result.controllers[goal], groups.size());
        if (isNew)
            groups.push_back({goal});
        ++groups[found->second].size;
    }
    return groups;
}

std::string formatDuration(double seconds) {
    if (seconds < 0.00995)
        return formatNumber(std::round(seconds * 1e4) / 10) + " ms";
    return seconds < 0.9995 ? formatNumber(std::round(seconds * 1e3)) + " ms"
                            : formatNumber(std::round(seconds * 10) / 10) + " s";
}

std::string reasonToStop(Stopped stopped, const Network& network) {
    switch (stopped) {
    case Stopped::Solved:
        break;
    case Stopped::Whole:
        return "the whole network is done";
    case Stopped::Hopeless:
        return network.isReal ? "with these cells no deeper level wins more" : "hopeless: no deeper level wins more";
    case Stopped::Level:
        return "stopped at the level asked for";
    case Stopped::Time:
        return "out of time";
    case Stopped::Memory:
        return "out of memory";
    case Stopped::Cancelled:
        return "cancelled";
    case Stopped::Crashed:
        return "the diagram solver crashed; try --representation sets";
    }
    return {};
}

std::string outcomeOf(const ControllerResult& entry, const Network& network, const Result& result) {
    std::vector<std::string> parts;
    if (const auto& made = entry.controller) {
        std::string text = "accuracy " + formatNumber(made->accuracy) + ", " +
                           counted(result.machines[made->machine]->states.size(), "state");
        if (made->steps)
            text += ", " + counted(*made->steps, "step");
        if (entry.levels.empty() || made->level != entry.levels.back().level)
            text += ", from level " + std::to_string(made->level);
        parts.push_back(text);
    }
    if (entry.stopped != Stopped::Solved)
        parts.push_back(reasonToStop(entry.stopped, network));
    return joined(parts, "; ");
}

std::vector<std::string> levelCells(const LevelResult& level, const Starts& starts, const Result& result) {
    std::string verdict(toText(level.verdict));
    if (level.verdict == Verdict::Partial && level.winningInitial)
        verdict += " (" + formatCount(level.winningInitial->size()) + " of " + formatCount(starts.count()) + ")";
    return {"",
            std::to_string(level.level),
            formatCount(level.members.size()),
            verdict,
            result.reportsBestAccuracy && level.bestAccuracy ? formatNumber(tidy(*level.bestAccuracy)) : "",
            formatCount(level.beliefs),
            level.reusedBeliefs > 0 ? formatCount(level.reusedBeliefs) : "",
            formatDuration(level.seconds),
            ""};
}

void addGroup(TextTable& table, const Group& group, const Network& network, const Result& result) {
    const Goal& goal = network.goals[group.first];
    const ControllerResult& entry = result.controllers[group.first];
    std::vector<std::vector<std::string>> rows;
    rows.reserve(entry.levels.size());
    for (const LevelResult& level : entry.levels)
        rows.push_back(levelCells(level, Starts(network, goal), result));
    if (rows.empty())
        rows.push_back({"", "", "", std::string(toText(entry.verdict)), "", "", "", "", ""});
    rows.front().front() =
        printable(goal.name) + (group.size > 1 ? " and " + formatCount(group.size - 1) + " alike" : "");
    rows.back().back() = outcomeOf(entry, network, result);
    for (auto& row : rows)
        table.addRow(std::move(row));
}

std::string enforcedLine(const Goal& goal, const ControllerResult& entry) {
    if (entry.levels.empty() || !entry.levels.back().words)
        return {};
    const WordCounts& words = *entry.levels.back().words;
    std::vector<std::string> shares;
    for (std::size_t i = 0; i < std::min(words.enforced.size(), words.specified.size()); ++i)
        shares.push_back(words.enforced[i] + "/" + words.specified[i]);
    return "Words that " + printable(goal.name) + " enforces, by length from 1: " + joined(shares, ", ") + "\n";
}

} // namespace

std::string levelTable(const Network& network, const Result& result, bool listsAll) {
    if (result.controllers.empty())
        return {};
    std::vector<Group> groups = groupAlike(result);
    if (!listsAll && groups.size() > mostGroups) {
        std::ranges::stable_sort(groups, {},
                                 [&](const Group& group) { return result.controllers[group.first].verdict; });
        groups.resize(mostGroups);
        std::ranges::sort(groups, {}, &Group::first);
    }
    TextTable table({{"Controller"},
                     {"Level", true},
                     {"Members", true},
                     {"Verdict"},
                     {"Best accuracy", true},
                     {"Beliefs", true},
                     {"Reused", true},
                     {"Time", true},
                     {"Outcome"}});
    std::size_t unlisted = result.controllers.size();
    std::string enforced;
    for (const Group& group : groups) {
        addGroup(table, group, network, result);
        enforced += enforcedLine(network.goals[group.first], result.controllers[group.first]);
        unlisted -= group.size;
    }
    const std::string rest =
        unlisted == 0 ? "" : "and " + counted(unlisted, "more controller") + "; --all lists them\n";
    return table.text() + rest + "\n" + enforced;
}

std::string verdictLines(const Network& network, const Result& result, const RunTimes& times) {
    if (result.controllers.empty())
        return "The model has no controllers, so there is nothing to design.\n";
    const std::size_t solved = std::ranges::count(result.controllers, Verdict::Solved, &ControllerResult::verdict);
    std::string text;
    if (isUnsolvedUnderContracts(network, result))
        text += std::string(contractsCaveat) + "\n";
    if (times.written >= 1)
        text += "Time: " + formatDuration(times.read) + " reading, " + formatDuration(times.designed - times.read) +
                " designing, " + formatDuration(times.written - times.designed) + " writing.\n";
    return text + "Verdict: " + describeVerdict(network, result.verdict) + " (" + formatCount(solved) + " of " +
           counted(result.controllers.size(), "controller") + ", " + formatDuration(times.written) + ").\n";
}

ExitCode exitCodeOf(Verdict verdict) {
    if (verdict == Verdict::Solved)
        return ExitCode::Success;
    return verdict == Verdict::Undecided ? ExitCode::Undecided : ExitCode::Failure;
}

} // namespace nos::cli
