#pragma once

#include <array>

#include "geometry/ray.h"

/// Shapes that rays meet in closed form, in double precision and in the world's frame. Each `cross` finds
/// the crossing that a search asks for, and says whether there is one nearer than `limit`. The formulas are
/// in crossings-inl.h.
namespace conoid {

/// A box under any affine map: three pairs of parallel planes.
struct Parallelepiped {
    /// The image of the cube from -1 to 1.
    explicit Parallelepiped(const Transform& placement);

    bool cross(const Ray& ray, const Search& search, double limit, Crossing& found) const;

    Vec3 centre;
    std::array<Vec3, 3> normals;
    std::array<double, 3> half_widths{};
};

/// A sphere or a closed cylinder under any affine map.
struct Quadric {
    enum Kind { kSphere, kCylinder };

    /// The image of the unit sphere, or of the cylinder of unit radius from z = -1 to 1.
    Quadric(Kind form, const Transform& placement)
        : kind(form), centre(placement.translation), to_unit(inverse(placement.linear)) {}

    bool cross(const Ray& ray, const Search& search, double limit, Crossing& found) const;

    Kind kind;
    Vec3 centre;
    Mat3 to_unit;
};

/// A rectangle or a disk under any affine map.
struct Flat {
    enum Kind { kRectangle, kDisk };

    /// The image of the square from -1 to 1, or of the unit disk, in the plane z = 0.
    Flat(Kind form, const Transform& placement);

    bool cross(const Ray& ray, const Search& search, double limit, Crossing& found) const;

    Kind kind;
    Vec3 centre, normal, to_x, to_y;
};

}  // namespace conoid
