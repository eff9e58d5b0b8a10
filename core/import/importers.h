#pragma once

#include "core/import/import.h"

/// One source file for each format. To add one, declare it here and list it in import.cpp.
namespace nos {

bool looksLikeBnet(std::string_view text);
Imported<Model> readBnet(const ImportSource& source, const ImportOptions& options, Budget& budget);

bool looksLikeSbml(std::string_view text);
Imported<Model> readSbml(const ImportSource& source, const ImportOptions& options, Budget& budget);

bool looksLikeDot(std::string_view text);
Imported<Model> readDot(const ImportSource& source, const ImportOptions& options, Budget& budget);
Imported<Automaton> readDotSpecification(const ImportSource& source, Budget& budget);

bool looksLikeTable(std::string_view text);
Imported<Model> readTable(const ImportSource& source, const ImportOptions& options, Budget& budget);
Imported<Lookup> readLookup(const ImportSource& source, Budget& budget);

} // namespace nos
