#include "core/language/scalar.h"

#include <deque>
#include <mutex>
#include <unordered_map>

namespace nos {
namespace {

constexpr std::uint64_t quietNan = 0x7FF8'0000'0000'0000;

struct SymbolTable {
    std::mutex mutex;
    std::deque<std::string> texts;
    std::unordered_map<std::string_view, std::uint64_t> numbers;
};

SymbolTable& symbolTable() {
    static SymbolTable table;
    return table;
}

} // namespace

Scalar symbolScalar(std::string_view symbol) {
    SymbolTable& table = symbolTable();
    const std::lock_guard lock(table.mutex);
    auto found = table.numbers.find(symbol);
    if (found == table.numbers.end()) {
        const std::uint64_t number = table.texts.size();
        found = table.numbers.emplace(table.texts.emplace_back(symbol), number).first;
    }
    return std::bit_cast<Scalar>(quietNan | found->second);
}

Scalar toScalar(const Value& value) {
    return isNumber(value) ? std::get<double>(value) + 0.0 : symbolScalar(std::get<std::string>(value));
}

Value toValue(Scalar scalar) {
    if (!isSymbol(scalar))
        return scalar + 0.0;
    SymbolTable& table = symbolTable();
    const std::lock_guard lock(table.mutex);
    return table.texts.at(bitsOf(scalar) & ~quietNan);
}

Value computedValue(Scalar scalar) {
    return toValue(isSymbol(scalar) ? scalar : withoutNoise(scalar));
}

} // namespace nos
