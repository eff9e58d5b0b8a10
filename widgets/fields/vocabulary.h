#pragma once

#include "core/goals/goal_names.h"

#include <QHash>
#include <QString>

#include <memory>

namespace nos::ui {

class SystemFinder;

struct Word {
    enum class Kind : std::uint8_t { Variable, Input, Derived, Constant, Symbol, Lookup, Function, System, Atom };
    Kind kind = Kind::Variable; ///< an output or a definition is Derived, and a parameter a Constant
    QString text;               ///< as it is typed; a symbol or a system may be in quotes
    QString detail;             ///< its values, its formula, or its arguments

    bool isCalled() const { return kind == Kind::Lookup || kind == Kind::Function; }
    bool operator==(const Word&) const = default;
};

/// The names that mean something in one type's formulas, or in one goal.
class Vocabulary {
public:
    /// Only next states and definitions may name inputs, or make choices.
    enum class Scope : std::uint8_t { State, StateAndInputs };

    Vocabulary(const Model& model, const Type& type, Scope scope);
    /// For a goal, which may name any system. `systems` must outlive all use.
    Vocabulary(const goals::Parts& plant, const SystemFinder& systems);

    /// In the order in which they hide one another. Systems are too many to be among them.
    const std::vector<Word>& words() const { return words_; }
    /// What a name means, if it is followed by a bracket or if it is not. Null if nothing.
    const Word* find(const QString& name, bool isCalled) const;

    /// The first few; `prefix` is without quotes.
    std::vector<Word> systemsStartingWith(std::string_view prefix) const;
    /// What may follow the system's name and a dot. Empty if it cannot be named.
    std::vector<Word> membersOf(const std::string& system) const;

    bool operator==(const Vocabulary& other) const { return words_ == other.words_ && systems_ == other.systems_; }

private:
    void add(Word word);
    void add(Word::Kind kind, const std::string& text, const QString& detail);
    void addConstants(const Model& model);
    void addSymbols(const Type& type);
    void addFunctions(const Model& model);

    std::vector<Word> words_;
    QHash<std::pair<QString, bool>, std::size_t> places_;
    const SystemFinder* systems_ = nullptr;
};

using SharedVocabulary = std::shared_ptr<const Vocabulary>;

} // namespace nos::ui
