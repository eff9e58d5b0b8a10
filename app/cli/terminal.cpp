#include "app/cli/terminal.h"

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/io/atomic_file.h"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <utility>

namespace nos::cli {
namespace {

constexpr std::chrono::milliseconds timeBetweenShowings{100};
constexpr std::string_view eraseLine = "\r\033[K";

} // namespace

void print(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stdout);
}

void printError(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void flushOutput() {
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
        throw OutputError("Standard output cannot be written: " + std::generic_category().message(errno) + ".");
}

std::string printable(std::string_view name) {
    const std::string quoted = inQuotes(name);
    return quoted.substr(1, quoted.size() - 2);
}

std::string TextTable::text() const {
    std::vector<std::string> lines(rows_.size() + 1);
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        std::size_t width = 0;
        for (const auto& row : rows_)
            width = std::max(width, characterCount(row[column]));
        if (width == 0)
            continue;
        width = std::max(width, characterCount(columns_[column].title));
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const std::string& cell = line == 0 ? columns_[column].title : rows_[line - 1][column];
            const std::string padding(width - characterCount(cell), ' ');
            lines[line] += (columns_[column].isNumeric ? padding + cell : cell + padding) + "  ";
        }
    }
    for (std::string& line : lines)
        line.erase(line.find_last_not_of(' ') + 1);
    return joined(lines, "\n") + "\n";
}

ProgressLine::ProgressLine()
    : nextShowing_(std::chrono::steady_clock::now() + timeBetweenShowings), isOnTerminal_(isatty(STDERR_FILENO) != 0) {}

void ProgressLine::show(std::string_view text) {
    const auto now = std::chrono::steady_clock::now();
    if (!isOnTerminal_ || now < nextShowing_)
        return;
    nextShowing_ = now + timeBetweenShowings;
    isShown_ = true;
    printError(std::string(eraseLine).append(text));
}

void ProgressLine::clear() {
    if (std::exchange(isShown_, false))
        printError(eraseLine);
}

std::string printableSentence(std::string_view text) {
    std::string safe;
    for (std::size_t begin = 0; begin < text.size();) {
        const std::size_t end = std::min(text.find(' ', begin), text.size());
        safe += (begin == 0 ? "" : " ") + printable(text.substr(begin, end - begin));
        begin = end + 1;
    }
    return safe;
}

} // namespace nos::cli
