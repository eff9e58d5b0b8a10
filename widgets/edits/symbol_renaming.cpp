#include "widgets/edits/symbol_renaming.h"

#include "core/rewriting/goal_text.h"
#include "widgets/document/edits.h"
#include "widgets/edits/own_values.h"
#include "widgets/edits/references.h"
#include "widgets/fields/domain_values.h"

#include <algorithm>
#include <set>

namespace nos::ui {

namespace {

/// Something whose value may be the symbol.
struct Holder {
    enum class Kind : std::uint8_t { Slot, Output, Definition, Parameter, Conditions, Lookup, Constant };
    Kind kind = Kind::Slot;
    std::size_t index = 0; ///< of the lookup or the constant, or else of the type
    std::string name;      ///< of a part of the type

    bool isPartOfType() const { return kind != Kind::Lookup && kind != Kind::Constant; }
    bool operator<(const Holder& other) const {
        return std::tie(kind, index, name) < std::tie(other.kind, other.index, other.name);
    }
};

bool lookupHas(const Lookup& lookup, const Value& value) {
    return std::ranges::any_of(lookup.rows, [&](const auto& row) { return std::ranges::count(row, value) > 0; });
}

/// The parameters that have the value as their default, or in some system.
std::set<Holder> parametersWith(const Document& document, const Value& value) {
    std::set<Holder> found;
    const auto look = [&](const std::vector<NamedValue>& parameters, const std::string& typeName) {
        for (const NamedValue& parameter : parameters)
            if (const auto type = parameter.value == value ? document.find(Section::Type, typeName) : std::nullopt)
                found.insert({Holder::Kind::Parameter, *type, parameter.name});
    };
    for (const Type& type : document.model().types)
        look(type.parameters, type.name);
    for (const System& system : document.model().systems)
        look(system.parameters, system.type);
    return found;
}

/// Finds the holders that must spell the symbol alike. Two are tied if a connection joins them, or if a formula may
/// pass the value of one to the other or compare the two.
class SymbolFamily {
public:
    SymbolFamily(Document& document, std::string symbol, Holder first)
        : document_(document), model_(document.model()), symbol_(std::move(symbol)),
          parameters_(parametersWith(document, symbol_)), members_{std::move(first)} {
        for (const Lookup& lookup : model_.lookups)
            lookupHasSymbol_.push_back(lookupHas(lookup, symbol_));
        rewriteNames(document, {}, [this](const NameUse& use) {
            tieName(use);
            return std::nullopt;
        });
        for (const Connection& connection : model_.connections)
            tieEnds(connection);
        for (const Controller& controller : model_.controllers) {
            for (const auto& [left, right] : portsComparedIn(controller.spec)) {
                tieEnds({left, right});
                tieEnds({right, left});
            }
        }
        while (followTies() || takeInWholeTypes()) {
        }
    }

    const std::set<Holder>& members() const { return members_; }

    /// Whether the name is the symbol, in a formula, as a value of some member.
    bool isSpelledBy(const NameUse& use) const {
        if (use.isCall || !isSymbol(use, use.name) || (use.name != symbol_ && use.name != "'" + symbol_ + "'"))
            return false;
        return has(holderMeantBy(use, use.comparedWith).value_or(resultOf(use.home)));
    }

private:
    static Holder resultOf(const TextHome& home) {
        const Holder::Kind kind = home.kind == TextHome::Kind::NextFormula     ? Holder::Kind::Slot
                                  : home.kind == TextHome::Kind::OutputFormula ? Holder::Kind::Output
                                  : home.kind == TextHome::Kind::Definition    ? Holder::Kind::Definition
                                                                               : Holder::Kind::Conditions;
        return {kind, home.typeIndex, std::string(home.part)};
    }

    bool has(const Holder& holder) const {
        return members_.contains(holder) || (holder.isPartOfType() && wholeTypes_.contains(holder.index));
    }

    bool hasSlot(std::size_t type, const std::string& name) const { return has({Holder::Kind::Slot, type, name}); }

    /// None for a symbol.
    std::optional<Holder> holderMeantBy(const NameUse& use, std::string_view word) const {
        if (const auto part = use.partMeantBy(word, document_)) {
            const Holder::Kind kind = part == TypePart::Output       ? Holder::Kind::Output
                                      : part == TypePart::Definition ? Holder::Kind::Definition
                                      : part == TypePart::Parameter  ? Holder::Kind::Parameter
                                                                     : Holder::Kind::Slot;
            return Holder{kind, use.home.typeIndex, std::string(word.substr(word.starts_with('.') ? 1 : 0))};
        }
        const auto constant = document_.find(Section::Constant, std::string(word));
        return constant ? std::optional(Holder{Holder::Kind::Constant, *constant}) : std::nullopt;
    }

