// The only program that links Graphviz. It reads DOT from standard input and answers core/graphviz on standard output,
// with numbers that a space follows and texts that follow their length.

#include <gvc.h>
#include <sys/prctl.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace {

constexpr int failed = 1;
constexpr int notDot = 2;
constexpr const char* nameAsLabel = "\\N";

bool hasComplained = false;

/// A warning of the parser means that it has guessed.
int complain(char* message) {
    hasComplained = true;
    return std::fputs(message, stderr);
}

void putCount(std::size_t count) {
    std::printf("%zu ", count);
}

void putText(const char* text) {
    std::printf("%zu %s", std::strlen(text), text);
}

std::vector<Agnode_t*> nodesOf(Agraph_t* graph) {
    std::vector<Agnode_t*> nodes;
    for (Agnode_t* node = agfstnode(graph); node; node = agnxtnode(graph, node))
        nodes.push_back(node);
    return nodes;
}

/// In the order of the file.
std::vector<Agedge_t*> edgesOf(Agraph_t* graph) {
    std::vector<Agedge_t*> edges;
    for (Agnode_t* node : nodesOf(graph)) {
        for (Agedge_t* edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
            edges.push_back(edge);
    }
    std::ranges::sort(edges, [](Agedge_t* a, Agedge_t* b) { return AGSEQ(a) < AGSEQ(b); });
    return edges;
}

void putAttributes(Agraph_t* graph, int kind, void* object) {
    std::vector<Agsym_t*> present;
    for (Agsym_t* symbol = agnxtattr(graph, kind, nullptr); symbol; symbol = agnxtattr(graph, kind, symbol)) {
        const bool isNodeLabel = kind == AGNODE && std::string_view(symbol->name) == "label";
        if (std::string_view(agxget(object, symbol)) != (isNodeLabel ? nameAsLabel : ""))
            present.push_back(symbol);
    }
    putCount(present.size());
    for (Agsym_t* symbol : present) {
        putText(symbol->name);
        putText(agxget(object, symbol));
        putCount(aghtmlstr(agxget(object, symbol)) ? 1 : 0);
    }
}

void putSubgraphNames(Agraph_t* graph) {
    std::vector<Agraph_t*> all{graph};
    for (std::size_t parent = 0; parent < all.size(); ++parent) {
        for (Agraph_t* child = agfstsubg(all[parent]); child; child = agnxtsubg(child))
            all.push_back(child);
    }
    putCount(all.size() - 1);
    for (std::size_t index = 1; index < all.size(); ++index)
        putText(agnameof(all[index]));
}

int parse(Agraph_t* graph) {
    const bool hasMore = agread(stdin, nullptr) != nullptr;
    if (hasComplained)
        return notDot;
    // cgraph calls a graph with no name "%1".
    putText(agnameof(graph)[0] == '%' ? "" : agnameof(graph));
    putCount(agisdirected(graph) ? 1 : 0);
    putCount(hasMore ? 1 : 0);
    putAttributes(graph, AGRAPH, graph);
    const auto nodes = nodesOf(graph);
    std::unordered_map<Agnode_t*, std::size_t> numbers;
    putCount(nodes.size());
    for (Agnode_t* node : nodes) {
        numbers.emplace(node, numbers.size());
        putText(agnameof(node));
        putAttributes(graph, AGNODE, node);
    }
    const auto edges = edgesOf(graph);
    putCount(edges.size());
    for (Agedge_t* edge : edges) {
        putCount(numbers[agtail(edge)]);
        putCount(numbers[aghead(edge)]);
        putAttributes(graph, AGEDGE, edge);
    }
    putSubgraphNames(graph);
    return 0;
}

void putLayout(Agraph_t* graph) {
    const boxf box = GD_bb(graph);
    const auto putPoint = [&](pointf point) { std::printf("%.2f %.2f ", point.x - box.LL.x, box.UR.y - point.y); };
    putPoint({box.UR.x, box.LL.y});
    for (Agnode_t* node : nodesOf(graph))
        putPoint(ND_coord(node));
    for (Agedge_t* edge : edgesOf(graph)) {
        const bezier* curve = ED_spl(edge) && ED_spl(edge)->size > 0 ? ED_spl(edge)->list : nullptr;
        const int count = curve ? static_cast<int>(curve->size) : 0;
        putCount(count);
        for (int index = 0; index < count; ++index)
            putPoint(curve->list[index]);
        putPoint(count == 0 ? ND_coord(aghead(edge)) : curve->eflag ? curve->ep : curve->list[count - 1]);
        const bool hasLabel = ED_label(edge) && ED_label(edge)->set;
        putCount(hasLabel ? 1 : 0);
        if (hasLabel)
            putPoint(ED_label(edge)->pos);
    }
}

} // namespace

/// The program does one job and leaves the library's memory to the system, which LeakSanitizer would take for a
/// failure.
extern "C" int __lsan_is_turned_off() {
    return 1;
}

int main(int argc, char** argv) {
    const std::string_view command = argc > 1 ? argv[1] : "";
    const bool draws = argc == 3 && (command == "layout" || command == "svg");
    if (!draws && (argc != 2 || command != "parse")) {
        std::fputs("NoS Studio runs this program itself: nos-graphviz parse | layout ENGINE | svg ENGINE\n", stderr);
        return failed;
    }
    // A layout can take hours, and must not outlive whoever asked for it.
    prctl(PR_SET_PDEATHSIG, SIGKILL);

    GVC_t* context = draws ? gvContext() : nullptr;
    agseterrf(complain);
    // With this default, a label that is blank on purpose differs from none.
    if (!draws)
        agattr(nullptr, AGNODE, std::string("label").data(), std::string(nameAsLabel).data());
    Agraph_t* graph = agread(stdin, nullptr);
    if (!graph || agerrors() >= AGERR) {
        std::fputs("Error: there is no graph in it\n", stderr);
        return notDot;
    }
    if (!draws)
        return parse(graph);
    if (gvLayout(context, graph, argv[2]) != 0)
        return failed;
    if (command == "svg")
        return gvRender(context, graph, "svg", stdout) == 0 ? 0 : failed;
    putLayout(graph);
    return 0;
}
