#include "widgets/inspector/groups/period_field.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/document/document.h"
#include "widgets/fields/range_text.h"

#include <QCoreApplication>

namespace nos::ui {

Binding periodBinding(Document& document) {
    const auto write = [&document](const std::string& text) {
        Heading heading = headingOf(document.model());
        heading.period = numberIn(text).value_or(0);
        if (heading.period <= 0)
            throw TextError(
                toStd(QCoreApplication::translate("Period", "The period is a number above 0, such as 0.5.")),
                {0, text.size()});
        document.setHeading(std::move(heading), {});
    };
    return {QCoreApplication::translate("Period", "Set period"),
            [&document] { return formatNumber(document.model().period); }, write};
}

} // namespace nos::ui
