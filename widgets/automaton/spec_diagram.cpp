#include "widgets/automaton/spec_diagram.h"

#include "widgets/common/text.h"

#include <QCoreApplication>
#include <QStringList>

#include <map>
#include <tuple>

namespace nos::ui {

QString atomLabel(std::string_view atom) {
    return atom == "." ? QCoreApplication::translate("SpecDiagram", "any") : toQt(atom);
}

Diagram specDiagram(const Specification& spec, const SpecGraph& graph, const std::vector<bool>& marked) {
    const Emphasis plain = marked.empty() ? Emphasis::Normal : Emphasis::Faded;
    Diagram diagram;
    for (std::size_t state = 0; state < graph.accepting.size(); ++state)
        diagram.states.push_back({.isInitial = state == 0, .isFinal = graph.accepting[state], .emphasis = plain});

    std::map<std::tuple<std::size_t, std::size_t, bool>, QStringList> atoms;
    for (std::size_t index = 0; index < graph.arcs.size(); ++index) {
        const SpecGraph::Arc& arc = graph.arcs[index];
        atoms[{arc.from, arc.to, index < marked.size() && marked[index]}] << atomLabel(spec.atomText(arc.atom));
    }
    for (const auto& [key, texts] : atoms) {
        const auto& [from, to, isMarked] = key;
        const QString line = texts.join(" | ");
        diagram.arcs.push_back(
            {from, to, line.size() <= 24 ? line : texts.join('\n'), isMarked ? Emphasis::Marked : plain});
        if (isMarked)
            diagram.states[from].emphasis = diagram.states[to].emphasis = Emphasis::Marked;
    }
    return diagram;
}

} // namespace nos::ui