    bool isSymbol(const NameUse& use, std::string_view word) const {
        return use.isInFormula && !word.empty() && !holderMeantBy(use, word);
    }

    std::optional<Holder> slotHolder(std::size_t type, const Variable* slot) const {
        if (!slot || !holds(slot->values, symbol_))
            return std::nullopt;
        return Holder{Holder::Kind::Slot, type, slot->name};
    }

    bool mayBeSymbol(const Holder& holder) const {
        if (holder.kind == Holder::Kind::Slot)
            return holds(slotNamed(model_.types[holder.index], holder.name)->values, symbol_);
        if (holder.kind == Holder::Kind::Constant)
            return model_.constants[holder.index].value == Value(symbol_);
        return holder.kind != Holder::Kind::Parameter || parameters_.contains(holder);
    }

    std::optional<Holder> holderNamedBy(const NameUse& use) const {
        if (!use.isCall) {
            const std::optional<Holder> holder = holderMeantBy(use, use.name);
            return holder && mayBeSymbol(*holder) ? holder : std::nullopt;
        }
        const auto index = document_.find(Section::Lookup, std::string(use.name));
        return index && lookupHasSymbol_[*index] ? std::optional(Holder{Holder::Kind::Lookup, *index}) : std::nullopt;
    }

    void tieName(const NameUse& use) {
        const std::optional<Holder> named = holderNamedBy(use);
        if (!named || isSymbol(use, use.comparedWith))
            return;
        if (use.isInFormula) {
            ties_.emplace(*named, resultOf(use.home));
            return;
        }
        // A constant or a parameter as an atom of a pattern.
        for (const Variable& variable : use.home.type.variables)
            if (const auto holder = slotHolder(use.home.typeIndex, &variable))
                ties_.emplace(*named, *holder);
    }

    void tieEnds(const Connection& connection) {
        const auto target = typeOfSystem(document_, connection.to.system);
        const auto input =
            target ? slotHolder(*target, slotNamed(model_.types[*target], connection.to.name)) : std::nullopt;
        const auto source = input ? typeOfSystem(document_, connection.from.system) : std::nullopt;
        if (!source)
            return;
        const Type& type = model_.types[*source];
        if (std::ranges::count(type.outputs, connection.from.name, &NamedFormula::name) > 0)
            ties_.emplace(*input, Holder{Holder::Kind::Output, *source, connection.from.name});
        else if (const auto variable = slotHolder(*source, slotNamed(type, connection.from.name)))
            ties_.emplace(*input, *variable);
    }

    bool followTies() {
        const std::size_t before = members_.size();
        for (const auto& [a, b] : ties_)
            if (has(a) || has(b))
                members_.insert({a, b});
        return members_.size() > before;
    }

    /// Once no list of a type keeps the old name, none of its formulas may.
    bool takeInWholeTypes() {
        const std::size_t before = wholeTypes_.size();
        for (std::size_t index = 0; index < model_.types.size(); ++index) {
            const Type& type = model_.types[index];
            const auto keepsIt = [&](const Variable& slot) {
                return holds(slot.values, symbol_) && !hasSlot(index, slot.name);
            };
            if (hasSymbol(type, symbol_) && std::ranges::none_of(type.variables, keepsIt) &&
                std::ranges::none_of(type.inputs, keepsIt))
                wholeTypes_.insert(index);
        }
        std::ranges::copy_if(parameters_, std::inserter(members_, members_.end()),
                             [&](const Holder& parameter) { return has(parameter); });
        return wholeTypes_.size() > before;
    }

