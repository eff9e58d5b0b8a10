#include "widgets/document/disposal.h"

#include <QThreadPool>

namespace nos::ui {

void dispose(std::shared_ptr<const void> garbage) {
    if (garbage)
        QThreadPool::globalInstance()->start([garbage = std::move(garbage)]() mutable { garbage.reset(); });
}

} // namespace nos::ui
