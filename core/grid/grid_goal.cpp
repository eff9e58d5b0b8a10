#include "core/grid/grid_goal.h"

#include "core/base/sorted.h"
#include "core/game/effort.h"
#include "core/game/monitor.h"
#include "core/network/spec_definition.h"

#include <map>

namespace nos {

namespace {

constexpr std::size_t mostBranches = 4096;
constexpr std::uint64_t mostBranchCells = std::uint64_t{1} << 32U;

CellSet cellsNear(const Game& game, const GridLayout& layout, const Atom& atom, WorkTeam& team, Budget& budget) {
    constexpr std::uint32_t cellsOfItem = 1U << 16U;
    CellSet near(layout, budget);
    const bool holdsAll = atom.isKnownToHoldAll();
    budget.spend(holdsAll ? 0 : layout.cellCount());
    const std::uint32_t rowsOfItem = cellsOfItem / layout.length + 1;
    team.run((layout.rowCount - 1) / rowsOfItem + 1, [&](std::size_t item, unsigned /*worker*/) {
        Budget own = budget.withoutWorkLimit();
        own.check();
        std::vector<StateId> states;
        const auto first = static_cast<std::uint32_t>(item * rowsOfItem);
        for (std::uint32_t row = first; row < std::min(layout.rowCount, first + rowsOfItem); ++row) {
            for (std::uint32_t word = 0; holdsAll && word < layout.words; ++word)
                near.row(row)[word] = bitsIn(word, 0, layout.length);
            layout.statesAt(row, states);
            const PlantState plant = std::span(states).first(game.plant().actors.size());
            for (std::uint32_t place = 0; !holdsAll && place < layout.length; ++place) {
                if (atom.isNear(plant, game.plant().accuracy, own))
                    near.add({row, place});
                states[layout.line.actor] += layout.line.stateStride;
            }
        }
    });
    return near;
}

/// The cells that are near just the same atoms.
struct LetterClass {
    CellSet cells;
    std::vector<std::uint32_t> atoms;
};

void addAtom(std::vector<LetterClass>& classes, std::uint32_t atom, CellSet near) {
    for (std::size_t at = classes.size(); at-- > 0;) {
        LetterClass both{classes[at].cells & near, classes[at].atoms};
        both.atoms.push_back(atom);
        near -= both.cells;
        classes[at].cells -= both.cells;
        classes.push_back(std::move(both));
    }
    classes.push_back({std::move(near), {atom}});
    std::erase_if(classes, [](const LetterClass& each) { return each.cells.isEmpty(); });
}

} // namespace

GridGoal::GridGoal(const Game& game, const GridLayout& layout, WorkTeam& team, Budget& budget) {
    const SpecDefinition& spec = game.plant().spec->definition();
    Monitor monitor(*game.plant().spec, game.plant().accuracy, budget);
    std::vector<TrackId> tracks;
    std::map<std::vector<std::pair<std::uint32_t, std::uint32_t>>, std::uint32_t> modeOfLetters;
    const auto modeOf = [&](TrackId track) {
        std::vector<LetterAutomaton::Edge> edges;
        spec.automaton.lettersFrom(monitor.positions(track), edges);
        std::vector<std::pair<std::uint32_t, std::uint32_t>> letters;
        std::ranges::transform(edges, std::back_inserter(letters),
                               [](const auto& edge) { return std::pair(edge.atom, edge.to); });
        sortUnique(letters);
        const auto [entry, isNew] = modeOfLetters.try_emplace(std::move(letters), tracks.size());
        if (isNew)
            tracks.push_back(track);
        return entry->second;
    };

    std::vector<std::optional<CellSet>> near(spec.atoms.size());
    std::size_t branchCount = 0;
    for (modeOf(Monitor::start); modes.size() < tracks.size();) {
        const TrackId track = tracks[modes.size()];
        std::vector<LetterClass> classes;
        for (const std::uint32_t atom : monitor.nextAtoms(track)) {
            if (!near[atom])
                near[atom] = cellsNear(game, layout, spec.atoms[atom], team, budget);
            budget.spend((classes.size() + 1) * layout.rowCount * layout.words);
            addAtom(classes, atom, *near[atom]);
            if (const std::size_t count = branchCount + classes.size();
                count > mostBranches || count * layout.cellCount() > mostBranchCells)
                throw Unsuited{};
        }
        branchCount += classes.size();
        std::vector<Branch>& branches = modes.emplace_back();
        for (LetterClass& letter : classes) {
            const TrackId next = monitor.advanceBy(
                track, [&](std::uint32_t atom) { return std::ranges::binary_search(letter.atoms, atom); });
            const bool isComplete = monitor.isComplete(next);
            const bool endsPlay = isComplete && game.objective == Objective::Reach;
            const std::uint32_t mode = endsPlay ? 0 : modeOf(next);
            const auto same = std::ranges::find_if(
                branches, [&](const Branch& known) { return known.next == mode && known.isComplete == isComplete; });
            if (same != branches.end())
                same->cells |= letter.cells;
            else
                branches.push_back({std::move(letter.cells), mode, isComplete, endsPlay});
        }
    }
}

const GridGoal::Branch* GridGoal::branchAt(std::size_t mode, GridLayout::Cell cell) const {
    const auto found = std::ranges::find_if(modes[mode], [&](const Branch& branch) { return branch.cells.has(cell); });
    return found == modes[mode].end() ? nullptr : &*found;
}

} // namespace nos
