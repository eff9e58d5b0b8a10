#pragma once

#include "widgets/document/edits.h"

#include <random>

namespace nos::test {

/// Makes edits of every kind at random, valid or not. The same seed gives the same edits.
class RandomEditor {
public:
    RandomEditor(ui::Document& document, std::uint32_t seed) : document_(document), random_(seed) {}

    /// One undo step, or none if it happens to change nothing.
    void edit();
    /// Up to three of each kind of thing that the canvas shows.
    ui::EntrySet pickEntries();
    /// From 0 to `count` - 1; 0 if `count` is.
    std::size_t below(std::size_t count) { return count == 0 ? 0 : random_() % count; }

private:
    ui::Indices pick(ui::Section section, std::size_t most);
    std::string pickName();
    Port pickPort(bool isInput);
    Position pickPosition();
    void add();
    void change();
    void changeType(Type& type);
    void changeControls(Controller& controller);
    void changeOwnValues(System& system);
    void rename();
    void remove();

    ui::Document& document_;
    std::mt19937 random_;
};

} // namespace nos::test
