#pragma once

#include "core/model/problem.h"

#include <QTest>

namespace nos::test {

/// The problems that `job` throws, each as "LINE: MESSAGE\n"; empty if it throws none.
template <typename Job>
std::string refusalOf(Job job) {
    std::string text;
    try {
        job();
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems())
            text += std::to_string(problem.line) + ": " + problem.message + "\n";
    }
    return text;
}

/// `text` with the first `from` replaced, which must be there.
inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
    return text.replace(text.find(from), from.size(), to);
}

inline std::string repeated(std::string_view text, std::size_t times) {
    std::string all;
    while (times-- > 0)
        all += text;
    return all;
}

inline bool verifyContains(std::string_view text, std::string_view part, const char* file, int line) {
    const std::string complaint = std::string(part).append(" is not in: ").append(text);
    return QTest::qVerify(text.find(part) != std::string_view::npos, "contains", complaint.c_str(), file, line);
}

} // namespace nos::test

#define NOS_VERIFY_CONTAINS(text, part)                                                                                \
    do {                                                                                                               \
        if (!nos::test::verifyContains(text, part, __FILE__, __LINE__))                                                \
            return;                                                                                                    \
    } while (false)
