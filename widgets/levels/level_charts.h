#pragma once

#include "core/control/result.h"

#include <memory>

class QChart;

/// Charts against the level. Qt Charts takes all text as markup, so no name from the model appears in them.
namespace nos::ui {

std::unique_ptr<QChart> accuracyChart(const std::vector<LevelResult>& levels, double required);
/// The searched and the reused beliefs, with the reused share above each bar that has one.
std::unique_ptr<QChart> beliefChart(const std::vector<LevelResult>& levels);
std::unique_ptr<QChart> timeChart(const std::vector<LevelResult>& levels);

} // namespace nos::ui
