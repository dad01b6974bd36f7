#pragma once

#include <memory>
#include <span>

#include "geometry/form.h"
#include "geometry/hierarchy.h"

namespace conoid {

/// A mesh in the world. Rays meet its triangles in double precision, and none slips between two of them.
class Triangles {
  public:
    Triangles(std::shared_ptr<const form::Mesh> mesh, const Transform& placement, const Bounds& bounds);

    /// The arguments of `cross`. Where nothing is found, its distance is infinite.
    struct Inquiry {
        Ray ray;
        Search search;
        double limit;
        Crossing found;
    };

    /// A search begins this many radii before a ray does, for the surfaces that touch its origin.
    static constexpr double kEarly = 0x1p-13;

    /// Up to kMostRays take turns, so that their waits for memory overlap.
    static constexpr std::size_t kMostRays = 96;
    void cross(std::span<Inquiry> inquiries) const;
    bool cross(const Ray& ray, const Search& search, double limit, Crossing& found) const;

    /// The weights of a triangle's corners at a point in it.
    Vec3 barycentric(std::uint32_t triangle, Vec3 point) const;

    /// What the search needs. Its frame is the world's, with the mesh in the unit ball.
    struct Layout {
        std::shared_ptr<const form::Mesh> mesh;
        Vec3 centre;
        double radius;
        double winding;     ///< -1 under a mirroring placement.
        Transform to_ball;  ///< From the mesh.

        std::array<Vec3, 3> corners(std::uint32_t triangle) const {
            const auto& [i, j, k] = mesh->triangles[triangle];
            return {to_ball(mesh->positions[i]), to_ball(mesh->positions[j]), to_ball(mesh->positions[k])};
        }
    };

    /// A piece of the hierarchy is a triangle, and with this bit also the next.
    static constexpr std::uint32_t kPair = 1U << 30;
    static std::uint32_t first_of(std::uint32_t piece) { return piece % kPair; }
    static std::uint32_t last_of(std::uint32_t piece) { return first_of(piece) + (piece / kPair & 1); }

  private:
    Layout layout_;
    Hierarchy hierarchy_;
};

}  // namespace conoid
