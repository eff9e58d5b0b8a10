#include "widgets/edits/renaming.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "core/rewriting/goal_text.h"
#include "widgets/common/text.h"
#include "widgets/document/edits.h"
#include "widgets/edits/references.h"

#include <QCoreApplication>

#include <algorithm>

namespace nos::ui {

namespace {

struct RenamingText {
    Q_DECLARE_TR_FUNCTIONS(Renaming)
};

template <class Named>
std::ptrdiff_t countNamed(const std::vector<Named>& list, std::string_view name) {
    return std::ranges::count(list, name, &Named::name);
}

QString spellingObstacle(const std::string& name) {
    if (!isIdentifier(name))
        return RenamingText::tr("A name has letters, digits and _, and does not start with a digit.");
    if (name == "true" || name == "false")
        return RenamingText::tr("%1 is a reserved word.").arg(toQt(name));
    return {};
}

QString globalObstacle(const Document& document, Section section, const std::string& name) {
    if (document.isNameTaken(section, name))
        return RenamingText::tr("There is already a constant or lookup %1.").arg(toQt(name));
    if (section == Section::Lookup && std::ranges::count(builtinFunctionNames(), name) > 0)
        return RenamingText::tr("%1 is a built-in function.").arg(toQt(name));
    for (const Type& type : document.model().types)
        if (section == Section::Constant && (hasPart(type, name) || hasSymbol(type, name)))
            return RenamingText::tr("%1 already means something in the type %2.").arg(toQt(name), toQt(type.name));
    return spellingObstacle(name);
}

void refuseName(const QString& obstacle, const std::string& name) {
    if (!obstacle.isEmpty())
        throw TextError(toStd(obstacle), {0, name.size()});
}

template <class Obstacle>
std::string numberedName(const std::string& stem, const Obstacle& obstacle) {
    std::string name = stem;
    for (int number = 2; !obstacle(name).isEmpty(); ++number)
        name = stem + std::to_string(number);
    return name;
}

/// Whether some name in the formulas of one type, or of all, is such a one.
bool isAnyUse(Document& document, std::optional<std::size_t> type, const std::function<bool(const NameUse&)>& isSuch) {
    bool isFound = false;
    rewriteNames(document, type, [&](const NameUse& use) {
        isFound = isFound || isSuch(use);
        return std::nullopt;
    });
    return isFound;
}

QString piObstacle(Document& document, std::optional<std::size_t> type, const std::string& name) {
    const auto isBuiltIn = [&](const NameUse& use) {
        return use.name == name && use.isInFormula && !use.part(document) && !hasSymbol(use.home.type, name);
    };
    return name == "pi" && isAnyUse(document, type, isBuiltIn)
               ? RenamingText::tr("This would hide the number pi, which a formula uses.")
               : QString();
}

bool hidesOutput(const Document& document, const Type& type, const std::string& name) {
    return document.find(Section::Constant, name) || hasSymbol(type, name);
}

/// Only a goal can get at a hidden output, through its system.
QString outputObstacle(Document& document, std::size_t type, const std::string& old, const std::string& name) {
    const auto isOutput = [&](const NameUse& use) {
        return use.home.kind == TextHome::Kind::InitialCondition && use.name == old &&
               use.part(document) == TypePart::Output;
    };
    return hidesOutput(document, document.model().types[type], name) && isAnyUse(document, type, isOutput)
               ? RenamingText::tr("Initial states use this output, and there %1 means a constant or a symbol.")
                     .arg(toQt(name))
               : QString();
}

void renameUses(Document& document, std::size_t index, TypePart part, const std::string& from, const std::string& to) {
    const Type& type = document.model().types[index];
    const bool isHidden = part == TypePart::Output && hidesOutput(document, type, to);
    if ((part == TypePart::Definition || part == TypePart::Parameter) && partAfterDot(type, from) == part)
        renameMember(document, index, from, to);
    rewriteNames(document, index, [&](const NameUse& use) -> std::optional<std::string> {
        if (use.name == from && use.part(document) == part)
            return isHidden ? portSource({std::string(use.home.system), to}) : to;
        // The new name would hide this symbol.
        if (part != TypePart::Output && use.name == to && use.isInFormula && !use.isCall &&
            hasSymbol(use.home.type, to))
            return "'" + to + "'";
        return std::nullopt;
    });
}

void renameColumn(Document& document, std::size_t index, const std::string& from, const std::string& to) {
    document.modify<Type>(index, {}, [&](Type& type) {
        for (auto* laws : {&type.next, &type.rate})
            for (NamedFormula& law : *laws)
                if (law.name == from)
                    law.name = to;
        for (TableRow& row : type.table)
            for (TableCell& cell : row.when)
                if (cell.column == from)
                    cell.column = to;
    });
}

} // namespace

QString partObstacle(const Document& document, const Type& type, TypePart part, const std::string& name) {
    if (hasPart(type, TypePart::Variable, name))
        return RenamingText::tr("There is already a variable %1.").arg(toQt(name));
    if (part != TypePart::Output && hasPart(type, TypePart::Input, name))
        return RenamingText::tr("There is already an input %1.").arg(toQt(name));
    if (part != TypePart::Input && hasPart(type, TypePart::Output, name))
        return RenamingText::tr("There is already an output %1.").arg(toQt(name));
    if (hasPart(type, TypePart::Parameter, name))
        return RenamingText::tr("There is already a parameter %1.").arg(toQt(name));
    if (hasPart(type, TypePart::Definition, name))
        return RenamingText::tr("There is already a definition %1.").arg(toQt(name));
    if (part != TypePart::Output && document.find(Section::Constant, name))
        return RenamingText::tr("This would hide the constant %1.").arg(toQt(name));
    if (part == TypePart::Parameter && hasSymbol(type, name))
        return RenamingText::tr("There is already a symbol %1.").arg(toQt(name));
    return spellingObstacle(name);
}

std::string freePartName(const Document& document, const Type& type, TypePart part,
                         const std::vector<std::string>& wanted) {
    const auto obstacle = [&](const std::string& name) {
        return hasSymbol(type, name) ? toQt(name) : partObstacle(document, type, part, name);
    };
    const auto free = std::ranges::find_if(wanted, [&](const std::string& name) { return obstacle(name).isEmpty(); });
    return free != wanted.end() ? *free : numberedName(wanted.back(), obstacle);
}

std::string freeGlobalName(const Document& document, Section section, const std::string& wanted) {
    return numberedName(wanted, [&](const std::string& name) { return globalObstacle(document, section, name); });
}

void renameOrRefuse(Document& document, Section section, std::size_t index, const std::string& name) {
    refuseName(renameObstacle(document, section, index, name), name);
    renameEntry(document, section, index, name);
}

void renamePart(Document& document, std::size_t type, TypePart part, std::size_t item, const std::string& name) {
    const Type& before = document.model().types[type];
    const std::string old = partName(before, part, item);
    if (name == old)
        return;
    refuseName(partObstacle(document, before, part, name), name);
    refuseName(piObstacle(document, type, name), name);
    if (part == TypePart::Output)
        refuseName(outputObstacle(document, type, old, name), name);
    // Where two have had the same name, what refers to it stays with the other.
    const bool isOnly = countParts(before, part, old) == 1;
    const bool isSlot = part == TypePart::Variable || part == TypePart::Input;
    const bool isOnlySlot = isSlot && countNamed(before.variables, old) + countNamed(before.inputs, old) == 1;
    const bool isPort = isSlot || part == TypePart::Output;
    const bool isOnlyPort = part == TypePart::Input
                                ? isOnly
                                : isPort && countNamed(before.variables, old) + countNamed(before.outputs, old) == 1;

    const Transaction transaction(document, RenamingText::tr("Rename %1").arg(toQt(old)));
    if (isSlot ? isOnlySlot : isOnly)
        renameUses(document, type, part, old, name);
    if (isOnlySlot)
        renameColumn(document, type, old, name);
    if (isOnlyPort)
        rewritePort(document, type, part == TypePart::Input ? PortSide::Input : PortSide::Output, old, name);
    if (isOnly)
        rewriteOwnValues(document, type, part, old, name);
    document.modify<Type>(
        type, {}, [&](Type& edited) { withPartList(edited, part, [&](auto& list) { list[item].name = name; }); });
}

void renameConstant(Document& document, std::size_t index, const std::string& name) {
    const std::string old = document.model().constants[index].name;
    if (name == old)
        return;
    refuseName(globalObstacle(document, Section::Constant, name), name);
    refuseName(piObstacle(document, {}, name), name);
    const Transaction transaction(document, RenamingText::tr("Rename %1").arg(toQt(old)));
    if (countNamed(document.model().constants, old) == 1) {
        rewriteNames(document, {}, [&](const NameUse& use) {
            // In a formula a constant hides a symbol. In a pattern it is the other way round.
            const bool isConstant = use.name == old && !use.isCall && !use.part(document) &&
                                    (use.isInFormula || !hasSymbol(use.home.type, old));
            return isConstant ? std::optional(name) : std::nullopt;
        });
    }
    document.modify<Constant>(index, {}, [&](Constant& constant) { constant.name = name; });
}

void renameLookup(Document& document, std::size_t index, const std::string& name) {
    const std::string old = document.model().lookups[index].name;
    if (name == old)
        return;
    refuseName(globalObstacle(document, Section::Lookup, name), name);
    const Transaction transaction(document, RenamingText::tr("Rename %1").arg(toQt(old)));
    if (countNamed(document.model().lookups, old) == 1)
        rewriteNames(document, {}, [&](const NameUse& use) {
            return use.isCall && use.name == old ? std::optional(name) : std::nullopt;
        });
    document.modify<Lookup>(index, {}, [&](Lookup& lookup) { lookup.name = name; });
}

void renameLookupColumn(Document& document, std::size_t index, std::size_t column, const std::string& name) {
    const std::vector<std::string>& columns = document.model().lookups[index].columns;
    if (name == columns.at(column))
        return;
    refuseName(std::ranges::count(columns, name) > 0 ? RenamingText::tr("There is already a column %1.").arg(toQt(name))
                                                     : spellingObstacle(name),
               name);
    document.modify<Lookup>(index, RenamingText::tr("Rename column"),
                            [&](Lookup& lookup) { lookup.columns[column] = name; });
}

} // namespace nos::ui
