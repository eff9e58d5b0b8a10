#include "widgets/document/disposal.h"

#include <QThreadPool>

namespace nos::ui {

void dispose(std::shared_ptr<const void> garbage) {
    // There is no pool while the application closes down.
    if (QThreadPool* pool = QThreadPool::globalInstance(); pool && garbage)
        pool->start([garbage = std::move(garbage)]() mutable { garbage.reset(); });
}

} // namespace nos::ui
