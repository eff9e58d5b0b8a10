#pragma once

#include <cstdint>
#include <vector>

namespace nos::ui::canvas {

class Diagram;

/// Which systems belong near which, by their indices in the model.
class Skeleton {
public:
    using Vertex = std::uint32_t;
    using Vertices = std::vector<Vertex>;

    explicit Skeleton(const Diagram& diagram);

    /// The systems that this one feeds, or whose controllers read it or have it as one of their own.
    const Vertices& successors(Vertex vertex) const { return successors_[vertex]; }
    /// The connected parts, in the order of their first systems.
    std::vector<Vertices> components() const;

    /// The part in order along its connections, if they form one ring or one line; else nothing.
    Vertices asRing(const Vertices& component) const;
    Vertices asLine(const Vertices& component) const;
    bool isAcyclic(const Vertices& component) const;

    /// Orders a part into a grid with that many columns, row by row, with neighbours near each other. It takes a few
    /// breadth-first searches and a sort, so it serves for any size.
    Vertices asGrid(Vertices component, std::size_t columns) const;

private:
    Vertices walk(Vertex start, std::size_t count) const;
    Vertices search(Vertex start, std::vector<std::int32_t>& distances) const;

    std::vector<Vertices> successors_;
    std::vector<Vertices> connected_;  ///< either way, by connections
    std::vector<Vertices> neighbours_; ///< either way, by connections and through controllers
};

} // namespace nos::ui::canvas
