#include "core/synthesis/design_run.h"

#include "core/model/limits.h"
#include "core/synthesis/task_bytes.h"

#include <algorithm>

namespace nos {
namespace {

constexpr std::uint64_t briefSteps = 40'000'000;
constexpr std::size_t mostCachedBytes = std::size_t{256} << 20U;

Budget budgetOf(const DesignOptions& options, const DesignContext& context) {
    constexpr std::size_t megabyte = std::size_t{1} << 20U;
    constexpr std::size_t mostMegabytes = std::numeric_limits<std::size_t>::max() / megabyte;
    const std::size_t bytes =
        options.memoryMegabytes ? std::min(*options.memoryMegabytes, mostMegabytes) * megabyte : usualMemoryLimit();
    const Budget budget = Budget(context.stop).withMemory(bytes);
    return options.totalSeconds ? budget.withSeconds(*options.totalSeconds) : budget;
}

DesignCache::Entries& prepared(DesignCache::Entries& cache) {
    if (cache.gameBytes + cache.numbering.bytes() > mostCachedBytes)
        cache = {};
    ++cache.designCount;
    return cache;
}

std::size_t bytesOf(const GameOutcome& outcome) {
    ByteWriter bytes;
    put(bytes, outcome);
    // In memory each list also has its own block.
    return 2 * bytes.bytes().size() + sizeof outcome;
}

} // namespace

Stopped stoppedBy(Shortage shortage) {
    return shortage == Shortage::Cancelled ? Stopped::Cancelled
           : shortage == Shortage::Memory  ? Stopped::Memory
           : shortage == Shortage::Crash   ? Stopped::Crashed
                                           : Stopped::Time;
}

DesignRun::DesignRun(const Network& network, const DesignOptions& options, const DesignContext& context)
    : network_(network), options_(options), context_(context), budget_(budgetOf(options, context)),
      bookkeeping_(budget_), cache_(prepared((context.cache != nullptr ? *context.cache : ownCache_).entries())),
      shapes_(network, cache_.numbering), threads_(options.threads) {
    result_.controllers.resize(network.goals.size());
    result_.reportsBestAccuracy = options.bestAccuracy;
}

std::optional<Shortage> DesignRun::spend(std::uint64_t systems) {
    constexpr std::uint64_t stepsPerSystem = 8;
    try {
        bookkeeping_.spend(stepsPerSystem * systems);
        return std::nullopt;
    } catch (const OutOfBudget& shortage) {
        return shortage.shortage();
    }
}

void DesignRun::request(const SubNetwork& part, Id shape, const GameTask::Terms& terms, const Played* before,
                        Allowance allowance) {
    key_.clear();
    const bool buildsOnRegion = before != nullptr && before->outcome.region;
    key_.put(shape, buildsOnRegion ? before->number : 0, allowance);
    put(key_, terms);
    const auto place = requestOfKey_.try_emplace(key_.bytes(), requests_.size());
    if (!place.second) {
        requests_[place.first->second].goals.push_back(part.goal);
        return;
    }
    if (const auto known = cache_.games.find(key_.bytes()); known != cache_.games.end()) {
        requests_.push_back({{}, known->second, {part.goal}, true});
        return;
    }
    requestOfTask_.push_back(requests_.size());
    requests_.push_back(
        {key_.bytes(), std::make_shared<Played>(Played{{}, ++cache_.gameCount, cache_.designCount}), {part.goal}});
    GameTask& task = tasks_.emplace_back(GameTask{part, terms, buildsOnRegion ? before->outcome.region : nullptr});
    if (allowance != Allowance::Unlimited)
        task.seconds = options_.levelSeconds;
    if (allowance == Allowance::Brief)
        task.steps = briefSteps;
}

void DesignRun::playBatch(Level level, const std::function<void(GoalId, const PlayedPointer&)>& take) {
    const std::vector<Request> requests = std::exchange(requests_, {});
    const std::vector<GameTask> tasks = std::exchange(tasks_, {});
    const std::vector<std::size_t> requestOfTask = std::exchange(requestOfTask_, {});
    requestOfKey_.clear();
    const auto handOut = [&](const Request& request) {
        const PlayedPointer played = request.played;
        for (const GoalId goal : request.goals)
            take(goal, played);
    };
    for (const Request& request : requests) {
        if (request.isKnown)
            handOut(request);
    }
    std::size_t doneCount = 0;
    const auto report = [&] {
        if (context_.observer.onProgress)
            context_.observer.onProgress(level, doneCount, tasks.size());
    };
    report();
    GameRunner& runner = context_.runner != nullptr ? *context_.runner : threads_;
    runner.reportTo(context_.observer.onGameProgress);
    runner.run(network_, tasks, budget_, [&](std::size_t task, GameOutcome outcome) {
        const Request& request = requests[requestOfTask[task]];
        if (outcome.fault)
            throw InputError({*outcome.fault});
        if (!outcome.shortage && !outcome.isCutShort) {
            cache_.games.emplace(request.key, request.played);
            cache_.gameBytes += context_.cache != nullptr ? bytesOf(outcome) : 0;
        }
        request.played->outcome = std::move(outcome);
        handOut(request);
        ++doneCount;
        report();
    });
}

void DesignRun::forgetGames() {
    if (context_.cache == nullptr)
        cache_.games.clear();
}

void DesignRun::addLevel(GoalId goal, LevelResult level) {
    std::vector<LevelResult>& levels = result_.controllers[goal].levels;
    if (levels.empty())
        levels.reserve(2);
    levels.push_back(std::move(level));
    if (context_.observer.onLevel)
        context_.observer.onLevel(goal, levels.back());
}

void DesignRun::account(const Played& played, LevelResult& level) const {
    level.wasCached = (level.game == 0 || level.wasCached) && played.design != cache_.designCount;
    level.game = played.number;
    level.beliefs += played.outcome.beliefs;
    level.reusedBeliefs += played.outcome.reusedBeliefs;
    level.seconds += played.outcome.seconds;
}

void DesignRun::accountReuse(GoalId goal, LevelResult& level) const {
    const std::size_t starts = std::min(Starts(network_, network_.goals[goal]).count(), limits::toldStarts);
    level.beliefs += starts;
    level.reusedBeliefs += starts;
    if (level.game == 0)
        level.game = result_.controllers[goal].levels.back().game;
}

void DesignRun::deliver(GoalId goal, const Played& played, std::span<const SystemId> systems, Level level,
                        double accuracy) {
    const GameOutcome& outcome = played.outcome;
    const auto place = numberOfMachine_.try_emplace(outcome.machine.get(), result_.machines.size());
    if (place.second)
        result_.machines.push_back(outcome.machine);
    DeliveredController& controller = result_.controllers[goal].controller.emplace();
    controller = {level, accuracy, {}, outcome.steps, place.first->second};
    controller.reads.reserve(outcome.reads.size());
    for (const Sensor sensor : outcome.reads)
        controller.reads.push_back({systems[sensor.actor], sensor.output});
}

Result DesignRun::finish() {
    // Machines were numbered as their games ended, which depends on the threads, and some have been superseded.
    const auto machines = std::exchange(result_.machines, {});
    std::vector<std::uint32_t> renumbered(machines.size(), noId);
    for (ControllerResult& entry : result_.controllers) {
        result_.verdict = std::min(result_.verdict, entry.verdict);
        if (!entry.controller)
            continue;
        std::uint32_t& number = renumbered[entry.controller->machine];
        if (number == noId) {
            number = static_cast<std::uint32_t>(result_.machines.size());
            result_.machines.push_back(machines[entry.controller->machine]);
        }
        entry.controller->machine = number;
    }
    return std::move(result_);
}

} // namespace nos
