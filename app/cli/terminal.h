#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace nos::cli {

/// To standard output, and to standard error.
void print(std::string_view text);
void printError(std::string_view text);
/// Throws OutputError if anything printed did not arrive.
void flushOutput();

/// A user's name for a thing, made harmless to a terminal and cut short if it is long.
std::string printable(std::string_view name);
/// Text in aligned columns. A column that no row fills is left out.
class TextTable {
public:
    struct Column {
        std::string title;
        bool isNumeric = false;
    };
    explicit TextTable(std::vector<Column> columns) : columns_(std::move(columns)) {}

    /// One cell for each column.
    void addRow(std::vector<std::string> cells) { rows_.push_back(std::move(cells)); }
    std::string text() const;

private:
    std::vector<Column> columns_;
    std::vector<std::vector<std::string>> rows_;
};

/// One line on standard error that is written over. It shows only on a terminal, and only for a job that takes a while.
class ProgressLine {
public:
    ProgressLine();
    ~ProgressLine() { clear(); }
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    bool isOnTerminal() const { return isOnTerminal_; }
    void show(std::string_view text);
    void clear();

private:
    std::chrono::steady_clock::time_point nextShowing_;
    bool isOnTerminal_;
    bool isShown_ = false;
};

/// printable() cuts a name short, so a sentence goes through it word by word.
std::string printableSentence(std::string_view text);

} // namespace nos::cli
