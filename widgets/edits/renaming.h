#pragma once

#include "widgets/document/document.h"
#include "widgets/edits/type_parts.h"

/// Renaming what formulas and ports refer to. Each is one undo step, after which everything means what it did.
/// A name that cannot be taken throws TextError, and nothing changes.
namespace nos::ui {

/// Why a part cannot take the name, as a sentence; empty if it can.
QString partObstacle(const Document& document, const Type& type, TypePart part, const std::string& name);
/// The first of `wanted` that a new part can take, or else the last with a number.
std::string freePartName(const Document& document, const Type& type, TypePart part,
                         const std::vector<std::string>& wanted);
/// As freePartName(), for a constant or a lookup.
std::string freeGlobalName(const Document& document, Section section, const std::string& wanted);

/// A system, controller or type.
void renameOrRefuse(Document& document, Section section, std::size_t index, const std::string& name);
void renamePart(Document& document, std::size_t type, TypePart part, std::size_t item, const std::string& name);
void renameConstant(Document& document, std::size_t index, const std::string& name);
void renameLookup(Document& document, std::size_t index, const std::string& name);
void renameLookupColumn(Document& document, std::size_t index, std::size_t column, const std::string& name);

} // namespace nos::ui
