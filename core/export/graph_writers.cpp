#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/control/labels.h"
#include "core/export/job.h"
#include "core/export/text.h"
#include "core/graphviz/graphviz.h"

namespace nos {
namespace {

constexpr std::size_t mostPictures = 1000;
constexpr std::size_t mostStatesDrawn = 300;
constexpr std::size_t mostEdgesDrawn = 1000;

/// How much of the conditions a graph spells out, and how.
struct Detail {
    std::size_t lines = std::string::npos;
    std::size_t lineLength = std::string::npos;
    /// Dot routes other arrows through the label of a loop, but not through a node, so a picture makes it one.
    bool boxesLoopLabels = false;
};

/// Each line ends in `lineEnd`. Graphviz cannot read a long string, but can join short ones.
std::string dotString(std::span<const std::string> lines, std::string_view lineEnd, Detail detail) {
    constexpr std::size_t longestPiece = 4000;
    std::string text = "\"";
    std::size_t pieceStart = 0;
    for (const std::string& line : lines) {
        std::size_t length = 0;
        for (const char byte : exporting::printable(line)) {
            if (beginsCharacter(byte) && ++length > detail.lineLength) {
                text += "…";
                break;
            }
            if (beginsCharacter(byte) && text.size() - pieceStart > longestPiece) {
                text += "\" +\n    \"";
                pieceStart = text.size();
            }
            if (byte == '"' || byte == '\\')
                text += '\\';
            text += byte;
            text += byte == '&' ? "amp;" : "";
        }
        text += lineEnd;
    }
    return text + '"';
}

class DotWriter {
public:
    DotWriter(const ExportJob& job, const ExportedController& controller, Detail detail)
        : job_(job), controller_(controller), labels_(job.network, job.result, controller.id), detail_(detail) {}

    std::string write() {
        std::vector<std::string> about = job_.describeModel();
        for (std::string& line : job_.describe(controller_))
            about.push_back(std::move(line));
        about.emplace_back(" ");
        dot_ = "digraph controller {\n  rankdir=LR; labelloc=t; labeljust=l; pad=0.2;\n"
               "  fontname=Helvetica; fontsize=10; fontcolor=\"#52606d\";\n  label=" +
               dotString(about, "\\l", detail_) +
               ";\n  node [shape=box, style=\"rounded,filled\", color=\"#1f6fb2\", fillcolor=\"#e8f1fa\", "
               "fontname=Helvetica, fontsize=12];\n"
               "  edge [color=\"#52606d\", fontcolor=\"#1f2933\", fontname=Helvetica, fontsize=10, arrowsize=0.8];\n";
        const Machine& machine = labels_.machine();
        if (machine.start.size() > 0)
            dot_ += "  start [shape=point, width=0.12, color=\"#52606d\", fillcolor=\"#52606d\"];\n";
        if (machine.shared.size() > 0)
            dot_ += labels_.isMemoryless() ? "  shared [label=\"at every step\", style=\"rounded,dashed\"];\n"
                                           : "  shared [label=\"anywhere, if no\\nother arc matches\", "
                                             "style=\"rounded,dashed\"];\n";
        for (std::uint32_t state = 0; state < machine.states.size(); ++state)
            writeState(state);
        writeEdges("start", labels_.startArcs());
        for (std::uint32_t state = 0; state < machine.states.size(); ++state)
            writeEdges("s" + std::to_string(state), labels_.arcsFrom(state));
        writeEdges("shared", labels_.sharedArcs());
        return std::move(dot_) + "}\n";
    }

    std::size_t edgeCount() const { return edgeCount_; }

private:
    void writeState(std::uint32_t state) {
        std::vector<std::string> lines = labels_.controlValues(state);
        for (std::size_t control = 0; control < lines.size(); ++control)
            lines[control].insert(0, labels_.controlNames()[control] + " = ");
        if (labels_.isDone(state) || lines.empty())
            lines = {labels_.stateLabel(state)};
        dot_ += "  s" + std::to_string(state) + " [label=" + dotString(lines, "\\n", detail_) +
                (labels_.machine().states[state].isFinal ? ", peripheries=2];\n" : "];\n");
        if (const auto like = labels_.machine().states[state].like) {
            dot_ += "  s" + std::to_string(state) + " -> s" + std::to_string(*like) +
                    " [label=\"same arcs as\", style=dotted, arrowhead=empty];\n";
            ++edgeCount_;
        }
    }

    void writeEdges(const std::string& from, const std::vector<ArcGroup>& groups) {
        for (const ArcGroup& group : groups) {
            job_.budget.spend(100 * group.conditions.size());
            std::vector<std::string> lines;
            for (std::size_t at = 0; at < std::min(group.conditions.size(), detail_.lines); ++at)
                lines.push_back(labels_.conditionLabel(group.conditions[at]));
            if (lines.size() < group.conditions.size())
                lines.push_back("and " + formatCount(group.conditions.size() - lines.size()) + " more");
            writeEdge(from, "s" + std::to_string(group.to), dotString(lines, "\\l", detail_));
            ++edgeCount_;
        }
    }

    void writeEdge(const std::string& from, const std::string& to, const std::string& label) {
        if (from != to || !detail_.boxesLoopLabels) {
            dot_ += "  " + from + " -> " + to + " [label=" + label + "];\n";
            return;
        }
        const std::string box = from + "_loop";
        dot_ += "  {rank=same; " + box + " [label=" + label +
                ", style=rounded, color=\"#cbd2d9\", fontcolor=\"#1f2933\", fontsize=10, width=0.6, height=0]; " +
                from + " -> " + box + " [arrowhead=none, weight=100]; " + box + " -> " + from + " [weight=100];}\n";
    }

    const ExportJob& job_;
    const ExportedController& controller_;
    MachineLabels labels_;
    Detail detail_;
    std::string dot_;
    std::size_t edgeCount_ = 0;
};

std::string pictureOf(const ExportJob& job, const ExportedController& controller) {
    const auto refuse = [&](std::size_t limit, const char* what) {
        throw InputError(inQuotes(controller.goal->name) + " is too large for a picture: the limit is " +
                         formatCount(limit) + " " + what + ". Export it as DOT or CSV.");
    };
    if (controller.machine->states.size() > mostStatesDrawn)
        refuse(mostStatesDrawn, "states");
    DotWriter writer(job, controller, {.lines = 12, .lineLength = 160, .boxesLoopLabels = true});
    const std::string dot = writer.write();
    if (writer.edgeCount() > mostEdgesDrawn)
        refuse(mostEdgesDrawn, "arrows");
    return graphviz::renderSvg(dot, graphviz::Engine::Dot, job.budget);
}

} // namespace

std::vector<ExportedFile> writeDot(const ExportJob& job) {
    std::vector<ExportedFile> files;
    files.reserve(job.controllers.size());
    for (const ExportedController& controller : job.controllers)
        files.push_back({job.stemOf(controller) + ".dot", DotWriter(job, controller, {}).write()});
    return files;
}

std::vector<ExportedFile> writeSvg(const ExportJob& job) {
    if (job.controllers.size() > mostPictures)
        throw InputError("The limit is " + formatCount(mostPictures) + " pictures at once, and there are " +
                         formatCount(job.controllers.size()) + " controllers. Export one of them.");
    std::vector<ExportedFile> files;
    files.reserve(job.controllers.size());
    for (const ExportedController& controller : job.controllers)
        files.push_back({job.stemOf(controller) + ".svg", pictureOf(job, controller)});
    return files;
}

} // namespace nos
