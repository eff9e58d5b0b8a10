#pragma once

#include "core/model/model.h"

#include <QHash>
#include <QString>

#include <memory>

namespace nos::ui {

struct Word {
    enum class Kind : std::uint8_t { Variable, Input, Constant, Symbol, Lookup, Function };
    Kind kind = Kind::Variable;
    QString text;   ///< as it is typed; a symbol may be in quotes
    QString detail; ///< its values, or its arguments

    bool isCalled() const { return kind == Kind::Lookup || kind == Kind::Function; }
    bool operator==(const Word&) const = default;
};

/// The names that mean something in one type's formulas and patterns.
class Vocabulary {
public:
    /// Only the formulas of next states may name inputs.
    enum class Scope : std::uint8_t { State, StateAndInputs };

    Vocabulary(const Model& model, const Type& type, Scope scope);

    /// In the order in which they hide one another.
    const std::vector<Word>& words() const { return words_; }
    /// What a name means, if it is followed by a bracket or if it is not. Null if nothing.
    const Word* find(const QString& name, bool isCalled) const;

    bool operator==(const Vocabulary& other) const { return words_ == other.words_; }

private:
    void add(Word::Kind kind, const std::string& text, const QString& detail);
    void addSymbols(const std::vector<Variable>& variables);

    std::vector<Word> words_;
    QHash<std::pair<QString, bool>, std::size_t> places_;
};

using SharedVocabulary = std::shared_ptr<const Vocabulary>;

} // namespace nos::ui
