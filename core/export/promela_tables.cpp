#include "core/export/promela_tables.h"

#include "core/base/text.h"
#include "core/export/text.h"

#include <algorithm>

namespace nos::exporting {
namespace {

constexpr std::size_t mostEntries = 1'000'000;
/// Spin's parser gives up on a list of about 10,000.
constexpr std::size_t longestArray = 8192;

/// An expression that reads entry i from the pieces `first` to before `last`.
std::string readFromPieces(const std::string& name, std::size_t first, std::size_t last) {
    if (last - first == 1)
        return name + "_" + std::to_string(first) +
               (first == 0 ? "[i]" : "[(i) - " + std::to_string(first * longestArray) + "]");
    const std::size_t middle = (first + last) / 2;
    return "((i) < " + std::to_string(middle * longestArray) + " -> " + readFromPieces(name, first, middle) + " : " +
           readFromPieces(name, middle, last) + ")";
}

} // namespace

std::string promelaType(std::uint64_t largest) {
    return largest <= 0xFF ? "byte" : largest <= 0x7FFF ? "short" : "int";
}

void PromelaTables::makeRoom(double entries) const {
    if (static_cast<double>(entries_) + entries > mostEntries)
        throw InputError("The network is too large for Promela: the limit is " + formatCount(mostEntries) +
                         " entries in the tables of its types, specifications and machines.");
}

std::string PromelaTables::of(std::vector<std::uint32_t> numbers) {
    // Spin takes an array of one for a plain variable.
    if (numbers.size() % longestArray < 2)
        numbers.resize(numbers.size() + 2);
    budget_.spend(numbers.size());
    const auto [entry, isNew] = names_.try_emplace(std::move(numbers), "nos_table" + std::to_string(names_.size()));
    const auto& [all, name] = *entry;
    if (!isNew)
        return name;
    makeRoom(static_cast<double>(all.size()));
    entries_ += all.size();
    std::size_t pieces = 0;
    for (std::size_t at = 0; at < all.size(); at += longestArray) {
        const auto piece = std::span(all).subspan(at, std::min(longestArray, all.size() - at));
        text_ += "hidden " + promelaType(std::ranges::max(piece)) + " " + name + "_" + std::to_string(pieces++) + "[" +
                 std::to_string(piece.size()) + "] = {\n" + wrappedNumbers(piece, "    ", ",") + " };\n";
    }
    text_ += "#define " + name + "(i) " + readFromPieces(name, 0, pieces) + "\n";
    return name;
}

std::string PromelaTables::ofOutput(const SystemType& type, std::size_t output, std::span<const ValueIndex> renamed) {
    makeRoom(type.stateCount());
    std::vector<std::uint32_t> values(type.stateCount());
    for (StateId state = 0; state < values.size(); ++state)
        values[state] = renamed.empty() ? type.outputValue(state, output) : renamed[type.outputValue(state, output)];
    return of(std::move(values));
}

std::string PromelaTables::ofPlaces(std::span<const std::uint32_t> members, std::uint64_t count) {
    makeRoom(static_cast<double>(count));
    std::vector<std::uint32_t> places(count);
    for (std::uint32_t at = 0; at < members.size(); ++at)
        places[members[at]] = at + 1;
    return of(std::move(places));
}

const PromelaTables::Transitions& PromelaTables::transitionsOf(const SystemType& type) {
    if (const auto known = transitions_.find(&type); known != transitions_.end())
        return known->second;
    double rows = type.stateCount();
    for (const NamedDomain& input : type.inputs())
        rows *= input.values.size();
    makeRoom(2 * rows);
    std::vector<std::uint32_t> first{0};
    std::vector<StateId> all;
    std::vector<StateId> next;
    std::vector<ValueIndex> inputs(type.inputs().size());
    for (std::uint32_t row = 0; row < rows; ++row) {
        std::uint32_t rest = row;
        for (std::size_t input = inputs.size(); input-- > 0; rest /= type.inputs()[input].values.size())
            inputs[input] = rest % type.inputs()[input].values.size();
        type.successors(rest, inputs, next);
        budget_.spend(next.size());
        all.insert(all.end(), next.begin(), next.end());
        makeRoom(static_cast<double>(all.size()));
        first.push_back(static_cast<std::uint32_t>(all.size()));
    }
    const bool mayLeave = std::ranges::find(all, outsideState) != all.end();
    std::ranges::replace(all, outsideState, type.stateCount());
    return transitions_[&type] = {of(std::move(first)), of(std::move(all)), mayLeave};
}

const PromelaTables::Monitor& PromelaTables::monitorOf(const Specification& spec, double accuracy) {
    if (const auto known = monitors_.find({&spec, accuracy}); known != monitors_.end())
        return known->second;
    Tracker tracker(spec, accuracy);
    const std::uint64_t states = spec.plant().stateCount();
    std::vector<std::uint32_t> next;
    std::vector<std::uint32_t> isComplete;
    for (std::uint32_t track = 0; track < tracker.trackCount(); ++track) {
        makeRoom(static_cast<double>(next.size()) + static_cast<double>(states));
        budget_.spend(10 * states);
        for (StateId state = 0; state < states; ++state)
            next.push_back(tracker.advance(track, spec.plant().stateAt(state)));
        isComplete.push_back(tracker.isComplete(track) ? 1 : 0);
    }
    return monitors_[{&spec, accuracy}] = {of(std::move(next)), of(std::move(isComplete)), tracker.trackCount()};
}

} // namespace nos::exporting
