#pragma once

#include <array>
#include <vector>

#include "geometry/facet_graph.h"
#include "geometry/ray.h"

namespace conoid {

/// A convex solid as its face planes. Clipping a line against them has no edges for a ray to slip through.
struct Polyhedron {
    Polyhedron(const std::vector<form::HalfSpace>& planes, const form::Mesh& boundary,
               const Transform& placement);

    bool cross(const Ray& ray, const Search& search, double limit, Crossing& found) const;

    Vec3 centre;
    double radius = 0;
    std::size_t faces;

    /// The planes about the centre, by component. The last is repeated to fill the widest SIMD register.
    std::array<std::vector<double>, 3> normals;
    std::vector<double> distances, indices;

    FacetGraph graph;  ///< Empty where trying all the planes is faster.
};

}  // namespace conoid
