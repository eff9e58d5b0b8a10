#include "widgets/edits/type_edits.h"

#include "core/base/text.h"
#include "widgets/common/text.h"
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

void dropRepeats(std::vector<StateLiteral>& states) {
    std::set<StateLiteral> seen;
    std::erase_if(states, [&](const StateLiteral& state) { return !seen.insert(state).second; });
}

void addVariable(Document& document, std::size_t index) {
    const std::string name = freePartName(document, document.model().types[index], TypePart::Variable, {"x", "y", "z"});
    rewriteStates(document, index, [](StateLiteral& state) { state.emplace_back(0.0); });
    document.modify<Type>(index, {}, [&](Type& type) {
        type.variables.push_back({name, Range{0, 1}});
        if (!type.next.empty() || type.table.empty())
            setNextFormula(type, name, name);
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
    std::size_t namesakes = 0;
    for (std::size_t other = 0; other < partCount(before, part); ++other)
        namesakes += other != item && partName(before, part, other) == name ? 1 : 0;
    const auto offset = static_cast<std::ptrdiff_t>(item);

    const Transaction transaction(document, TypeEditText::tr("Remove %1").arg(toQt(name)));
    if (part == TypePart::Variable)
        rewriteStates(document, type, [&](StateLiteral& state) { state.erase(state.begin() + offset); });
    if (namesakes == 0)
        rewritePort(document, type, part == TypePart::Input ? PortSide::Input : PortSide::Output, name, {});
    document.modify<Type>(type, {}, [&](Type& edited) {
        withPartList(edited, part, [&](auto& list) { list.erase(list.begin() + offset); });
        if (part == TypePart::Output || namesakes > 0)
            return;
        setNextFormula(edited, name, {});
        for (TableRow& row : edited.table)
            std::erase_if(row.when, [&](const TableCell& cell) { return cell.column == name; });
        if (auto* states = std::get_if<std::vector<StateLiteral>>(&edited.initial))
            dropRepeats(*states);
    });
}

void swapParts(Document& document, std::size_t type, TypePart part, std::size_t a, std::size_t b) {
    const Transaction transaction(
        document, TypeEditText::tr("Move %1").arg(toQt(partName(document.model().types[type], part, a))));
    if (part == TypePart::Variable)
        rewriteStates(document, type, [&](StateLiteral& state) { std::swap(state[a], state[b]); });
    document.modify<Type>(
        type, {}, [&](Type& edited) { withPartList(edited, part, [&](auto& list) { std::swap(list[a], list[b]); }); });
}

void setPartValues(Document& document, std::size_t type, TypePart part, std::size_t item, DomainValues values) {
    const Type& before = document.model().types[type];
    const Variable slot = (part == TypePart::Input ? before.inputs : before.variables).at(item);
    const auto* oldList = std::get_if<std::vector<Value>>(&slot.values);
    const auto* newList = std::get_if<std::vector<Value>>(&values);

    const Transaction transaction(document, TypeEditText::tr("Set values"));
    if (oldList && newList)
        for (const SymbolRename& rename : renamedSymbols(*oldList, *newList))
            renameSymbol(document, type, slot.name, rename);
    // A new variable starts as numbers, and every written state has been given the first of them.
    if (part == TypePart::Variable && !oldList && newList && std::ranges::none_of(*newList, isNumber)) {
        rewriteStates(document, type, [&](StateLiteral& state) {
            if (state[item] == firstValue(slot.values))
                state[item] = firstValue(values);
        });
    }
    document.modify<Type>(type, {}, [&](Type& edited) {
        auto* states = std::get_if<std::vector<StateLiteral>>(&edited.initial);
        if (part == TypePart::Variable && states && states->size() == 1 && item < states->front().size() &&
            !holds(values, states->front()[item]))
            states->front()[item] = firstValue(values);
        (part == TypePart::Input ? edited.inputs : edited.variables).at(item).values = std::move(values);
    });
}

void setNextFormula(Type& type, const std::string& variable, const std::string& formula) {
    const auto placeOf = [&](const std::string& name) {
        return std::ranges::find(type.variables, name, &Variable::name);
    };
    if (trimmed(formula).empty()) {
        std::erase_if(type.next, [&](const NamedFormula& next) { return next.name == variable; });
    } else if (const auto found = std::ranges::find(type.next, variable, &NamedFormula::name);
               found != type.next.end()) {
        found->formula = formula;
    } else {
        const auto isLater = [&](const NamedFormula& next) { return placeOf(next.name) > placeOf(variable); };
        type.next.insert(std::ranges::find_if(type.next, isLater), {variable, formula});
    }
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
    const std::string name = type.name = document.freeName(Section::Type, type.name);
    const Transaction transaction(document, text);
    document.append<Type>({std::move(type)}, {});
    document.modify<System>(systems, {}, [&](System& system) { system.type = name; });
}

Type blankType() {
    return {.name = "Type",
            .variables = {{"x", Range{0, 1}}},
            .initial = std::vector<StateLiteral>{{0.0}},
            .next = {{"x", "x"}}};
}

} // namespace nos::ui
