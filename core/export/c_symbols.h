#pragma once

#include "core/export/job.h"
#include "core/export/text.h"

#include <map>

namespace nos::exporting {

/// The named constants that stand for symbols in exported C. Fields of a controller whose constants begin alike, such
/// as an input and an output of one name, share one numbering, so a constant is right for each of them.
class CSymbols {
public:
    /// The number for each value of a field.
    using Codes = std::vector<std::uint32_t>;

    /// No constant will take the name of this macro.
    void reserve(const std::string& macro) { names_.claim(macro); }
    /// What the names of a field's constants begin with.
    static std::string stemOf(const std::string& prefix, const ExportedField& field);
    /// Clashing names are numbered in the order of these calls, which is therefore part of the exported interface.
    void add(const std::string& prefix, const ExportedField& field);

    Codes codesOf(const std::string& prefix, const ExportedField& field) const;
    /// The enums of one controller. Call it once, after all fields of all controllers were added.
    std::string declare(const std::string& prefix);

private:
    struct Constant {
        Value value;
        std::vector<std::string> plainNames; ///< as earlier releases had them: no signs, and nine decimals
    };
    struct Group {
        std::string stem;
        std::vector<std::string> ports;
        std::vector<Constant> constants; ///< by code
        std::map<Value, std::uint32_t> codes;
    };

    std::string nameOf(const Group& group, const Constant& constant);
    std::string declare(const Group& group);

    NameSpace names_;
    std::map<std::string, std::vector<Group>> groups_; ///< by prefix
};

} // namespace nos::exporting
