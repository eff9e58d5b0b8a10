#pragma once

#include "core/model/model.h"

#include <QImage>

namespace nos::ui {

/// A small picture of the network in the present theme, on a transparent background.
QImage networkThumbnail(const Model& model, QSize size, double devicePixelRatio = 1);

} // namespace nos::ui
