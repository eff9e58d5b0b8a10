#include "core/rewriting/narrowing.h"

#include "core/language/domain.h"

#include <algorithm>

namespace nos {
namespace {

Type& soleTypeOf(Model& model, System& system) {
    const auto typeNamed = [&](const std::string& name) { return std::ranges::find(model.types, name, &Type::name); };
    if (std::ranges::count(model.systems, system.type, &System::type) == 1)
        return *typeNamed(system.type);
    Type copy = *typeNamed(system.type);
    for (int number = 2; typeNamed(copy.name) != model.types.end(); ++number)
        copy.name = system.type + std::to_string(number);
    system.type = copy.name;
    return model.types.emplace_back(std::move(copy));
}

} // namespace

void narrowInput(Model& model, std::size_t system, const Variable& narrowed) {
    Type& type = soleTypeOf(model, model.systems.at(system));
    *std::ranges::find(type.inputs, narrowed.name, &Variable::name) = narrowed;
    if (std::holds_alternative<RealRange>(narrowed.values))
        return; // a type with a real input has no rows
    const auto* range = std::get_if<Range>(&narrowed.values);
    const Domain kept = range != nullptr ? Domain(*range) : Domain(std::get<std::vector<Value>>(narrowed.values));
    for (TableRow& row : type.table) {
        for (TableCell& cell : row.when) {
            if (cell.column == narrowed.name)
                std::erase_if(cell.values, [&](const Value& value) { return !kept.find(value); });
        }
    }
    std::erase_if(type.table, [](const TableRow& row) {
        return std::ranges::any_of(row.when, [](const TableCell& cell) { return cell.values.empty(); });
    });
}

} // namespace nos
