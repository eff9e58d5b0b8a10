#pragma once

#include "core/model/value.h"

#include <string_view>

namespace nos {

/// Builds CSV or TSV text. No cell becomes a spreadsheet formula: text that would, gets a leading apostrophe, which
/// readCsv() takes off again.
class CsvWriter {
public:
    explicit CsvWriter(char delimiter = ',') : delimiter_(delimiter) {}

    CsvWriter& text(std::string_view cell);
    CsvWriter& number(double cell);
    CsvWriter& value(const Value& cell);
    void endRow();

    /// The bytes held. To stream a long table, take() them now and then.
    std::size_t size() const { return text_.size(); }
    /// Gives up the text written since the last call.
    std::string take();

private:
    void beginCell();

    std::string text_;
    char delimiter_;
    bool isRowOpen_ = false;
};

} // namespace nos
