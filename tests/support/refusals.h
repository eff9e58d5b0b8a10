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

} // namespace nos::test

#define NOS_VERIFY_CONTAINS(text, part)                                                                                \
    do {                                                                                                               \
        const std::string whole_ = (text);                                                                             \
        QVERIFY2(whole_.find(part) != std::string::npos, (std::string(part) + " is not in: " + whole_).c_str());       \
    } while (false)
