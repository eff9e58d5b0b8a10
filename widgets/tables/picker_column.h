#pragma once

#include "widgets/fields/picker.h"

#include <QScrollArea>

namespace nos::ui {

class PickButton;

/// Labelled pickers, one under another, beside a table or a plot.
class PickerColumn : public QScrollArea {
public:
    struct Entry {
        QString name; ///< the picker's object name
        QString label;
        ChoiceSource source;
        QString current;
    };

    PickerColumn();

    /// Pickers are made anew only if a name or a label is another.
    void setEntries(std::vector<Entry> entries);

private:
    void rebuild();

    std::vector<Entry> entries_;
    std::vector<PickButton*> buttons_;
};

} // namespace nos::ui
