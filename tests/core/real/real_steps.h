#pragma once

#include <cstdint>
#include <string>

namespace nos::test {

struct Trial {
    int parts = 64;      ///< of the period, for the integrator
    double slack = 1e-6; ///< for its error
    int cells = 40;
    int runs = 12;
};

struct Findings {
    std::string fault;
    int bounded = 0;
    double excess = 0; ///< the mean, in cells, by which an enclosure is wider than the runs
};

/// Holds the enclosures of a lone plant with only real variables against runs from random cells.
Findings holdAgainstRuns(const std::string& model, Trial trial, std::uint32_t seed = 1);

} // namespace nos::test
