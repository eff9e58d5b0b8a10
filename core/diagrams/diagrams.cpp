#include "core/diagrams/diagrams.h"

#include "core/diagrams/child_process.h"
#include "core/diagrams/diagram_arena.h"
#include "core/diagrams/full_sight.h"
#include "core/game/answer_bytes.h"
#include "core/game/solve.h"

namespace nos {
namespace {

/// An operation can run long and make no node, which the allowance would never notice. These end it, at some ten
/// times what the allowance usually takes.
constexpr double leastCpuSeconds = 0.3;
constexpr double cpuSecondsPerNode = 2e-6;

enum class Ending : std::uint8_t { Answered, Short, Fault };

Answer solveHere(const Game& game, const Question& question, Sight sight, std::uint64_t allowance, Budget& budget) {
    startDiagrams(allowance);
    SymbolicGame symbolic(game, budget);
    if (sight == Sight::Full)
        return solveInFullSight(symbolic, question);
    DiagramArena arena(symbolic);
    return solve(game, question, arena, budget);
}

} // namespace

std::optional<Answer> solveWithDiagrams(const Game& game, const Question& question, Sight sight,
                                        std::uint64_t allowance, Budget& budget) {
    const double cpuSeconds = leastCpuSeconds + static_cast<double>(allowance) * cpuSecondsPerNode;
    const auto message = runInChildProcess(budget, cpuSeconds, [&](Budget& own) {
        ByteWriter bytes;
        try {
            const Answer answer = solveHere(game, question, sight, allowance, own);
            bytes.put(Ending::Answered);
            put(bytes, answer);
        } catch (const OutOfBudget& shortage) {
            bytes.put(Ending::Short, shortage.shortage());
        } catch (const InputError& fault) {
            bytes.put(Ending::Fault);
            put(bytes, fault.problems()[0]);
        }
        return bytes.take();
    });
    if (!message)
        return std::nullopt;
    ByteReader bytes(*message);
    const auto ending = bytes.next<Ending>();
    if (ending == Ending::Short) {
        if (const auto shortage = bytes.next<Shortage>(); shortage != Shortage::Work)
            throw OutOfBudget(shortage);
        return std::nullopt;
    }
    if (ending == Ending::Fault) {
        std::vector<Problem> problems(1);
        get(bytes, problems[0]);
        throw InputError(std::move(problems));
    }
    Answer answer;
    get(bytes, answer);
    answer.tookDiagrams = true;
    return answer;
}

} // namespace nos