    const Document& document_;
    const Model& model_;
    std::string symbol_;
    std::set<Holder> parameters_; ///< those that may be the symbol
    std::vector<bool> lookupHasSymbol_;
    std::set<std::pair<Holder, Holder>> ties_;
    std::set<Holder> members_;
    std::set<std::size_t> wholeTypes_;
};

bool holderHas(const Model& model, const Holder& holder, const Value& value) {
    if (holder.kind == Holder::Kind::Lookup)
        return lookupHas(model.lookups[holder.index], value);
    const Variable* slot =
        holder.kind == Holder::Kind::Slot ? slotNamed(model.types[holder.index], holder.name) : nullptr;
    return slot && holds(slot->values, value);
}

void renameInOwnValues(Document& document, const Holder& holder, const Value& from, const Value& to) {
    const auto list = holder.kind == Holder::Kind::Slot ? &System::fixed : &System::parameters;
    modifyWhere<System>(
        document,
        [&](const System& system) {
            return std::ranges::count(system.*list, NamedValue{holder.name, from}) > 0 &&
                   document.find(Section::Type, system.type) == holder.index;
        },
        [&](System& system) { setNamedValue(system.*list, holder.name, to); });
}

void renameInSlot(Document& document, const Holder& holder, const Value& from, const Value& to) {
    const std::vector<Variable>& variables = document.model().types[holder.index].variables;
    const auto place =
        static_cast<std::size_t>(std::ranges::find(variables, holder.name, &Variable::name) - variables.begin());
    if (place < variables.size()) {
        rewriteAllStates(document, holder.index, [&](auto& state) {
            if (state[place] == from)
                state[place] = to;
        });
    }
    document.modify<Type>(holder.index, {}, [&](Type& type) {
        for (auto* list : {&type.variables, &type.inputs})
            for (Variable& slot : *list)
                if (auto* values = slot.name == holder.name ? std::get_if<std::vector<Value>>(&slot.values) : nullptr)
                    std::ranges::replace(*values, from, to);
        for (TableRow& row : type.table)
            for (TableCell& cell : row.when)
                if (cell.column == holder.name)
                    std::ranges::replace(cell.values, from, to);
    });
}

void renameInHolder(Document& document, const Holder& holder, const Value& from, const Value& to) {
    if (holder.kind == Holder::Kind::Slot) {
        renameInSlot(document, holder, from, to);
        renameInOwnValues(document, holder, from, to);
    } else if (holder.kind == Holder::Kind::Parameter) {
        document.modify<Type>(holder.index, {}, [&](Type& type) {
            std::ranges::replace(type.parameters, NamedValue{holder.name, from}, NamedValue{holder.name, to});
        });
        renameInOwnValues(document, holder, from, to);
    } else if (holder.kind == Holder::Kind::Constant) {
        document.modify<Constant>(holder.index, {}, [&](Constant& constant) { constant.value = to; });
    } else if (holder.kind == Holder::Kind::Lookup) {
        document.modify<Lookup>(holder.index, {}, [&](Lookup& lookup) {
            for (std::vector<Value>& row : lookup.rows)
                std::ranges::replace(row, from, to);
        });
    }
}

} // namespace

std::vector<SymbolRename> renamedSymbols(std::span<const Value> before, std::span<const Value> after) {
    std::vector<SymbolRename> renames;
    if (before.size() != after.size())
        return renames;
    const std::set<Value> old(before.begin(), before.end());
    const std::set<Value> present(after.begin(), after.end());
    for (std::size_t at = 0; at < before.size(); ++at)
        if (!isNumber(before[at]) && !isNumber(after[at]) && !present.contains(before[at]) && !old.contains(after[at]))
            renames.push_back({toText(before[at]), toText(after[at])});
    return renames;
}

void renameSymbol(Document& document, std::size_t type, const std::string& slot, const SymbolRename& rename) {
    const SymbolFamily family(document, rename.from, {Holder::Kind::Slot, type, slot});
    const std::set<Holder> taken = parametersWith(document, rename.to);
    const auto hasNewName = [&](const Holder& holder) {
        return taken.contains(holder) || holderHas(document.model(), holder, rename.to);
    };
    const bool canBeSpelled = rename.to.find('\'') == std::string::npos;
    if (!canBeSpelled || std::ranges::any_of(family.members(), hasNewName))
        return;

    rewriteNames(document, {}, [&](const NameUse& use) -> std::optional<std::string> {
        if (!family.isSpelledBy(use))
            return std::nullopt;
        const bool isHidden = hasPart(use.home.type, rename.to) || document.find(Section::Constant, rename.to);
        return isHidden || use.name != rename.from ? "'" + rename.to + "'" : toSource(Value(rename.to));
    });
    for (const Holder& holder : family.members())
        renameInHolder(document, holder, rename.from, rename.to);
}

} // namespace nos::ui
