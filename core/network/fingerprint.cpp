#include "core/language/tokens.h"
#include "core/network/network_storage.h"
#include "core/network/spec_definition.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <unordered_map>

// Result files carry the fingerprint, so what goes into it, and in what order, is part of their format.
namespace nos {
namespace {

class Hasher {
public:
    explicit Hasher(Hashing hashing) : isExact_(hashing == Hashing::Exact), hash_(isExact_ ? 2 : 1) {}

    std::uint64_t value() const { return hash_; }

    void addCount(std::uint64_t word) {
        hash_ = (hash_ ^ word) * 0x9E3779B97F4A7C15;
        hash_ ^= hash_ >> 32U;
    }
    void add(double number) { addCount(std::bit_cast<std::uint64_t>(isExact_ ? number + 0.0 : tidy(number))); }
    void add(std::string_view text) {
        addCount(text.size());
        for (const char byte : text)
            addCount(static_cast<unsigned char>(byte));
    }
    void add(const std::string& text) { add(std::string_view(text)); }
    template <typename... Alternatives>
    void add(const std::variant<Alternatives...>& either) {
        addCount(either.index());
        std::visit([this](const auto& held) { this->add(held); }, either);
    }
    template <typename Item>
    void add(const std::vector<Item>& items) {
        addCount(items.size());
        for (const Item& item : items)
            add(item);
    }
    template <typename First, typename Second, typename... Rest>
    void add(const First& first, const Second& second, const Rest&... rest) {
        add(first);
        add(second, rest...);
    }

    /// For the members of a JSON object, which a tool may put in any order.
    template <typename Item>
    void addUnordered(const std::vector<Item>& items) {
        std::uint64_t sum = items.size();
        for (const Item& item : items) {
            Hasher one(isExact_ ? Hashing::Exact : Hashing::Rounded);
            one.add(item);
            sum += one.value();
        }
        addCount(sum);
    }

    // What a model may leave out adds nothing where it does, so that earlier results still fit.
    void add(const Quantity& quantity) {
        quantity.formula ? add(NamedFormula{{}, *quantity.formula}) : add(quantity.number);
    }
    void add(const std::optional<Value>& value) { value ? add(*value) : addCount(std::variant_size_v<Value>); }
    void add(const Range& range) { add(range.from, range.to, range.step); }
    void add(const RealRange& range) {
        add(range.from, range.to, range.cells.value_or(0), toText(range.edge), range.error);
    }
    void add(const Variable& variable) { add(variable.name, variable.values); }
    void add(const TableCell& cell) { add(cell.column, cell.values); }
    void add(const TableRow& row) {
        addUnordered(row.when);
        add(row.next);
    }
    void add(const Distance& entry) { add(entry.a, entry.b, entry.distance); }
    void add(const Constant& constant) { add(constant.name, constant.value); }
    void add(const Lookup& lookup) { add(lookup.name, lookup.rows); }
    void addPattern(std::string_view pattern) {
        if (!isExact_)
            return add(pattern);
        const std::vector<Token> tokens = tokenizePattern(pattern);
        addCount(tokens.size());
        for (const Token& token : tokens)
            add(token.in(pattern));
    }
    void add(const AutomatonTransition& transition) {
        add(transition.from);
        addPattern(transition.atom);
        add(transition.to);
    }
    void add(const Spec& spec) {
        addCount(spec.index());
        if (const auto* pattern = std::get_if<std::string>(&spec))
            addPattern(*pattern);
        else
            add(std::get<Automaton>(spec));
    }
    void add(const Automaton& automaton) { add(automaton.initial, automaton.accepting, automaton.transitions); }
    void add(const NamedFormula& named) {
        add(named.name);
        for (const Token& token : tokenizeFormula(named.formula))
            add(token.in(named.formula));
    }
    void add(const Type& type) {
        add(type.name, type.variables, type.inputs, type.outputs, type.table, toText(type.metric.kind));
        addUnordered(type.next);
        if (!type.rate.empty())
            addUnordered(type.rate);
        if (!type.parameters.empty() || !type.definitions.empty()) {
            addUnordered(type.parameters);
            add(type.definitions);
        }
        if (type.metric.kind == Metric::Kind::Table)
            add(type.metric.distances, type.metric.otherwise.value_or(0));
    }
    void add(OutputRef output) { addCount(std::uint64_t{output.system} << 32U | output.output); }

private:
    bool isExact_;
    std::uint64_t hash_;
};

} // namespace

std::uint64_t hashTypes(const Model& model, Hashing hashing) {
    Hasher hasher(hashing);
    hasher.addUnordered(model.constants);
    hasher.add(model.lookups, model.types);
    if (std::ranges::any_of(model.types, [](const Type& type) { return !type.rate.empty(); }))
        hasher.add(model.period);
    for (const System& system : model.systems) {
        if (system.parameters.empty() && system.fixed.empty())
            continue;
        hasher.add(system.name);
        hasher.addUnordered(system.parameters);
        hasher.addUnordered(system.fixed);
    }
    return hasher.value();
}

std::string fingerprint(const Network& network, Hashing hashing) {
    Hasher hasher(hashing);
    hasher.addCount(hashing == Hashing::Exact ? network.storage->typesHash : network.storage->roundedTypesHash);
    // Many goals share a specification, which may be long.
    std::unordered_map<const Specification*, std::uint64_t> specHashes;
    hasher.add(toText(network.cooperation));
    for (const NetworkSystem& system : network.systems) {
        hasher.add(system.name, system.type->name());
        hasher.addCount(system.initial.size());
        for (const StateId state : system.initial)
            hasher.addCount(state);
        for (const InputSource& input : system.inputs) {
            hasher.addCount(static_cast<std::uint64_t>(input.kind));
            hasher.add(input.from);
        }
    }
    for (const Goal& goal : network.goals) {
        hasher.add(goal.name, goal.reads);
        if (hashing == Hashing::Exact) {
            const auto [entry, isNew] = specHashes.try_emplace(goal.spec);
            if (isNew) {
                Hasher spec(hashing);
                spec.add(goal.spec->definition().source);
                entry->second = spec.value();
            }
            hasher.addCount(entry->second);
        } else {
            hasher.add(goal.spec->definition().source);
        }
        hasher.add(goal.accuracy, toText(goal.objective));
        hasher.addCount(goal.plant[0]);
        hasher.addCount(goal.knowsInitialState ? 1 : 0);
        for (std::size_t at = 0; at < goal.drives.size(); ++at) {
            const Drive drive = goal.drives[at];
            hasher.addCount(drive.input);
            if (drive.system != goal.plant[0] || drive.control != at)
                hasher.add(std::string_view("control"), OutputRef{drive.system, drive.control});
        }
        for (const SystemId system : std::span(goal.plant).subspan(1))
            hasher.add(std::string_view("plant"), OutputRef{system, 0});
    }
    std::array<char, 16> digits{};
    const std::string text(digits.data(), std::to_chars(digits.begin(), digits.end(), hasher.value(), 16).ptr);
    return std::string(digits.size() - text.size(), '0') + text;
}

} // namespace nos
