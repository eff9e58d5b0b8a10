#include "widgets/edits/type_edits.h"

#include "core/base/text.h"
#include "core/goals/conditions.h"
#include "core/goals/stretches.h"
#include "core/rewriting/goal_text.h"
#include "widgets/common/text.h"
#include "widgets/document/edits.h"
#include "widgets/edits/law_edits.h"
#include "widgets/edits/own_values.h"
#include "widgets/edits/real_values.h"
#include "widgets/edits/references.h"
#include "widgets/edits/symbol_renaming.h"

#include <QCoreApplication>

#include <algorithm>
#include <set>
#include <utility>

namespace nos::ui {

namespace {

struct TypeEditText {
    Q_DECLARE_TR_FUNCTIONS(TypeEdits)
};

template <class State>
void dropRepeats(std::vector<State>& states) {
    std::set<State> seen;
    std::erase_if(states, [&](const State& state) { return !seen.insert(state).second; });
}

/// [4..7] is only for a plant with one variable.
void spellOutIntervals(Document& document, std::size_t type) {
    const std::vector<Variable>& variables = document.model().types[type].variables;
    const auto spellOut = [&](std::string& text) {
        const std::string written = text;
        for (const std::string_view atom : goals::atomsOf(written)) {
            if (const auto ends = goals::readEnds(atom))
                text = withReplaced(text, atom,
                                    goals::atomInside({{Port{{}, variables[0].name}, std::string(ends->first),
                                                        std::string(ends->second)}}));
        }
    };
    modifyWhere<Controller>(
        document,
        [&](const Controller& controller) {
            return variables.size() == 1 && plantTypeOf(document, controller) == type;
        },
        [&](Controller& controller) { forEachPatternIn(controller.spec, spellOut); });
}

void addVariable(Document& document, std::size_t index) {
    spellOutIntervals(document, index);
    const std::string name = freePartName(document, document.model().types[index], TypePart::Variable, {"x", "y", "z"});
    rewriteStates(document, index, [](StateLiteral& state) { state.emplace_back(0.0); });
    rewriteNextStates(document, index, [](NextState& state) { state.emplace_back(); });
    document.modify<Type>(index, {}, [&](Type& type) {
        // Where all variables follow a differential equation, so will the next.
        const bool flows = !type.rate.empty() && type.next.empty();
        type.variables.push_back({name, flows ? DomainValues(madeReal(Range{0, 1}, TypePart::Variable)) : Range{0, 1}});
        setLaw(type, name, flows ? LawKind::Rate : LawKind::Next, flows ? "0" : name);
    });
}

} // namespace

void addPart(Document& document, std::size_t type, TypePart part) {
    const Type& before = document.model().types[type];
    if (part == TypePart::Variable) {
        const Transaction transaction(document, TypeEditText::tr("Add variable"));
        addVariable(document, type);
    } else if (part == TypePart::Input) {
        const Variable input{freePartName(document, before, part, {"u", "v", "w"}), Range{0, 1}};
        document.modify<Type>(type, TypeEditText::tr("Add input"),
                              [&](Type& edited) { edited.inputs.push_back(input); });
    } else if (part == TypePart::Parameter) {
        const NamedValue parameter{freePartName(document, before, part, {"p"}), 1.0};
        document.modify<Type>(type, TypeEditText::tr("Add parameter"),
                              [&](Type& edited) { edited.parameters.push_back(parameter); });
    } else if (part == TypePart::Definition) {
        const NamedFormula definition{freePartName(document, before, part, {"d"}), "0"};
        document.modify<Type>(type, TypeEditText::tr("Add definition"),
                              [&](Type& edited) { edited.definitions.push_back(definition); });
    } else {
        const NamedFormula output{freePartName(document, before, part, {"out"}),
                                  before.variables.empty() ? "0" : before.variables[0].name};
        document.modify<Type>(type, TypeEditText::tr("Add output"),
                              [&](Type& edited) { edited.outputs.push_back(output); });
    }
}

void removePart(Document& document, std::size_t type, TypePart part, std::size_t item) {
    const Type& before = document.model().types[type];
    const std::string name = partName(before, part, item);
    const bool isOnly = countParts(before, part, name) == 1;
    const bool isSlot = part == TypePart::Variable || part == TypePart::Input;
    const auto offset = static_cast<std::ptrdiff_t>(item);

    const Transaction transaction(document, TypeEditText::tr("Remove %1").arg(toQt(name)));
    if (part == TypePart::Variable)
        rewriteAllStates(document, type, [&](auto& state) { state.erase(state.begin() + offset); });
    if (isOnly)
        rewriteOwnValues(document, type, part, name, {});
    if (isOnly && (isSlot || part == TypePart::Output))
        rewritePort(document, type, part == TypePart::Input ? PortSide::Input : PortSide::Output, name, {});
    document.modify<Type>(type, {}, [&](Type& edited) {
        withPartList(edited, part, [&](auto& list) { list.erase(list.begin() + offset); });
        if (!isSlot || !isOnly)
            return;
        for (const LawKind kind : {LawKind::Next, LawKind::Rate})
            setLaw(edited, name, kind, {});
        for (TableRow& row : edited.table) {
            std::erase_if(row.when, [&](const TableCell& cell) { return cell.column == name; });
            dropRepeats(row.next);
        }
        if (auto* states = std::get_if<std::vector<StateLiteral>>(&edited.initial))
            dropRepeats(*states);
    });
}

void swapParts(Document& document, std::size_t type, TypePart part, std::size_t a, std::size_t b) {
    const Transaction transaction(
        document, TypeEditText::tr("Move %1").arg(toQt(partName(document.model().types[type], part, a))));
    if (part == TypePart::Variable)
        rewriteAllStates(document, type, [&](auto& state) { std::swap(state[a], state[b]); });
    document.modify<Type>(
        type, {}, [&](Type& edited) { withPartList(edited, part, [&](auto& list) { std::swap(list[a], list[b]); }); });
}

void setPartValues(Document& document, std::size_t type, TypePart part, std::size_t item, DomainValues values) {
    const Type& before = document.model().types[type];
    const Variable slot = (part == TypePart::Input ? before.inputs : before.variables).at(item);
    const auto* oldList = std::get_if<std::vector<Value>>(&slot.values);
    const auto* newList = std::get_if<std::vector<Value>>(&values);
    const Value oldFirst = firstValue(workedOut(slot.values, document.model(), before));
    const DomainValues known = workedOut(values, document.model(), before);

    const Transaction transaction(document, TypeEditText::tr("Set values"));
    if (oldList && newList)
        for (const SymbolRename& rename : renamedSymbols(*oldList, *newList))
            renameSymbol(document, type, slot.name, rename);
    // A new variable starts as numbers, and every written state has been given the first of them.
    if (part == TypePart::Variable && !oldList && newList && std::ranges::none_of(*newList, isNumber)) {
        rewriteAllStates(document, type, [&](auto& state) {
            if (state[item] == oldFirst)
                state[item] = firstValue(values);
        });
    }
    document.modify<Type>(type, {}, [&](Type& edited) {
        auto* states = std::get_if<std::vector<StateLiteral>>(&edited.initial);
        if (part == TypePart::Variable && states && states->size() == 1 && item < states->front().size() &&
            isWorkedOut(known) && !holds(known, states->front()[item]))
            states->front()[item] = firstValue(known);
        (part == TypePart::Input ? edited.inputs : edited.variables).at(item).values = std::move(values);
    });
}

void setMetricKind(Metric& metric, Metric::Kind kind) {
    if (std::exchange(metric.kind, kind) == kind || !metric.distances.empty())
        return;
    if (kind == Metric::Kind::Table)
        metric.otherwise = metric.otherwise.value_or(1);
    else if (metric.otherwise == 1)
        metric.otherwise.reset();
}

void giveOwnType(Document& document, const Indices& systems, Type type, const QString& text) {
    type.name = document.freeName(Section::Type, type.name);
    const Transaction transaction(document, text);
    document.append<Type>({type}, {});
    document.modify<System>(systems, {}, [&](System& system) { setSystemType(system, type); });
}

Type blankType() {
    return {.name = "Type",
            .variables = {{"x", Range{0, 1}}},
            .initial = std::vector<StateLiteral>{{0.0}},
            .next = {{"x", "x"}}};
}

} // namespace nos::ui
