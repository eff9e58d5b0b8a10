#include "tests/core/synthesis/designs.h"

#include "core/base/text.h"
#include "core/io/result_file.h"
#include "core/verification/verify.h"

namespace nos::test {

std::string timelessText(const Network& network, Result result) {
    for (ControllerResult& entry : result.controllers) {
        for (LevelResult& level : entry.levels)
            level.seconds = 0;
    }
    return resultToText(network, result);
}

std::string answersOf(const LevelResult& level) {
    std::string text = std::to_string(level.level) + " " + std::string(toText(level.verdict)) + " best " +
                       formatNumber(level.bestAccuracy.value_or(-1)) + " from";
    for (const StateId state : level.winningInitial ? *level.winningInitial : std::vector<StateId>())
        text += " " + std::to_string(state);
    return text;
}

std::string closedLoopFault(const std::shared_ptr<const Network>& network, const Result& result) {
    const Verification verification = verify(network, result);
    if (verification.outcome == Outcome::Verified)
        return {};
    return verification.failure ? verification.failure->text : verification.summary;
}

} // namespace nos::test
