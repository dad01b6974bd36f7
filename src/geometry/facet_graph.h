#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/form.h"

namespace conoid {

/// Which facets of a convex solid share an edge. With that a line finds its exit in a few steps, however many
/// facets there are: if it meets a facet's plane outside a neighbour's, it has crossed that one before.
struct FacetGraph {
    FacetGraph() = default;

    /// The solid holds the origin, and lies within `radius` of it.
    FacetGraph(std::span<const form::HalfSpace> faces, double radius);

    /// A facet with four of its neighbours. One with more has several stops.
    static constexpr std::size_t kSides = 4;
    struct alignas(32) Stop {
        std::array<std::array<double, kSides>, 3> normals{};
        std::array<double, kSides> distances{};
        form::HalfSpace own{};

        /// From outside each neighbour, and lastly from inside them all. The final stop leads to itself.
        std::array<std::uint32_t, kSides + 1> next{};
    };

    /// This stop has no plane, and leads nowhere. Facet i begins at stop i + 1.
    static constexpr std::uint32_t kNowhere = 0;
    std::vector<Stop> stops;

    /// The stops to begin with, by their direction from the origin: on the lower and the upper half of an
    /// octahedron, each seen along z as a grid of kCells by kCells.
    static constexpr int kCells = 24;
    std::vector<std::uint16_t> starts;

    /// The solid's mean distance from the origin. A sphere of that size stands in for it in a first guess.
    double reach = 0;
};

}  // namespace conoid
