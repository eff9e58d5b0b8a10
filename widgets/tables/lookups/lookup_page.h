#pragma once

#include "widgets/tables/list_page.h"

namespace nos::ui {

/// A lookup's rows, typed or loaded from a file.
class LookupPage : public ListPage {
    Q_OBJECT

public:
    explicit LookupPage(TableSource& source);
};

} // namespace nos::ui
